import { convert, pack, summon, unpack, using } from "covary";
import type { Apply, ArrayKind, Equal, Exists, Kind, Mapper, Monad, PromiseKind, Show, Subtype } from "covary";
import { expectAssignable, expectError, expectNotAssignable, expectType } from "tsd";
import { Box } from "./fixtures/zoo.js";

declare function some<T>(): T;

expectType<Show<number[]>>(summon<Show<number[]>>());
expectType<string>(convert<number, string>(1));
expectAssignable<Subtype<1, 1>>(some<Equal<1, 1>>());
expectAssignable<Mapper<ArrayKind>>(some<Monad<ArrayKind>>());

function sizes<F extends Kind>(texts: Apply<F, string>, mapper: Mapper<F> = using()): Apply<F, number> {
  return mapper.map(texts, (text: string) => text.length);
}
expectType<Box<number>>(sizes(new Box("a")));
expectType<readonly number[]>(sizes<ArrayKind>(["a"]));
expectError(sizes<ArrayKind>([1]));
expectError(some<Mapper<string[]>>());

const packed = pack<ArrayKind, number>([1]);
expectType<number>(unpack(packed, (items) => items.length));
expectNotAssignable<Exists<PromiseKind>>(packed);
expectNotAssignable<readonly unknown[]>(packed);
