import { isMatching, match, P } from "covary";
import { expectAssignable, expectError, expectType } from "tsd";
import "./fixtures/zoo.covary.js";
import { Left, Right, type Either, type Event } from "./fixtures/zoo.js";

declare const either: Either<string, number>;
declare const event: Event;
declare const anything: unknown;
declare const mixed: string | number[] | Date | null;
declare const user: { name: string; age?: number; role: "admin" | "guest"; tags: readonly (string | number)[] };

// Narrowing, and dropping what is covered.
expectType<string | number>(
  match(either)
    .with(Left, (it) => it.error)
    .with(Right, (it) => it.value)
    .exhaustive(),
);
match(either)
  .with(Left, (it) => expectType<Left<string>>(it))
  .otherwise((it) => expectType<Right<number>>(it));
match(event)
  .with({ type: "click" }, (it) => expectType<{ type: "click"; x: number }>(it))
  .otherwise((it) => expectType<string>(it.key));
match(event)
  .with({ type: "click", x: 0 }, (it) => expectType<{ type: "click"; x: 0 }>(it))
  .otherwise((it) => expectType<Event>(it));
match(mixed)
  .with(P.string, (it) => expectType<string>(it))
  .with([P._, P._], (it) => expectType<[number, number]>(it))
  .with(Date, (it) => expectType<Date>(it))
  .with(P.not(null), (it) => expectType<number[]>(it))
  .otherwise((it) => expectType<null>(it));
match(anything)
  .with({ id: P.number, note: P.optional(P.string) }, (it) => expectType<{ id: number; note?: string | undefined }>(it))
  .with([P.string, ...P.array(P.number)], (it) => expectType<[string, ...number[]]>(it))
  .otherwise((it) => expectType<unknown>(it));
match(user).with({ age: P.number }, (it) => expectType<number>(it.age));
match([either, true as boolean]).with([Left, true], (it) => expectType<[Left<string>, true]>(it));

// Selections.
match(either).with(P.instanceOf(Right, { value: P.select() }), (it) => expectType<number>(it));
match(user).with({ name: P.select("name"), age: P.optional(P.select("age")) }, (it) =>
  expectType<{ name: string; age: number | undefined }>(it),
);
match(user).with({ tags: P.array(P.select(P.string)) }, (it) => expectType<string[]>(it));
match(user).with({ tags: [P.select("a", P.number), ...P.array(P.select("b"))] }, (it) =>
  expectType<{ a: number; b: (string | number)[] }>(it),
);
match(event).with(P.union({ x: P.select("x") }, { type: "key" }), (it) => expectType<{ x: number | undefined }>(it));
match(user).with({ name: P.view((it) => it.split(" "), [P._, P.select()]) }, (it) => expectType<string>(it));

// Functions inside patterns know their input.
match(user).with({ name: P.when((it) => expectType<string>(it)) }, () => 1);
match(user).with({ tags: P.array(P.not(P.when((it) => expectType<string | number>(it)))) }, () => 1);
match(either).with(P.instanceOf(Left, { error: P.when((it) => expectType<string>(it)) }), () => 1);
match(mixed).with(
  P.when((it) => typeof it === "string"),
  (it) => expectType<string>(it),
);
match(mixed).when(
  (it) => it instanceof Date,
  (it) => expectType<Date>(it),
);
match(event).with(
  { type: "key" },
  (it) => expectType<string>(it.key),
  (it) => expectType<string>(it.key),
);

// Several patterns, where a callable class is no guard.
match(mixed).with(null, Date, (it) => expectType<Date | null>(it));
match(mixed)
  .with(null, Date, P.string, (it) => expectType<Date | string | null>(it))
  .otherwise((it) => expectType<number[]>(it));
match(mixed).with(P.string, Boolean, (it) => expectType<string>(it));

// Results.
expectType<"a" | "b">(
  match(event)
    .returnType<"a" | "b">()
    .with({ type: "key" }, () => "a")
    .otherwise(() => "b"),
);
expectError(
  match(event)
    .returnType<number>()
    .with(P._, () => "a"),
);
expectError(
  match(event)
    .with({ type: "key" }, () => 1)
    .exhaustive(),
);
expectError(
  match(either)
    .with(Left, () => 1)
    .exhaustive(),
);

// A class pattern drops its own class, and no other of that shape.
class Inch {
  size = 1;
}
class Foot {
  size = 1;
}
declare const length: Inch | Foot;
declare const failure: Error | string;
declare const tag: "click" | "key";
match(length)
  .with(Inch, () => 1)
  .otherwise((it) => expectType<Foot>(it));
match(failure)
  .with(TypeError, () => 1)
  .otherwise((it) => expectType<Error | string>(it));
match(failure)
  .with(Error, () => 1)
  .otherwise((it) => expectType<string>(it));
match(event)
  .with({ type: tag }, () => 1)
  .otherwise((it) => expectType<Event>(it));
match(user.name)
  .with(user.name, () => 1)
  .otherwise((it) => expectType<string>(it));

if (isMatching({ type: "key" }, event)) expectType<string>(event.key);
else expectType<number>(event.x);
if (isMatching({ id: P.string }, anything)) expectType<string>(anything.id);
if (
  !isMatching(
    P.when((it: string) => it.length > 1),
    user.name,
  )
)
  expectType<string>(user.name);

export function generic<T, S extends Either<string, number>, E extends Event>(
  open: Either<Error, T>,
  bounded: S,
  tagged: E,
  maybe: T | undefined,
  box: { value: T },
): void {
  expectType<T | undefined>(
    match(open)
      .with(Right, (it) => it.value)
      .with(Left, () => undefined)
      .exhaustive(),
  );
  match(open).with(P.instanceOf(Right, { value: P.select() }), (it) => expectType<T>(it));
  match(bounded)
    .with(Right, (it) => expectAssignable<[S, number]>([it, it.value]))
    .with(Left, (it) => it.error.length)
    .exhaustive();
  match(tagged)
    .with({ type: "key" }, (it) => expectAssignable<[E, string]>([it, it.key]))
    .with({ type: "click" }, (it) => it.x)
    .exhaustive();
  expectAssignable<T | 0>(
    match(maybe)
      .with(undefined, () => 0 as const)
      .otherwise((it) => it),
  );
  match(box)
    .with({ value: P.string }, (it) => expectType<T & string>(it.value))
    .with({ value: P.select() }, (it) => expectType<T>(it))
    .exhaustive();
}
