// What `*.covary.ts` files import. Users commit those files, so names here may be added but never changed or removed.
export { evidence, mapValues, notDerived, ownHandlers } from "./dispatch.js";
export { testArm } from "./patterns/arm.js";
export { noMatch } from "./patterns/match-error.js";
export { selected } from "./patterns/test.js";
export type {
  Contramapper,
  Eq,
  Foldable,
  Hash,
  Mapper,
  Monoid,
  Ord,
  Semigroup,
  Show,
  Traversable,
} from "./type-classes/classes.js";
export * from "./type-classes/collections.js";
export * from "./type-classes/kinds.js";
export { lazily } from "./type-classes/knot.js";
export { longest, membersFitting, onceFor } from "./type-classes/overlaps.js";
export * from "./type-classes/primitives.js";
export * from "./type-classes/values.js";
export * from "./type-classes/wide.js";
export type { Erased } from "../types/erased.js";
export type { From, Same, To } from "../types/evidence.js";
export type {
  BySpelling,
  ByTag,
  Hinted,
  Keys,
  KeysAndHandlers,
  Missing,
  MissingInherited,
  OnceInferred,
  Remaining,
  RemainingByName,
  ResultOf,
  Spelled,
  Tagged,
  Unhandled,
  Uninferred,
  WithTag,
} from "../types/handlers.js";
export type { Kind } from "../types/kind.js";
export type {
  CaseFinder,
  Kinded,
  Opaque,
  Range,
  Sealed1,
  Sealed2,
  Sealed3,
  ViewOf,
  Within,
} from "../types/phantoms.js";
export type { CaseIf, IfAbove, IfBelow, IfOverlaps } from "../types/reachable.js";
export { fitsTemplate, isList, isRecord, keysOf, ownValue, presentIndexes } from "./reflect/checks.js";
export { tightName, typeTagOf } from "./reflect/type-tag.js";
export { testPart, typeTestOf } from "./reflect/type-test.js";
export { failAt, fuel, retry, startWalk, visit } from "./reflect/walk.js";
