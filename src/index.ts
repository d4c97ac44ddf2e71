export { derive, sealed, uncheckedVariance, variance } from "./annotations.js";
export { cases } from "./cases.js";
export { Mapper } from "./mapper.js";
export { MatchError } from "./match-error.js";
export type { Cases } from "../types/cases.js";
export type { Apply, ArrayKind, Kind, PromiseKind } from "../types/kind.js";
export { isMatching, match } from "./patterns/match.js";
export * as P from "./patterns/p.js";
export type { NonEmpty } from "../types/non-empty.js";
