import type { Apply, ArrayKind, Cases, Kind, PromiseKind } from "covary";
import { expectError, expectType } from "tsd";

interface SetKind extends Kind {
  readonly type: ReadonlySet<this["A"]>;
}
declare function some<T>(): T;

expectType<readonly string[]>(some<Apply<ArrayKind, string>>());
expectType<Promise<1 | 2>>(some<Apply<PromiseKind, 1 | 2>>());
expectType<ReadonlySet<readonly never[]>>(some<Apply<SetKind, Apply<ArrayKind, never>>>());
expectType<string | Date>(some<Cases<string | Date>>());

export function generic<F extends Kind>(
  numbers: Apply<F, number>,
  take: (texts: Apply<F, string>) => void,
  takeAny: (all: Apply<F, unknown>) => void,
): void {
  expectError(take(numbers));
  expectError(takeAny(numbers));
}
