export { derive, sealed, uncheckedVariance, variance } from "./annotations.js";
export { cases } from "./cases.js";
export { MatchError, MatchError as NonExhaustiveError } from "./patterns/match-error.js";
export type { Cases } from "../types/cases.js";
export type { Apply, ArrayKind, Kind, PromiseKind } from "../types/kind.js";
export { isMatching, match } from "./patterns/match.js";
export * as P from "./patterns/p.js";
export * as Pattern from "./patterns/p.js";
export type { NonEmpty } from "../types/non-empty.js";
export {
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
export type { Applicative, Conversion, Equal, Monad, Subtype } from "./type-classes/classes.js";
export { pack, unpack, type Exists } from "./type-classes/exists.js";
export * from "./type-classes/instances.js";
export { convert, summon, using } from "./type-classes/using.js";
export type { Mirror } from "../types/mirror.js";
export { CastError } from "./reflect/cast-error.js";
export { typeTag, type TypeTag } from "./reflect/type-tag.js";
export { checkedCast, is, TypeTest } from "./reflect/type-test.js";
