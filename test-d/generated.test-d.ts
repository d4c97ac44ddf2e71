import { cases, type Apply, type Cases, type Mapper } from "covary";
import { expectAssignable, expectNotAssignable, expectType } from "tsd";
import { mapperBox, matchEither, matchEvent, widenBox } from "./fixtures/zoo.covary.js";
import type { BoxChecked, BoxKind, CellIn, CellOut, EitherKind } from "./fixtures/zoo.covary.js";
import { Animal, Box, Cell, Dog, type Either, type Event, type Left, type Right } from "./fixtures/zoo.js";

const dogs = new Box(new Dog());
expectType<Box<Animal>>(widenBox<Animal>(dogs));
expectAssignable<BoxChecked<Animal>>(dogs);
expectNotAssignable<Box<Dog>>(new Box(new Animal()));

expectNotAssignable<Cell<Animal>>(new Cell(new Dog()) as Cell<Dog>);
expectAssignable<CellOut<Animal>>(new Cell(new Dog()));
expectAssignable<CellIn<Dog>>(new Cell(new Animal()));
declare const writable: CellIn<Dog>;
expectType<unknown>(writable.value);

declare const either: Either<string, number>;
expectType<Left<string> | Right<number>>(cases(either));
expectType<Cases<Either<string, number>>>(cases(either));
expectType<string | number>(matchEither(either, { Left: (it) => it.error, Right: (it) => it.value }));
matchEither(either, { Left: () => 0, _: (rest) => expectType<Right<number>>(rest) });

declare const event: Event;
expectType<string | number>(matchEvent(event, { click: (it) => it.x, key: (it) => it.key }));

expectType<Mapper<BoxKind>>(mapperBox);
expectType<Box<number>>(mapperBox.map(dogs, (dog: Dog) => dog.tricks));
expectType<Apply<EitherKind<string>, number>>(either);
