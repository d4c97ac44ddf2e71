import type { Apply, ArrayKind, Cases, Kind, PromiseKind } from "covary";
import { expectType } from "tsd";

interface SetKind extends Kind {
  readonly type: ReadonlySet<this["A"]>;
}
declare function some<T>(): T;

expectType<readonly string[]>(some<Apply<ArrayKind, string>>());
expectType<Promise<1 | 2>>(some<Apply<PromiseKind, 1 | 2>>());
expectType<ReadonlySet<readonly never[]>>(some<Apply<SetKind, Apply<ArrayKind, never>>>());
expectType<string | Date>(some<Cases<string | Date>>());
