// What `*.covary.ts` files import. Users commit those files, so names here may be added but never changed or removed.
export { evidence, mapValues, noMatch, ownHandlers } from "./dispatch.js";
export type { Mapper } from "./mapper.js";
export type { Erased } from "../types/erased.js";
export type { From, Same, To } from "../types/evidence.js";
export type { Keys, Missing, MissingInherited, Remaining, Spelled, Tagged, Unhandled } from "../types/handlers.js";
export type { Kind } from "../types/kind.js";
export type { CaseFinder, Kinded, Opaque, Range, Sealed1, Sealed2, Sealed3, ViewOf } from "../types/phantoms.js";
export type { CaseIf, IfAbove, IfBelow, IfOverlaps } from "../types/reachable.js";
