// A conditional type that mentions a type parameter may never resolve. These types always do.

/** Uses no parameter, so it can be inferred from and yet never decides an assignment. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars, @typescript-eslint/no-empty-object-type
export interface Slot<T> {}

/**
 * `true` or `false` for a `Test` that has become `[true]` or `[false]`, and `unknown` for one that is still deferred,
 * since nothing is inferred from that. It waits only for `Gate`, which keeps it from resolving where it is declared.
 */
export type Verdict<Gate, Test> = Settled<[Gate] extends [unknown] ? 0 : never, Test>;

// Every open gate is `0` here, so that `tsc` works this out only once for each answer.
type Settled<Gate, Test> = [Gate, Slot<Test>] extends [unknown, Slot<[infer Result]>] ? Result : never;

/** `true` only if `T` is known to be `never`. */
export type IsNever<Gate, T> = Verdict<Gate, [T] extends [never] ? [true] : [false]>;

/** `true` only if `T` is known to be a subtype of `Of`. */
export type IsSubtype<Gate, T, Of> = Verdict<Gate, [T] extends [Of] ? [true] : [false]>;

/** `true` unless `T` is a type parameter, or a union or intersection with one. */
export type IsKnown<Gate, T> = IsSubtype<Gate, T, unknown>;

export type IsUnion<T, All = T> = T extends unknown ? ([All] extends [T] ? false : true) : never;

/** Stricter than assignability both ways: it tells a union of look-alikes from one of them. */
export type IsIdentical<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;

/**
 * Waits for `Now`, a type parameter that nothing is inferred for, so it is known as soon as a call's others are. Until
 * then `tsc` neither infers from `T` nor works out its bound, either of which would take it through every branch inside.
 */
export type Later<Now, T> = [T, unknown][[Now] extends [unknown] ? 0 : 1];

/** `unknown` or `any`. Without `strictNullChecks`, `unknown` also fits a type whose properties are all optional. */
export type IsOpen<T> = unknown extends T ? (0 extends 1 & T ? true : HasNoKeys<T>) : false;
type HasNoKeys<T> = [T extends unknown ? keyof T : never] extends [never] ? true : false;
