// A sealed type is judged by its implementations: what that lets stand, and a crash for each thing that it refuses.
import ts5 from "typescript-5";
import { describe, expect, test } from "vitest";
import { check, compile, execute, run } from "../../support/check.js";

const ANIMALS = `export class Animal { legs = 4; } export class Dog extends Animal { bark(): void {} }`;

describe("what stands", () => {
  const OPTION = `${ANIMALS}
    /** @sealed @variance + */
    export abstract class Option<T> {
      abstract orDefault(other: T): T;
      abstract fold<R>(arms: { some: (it: T) => R; none: () => R }): R;
      abstract toArray(): T[];
      or(other: Option<T>): Option<T> { return this.toArray().length > 0 ? this : other; }
      contains(it: T): boolean { return this.toArray().includes(it); }
    }
    export class Some<T> extends Option<T> {
      constructor(readonly value: T) { super(); }
      orDefault(_other: T): T { return this.value; }
      fold<R>(arms: { some: (it: T) => R; none: () => R }): R { return arms.some(this.value); }
      toArray(): T[] { return [this.value]; }
    }
    export class None extends Option<never> {
      orDefault<U>(other: U): U { return other; }
      fold<R>(arms: { none: () => R }): R { return arms.none(); }
      toArray(): never[] { return []; }
    }
    const options: Option<Animal>[] = [new Some(new Dog()), new None()];
    export const legs = options.map((it) => it.orDefault({ legs: 2 }).legs);
    // @ts-expect-error it may be any animal
    export const dog: Option<Dog> | undefined = options[0];`;

  test.each([
    ["6", undefined],
    ["5.9", ts5],
  ])("an option as its authors write it, on TypeScript %s", (_, compiler) => {
    const result = check(OPTION, { compiler });
    expect(execute(result.cx).legs).toEqual([4, 2]);
    expect(result.assertionErrors()).toEqual([]);
    expect(result.generated["main.covary.ts"]).toContain("proved Option 0+ orDefault");
  });

  test.each([
    "orElse(other: T): T { const self = this; const pick = () => self.items[0] ?? other; return pick(); }",
    "toArray(): T[] { return [...this.items]; }",
    "sorted(by: (a: T, b: T) => number): T[] { return this.items.slice().sort(by); }",
    "has(it: T): boolean { return this.items.includes(it) || this.seen.has(it); }",
    "reduce(f: (a: T, b: T) => T, start: T): T { let all = start; for (const it of this.items) all = f(all, it); return all; }",
    "plus(it: T): List<T> { return new List([...this.items, it]); }",
    "clear(_reason: T): void { this.items = []; }",
    "first(other: T): T { return this.pick(other); } private pick(other: T): T { return this.items[0] ?? other; }",
    "async load(other: T): Promise<T> { return (await Promise.resolve(this.items[0])) ?? other; }",
    "*with(last: T): Generator<T> { yield* this.items; yield last; }",
    "visit(f: (list: List<T>, it: T) => T, it: T): T { return f(this, it); }",
    "get copy(): T[] { return this.items.filter(() => true); }",
    "private readonly rows: T[][] = []; cells(): T[] { return this.rows.flat(); }",
    "drain(): T[] { return this.items.splice(0); }",
    "note(it: T): void { this.log.push(it); }",
    "find<S extends T>(test: (it: T) => it is S): S | undefined { return this.items.find(test); }",
    "keys(it: T): string[] { type Keys = { [K in keyof T]: K extends infer Name ? Name : never }; return Object.keys({ it } as unknown as Keys & {}); }",
  ])("%s", (member) => {
    const { assertionErrors } = check(`/** @sealed @variance + */
      export class List<T> {
        private readonly seen = new Set<T>();
        private readonly log: unknown[] = [];
        constructor(private items: T[]) {}
        ${member}
      }`);
    expect(assertionErrors()).toEqual([]);
  });

  test("a contravariant type may return what it was given", () => {
    const { kept } = run(`import { widenCheck } from "./main.covary.js";
      /** @sealed @variance - */
      export class Check<T> {
        constructor(private readonly test: (it: T) => boolean) {}
        keep(all: readonly T[]): T[] { return all.filter((it) => this.test(it)); }
      }
      const even = widenCheck<1 | 2>(new Check((it: number) => it % 2 === 0));
      export const kept = even.keep([1, 2]);`);
    expect(kept).toEqual([2]);
  });

  test("members of an implemented interface are judged with the rest", () => {
    const program = (body) => `interface Defaulted<A> { orDefault(other: A): A }
      /** @sealed @variance + */ export class Box<T> implements Defaulted<T> {
        constructor(private held: T) {}
        orDefault(other: T): T { ${body} }`;
    check(`${program("return this.held ?? other;")} }`);
    check(`${program("return (this.held ??= other);")} // error: variance "writes to 'held'"\n}`, { snapshot: false });
  });

  test.each([
    [`"fl/or" = this.or;`, ""],
    [`declare "fl/or": typeof this.or;`, `Just.prototype["fl/or"] = Just.prototype.or;`],
  ])("another name for a method is judged as that method: %s", (alias, after) => {
    const program = (body) => `/** @sealed @variance + */ export interface Maybe<T> { "fl/or"(other: T): T }
      export class Just<T> implements Maybe<T> { constructor(private held: T) {} or(other: T): T { ${body} } ${alias} } ${after}`;
    check(program("return this.held ?? other;"));
    expect(compile(program("return (this.held = other);")).errors[0].message).toContain("writes to 'held'");
  });

  test("a base may take the class itself as a second argument", () => {
    const program = (body) => `export abstract class Base<T, Self> {
        protected abstract get head(): T;
        private kept?: Self;
        orElse(other: T, self: Self): T { ${body} return this.head ?? other; }
      }
      /** @sealed @variance + */ export class Opt<A> extends Base<A, Opt<A>> { constructor(protected readonly head: A) { super(); } }`;
    check(program(""));
    expect(compile(program("this.kept = self;")).errors[0].message).toContain("writes to 'kept'");
  });

  test("an open type keeps the rule of signatures, and is offered the tag only where that would help", () => {
    const { errors } = check(
      `/** @variance + */ export class Box<T> {
        constructor(private held: T) {}
        orElse(other: T): T { return this.held ?? other; } // error: variance "mark 'Box' @sealed"
        put(other: T): void { this.held = other; } // error: variance
      }`,
      { snapshot: false },
    );
    expect(errors[1].message).not.toContain("@sealed");
  });
});

describe("what is refused", () => {
  const final = (members, attack) => `
    /** TAGS */ export class Box<T> {
      protected readonly all: readonly T[];
      private readonly items: T[];
      constructor(private held: T, private readonly sink: (it: T) => void) { this.all = this.items = [held]; }
      get(): T[] { return [this.held, ...this.items]; } ${members} }
    const dogs = new Box(new Dog(), (it) => it.bark()); const animals: Box<Animal> = dogs as never;
    ${attack}; dogs.get().forEach((it) => it.bark());`;
  const PUT = "animals.put(new Animal())";
  const PUSH = "animals.out().push(new Animal())";
  const below = (cases, made) => `
    /** TAGS */ export abstract class Box<T> { abstract put(it: T): void; } ${cases}
    const dogs: Box<Dog> = ${made}; const animals: Box<Animal> = dogs as never; ${PUT};`;

  test.each([
    ["a write", "writes to 'held'", final("put(it: T) { this.held = it; }", PUT)],
    ["a setter", "writes to 'held'", final("set it(it: T) { this.held = it; }", "animals.it = new Animal()")],
    ["a stored callback", "passes a value in to 'sink'", final("put(it: T) { this.sink(it); }", PUT)],
    ["an alias", "'items'", final("put(it: T) { const { items } = this; items.push(it); }", PUT)],
    ["a closure", "writes to 'held'", final("put(it: T) { [1].forEach(() => (this.held = it)); }", PUT)],
    [
      "a private method",
      "through 'store'",
      final("put(it: T) { this.store(it); } private store(it: T) { this.held = it; }", PUT),
    ],
    [
      "call",
      "writes to 'held'",
      final("put(it: T) { this.store.call(this, it); } private store(it: T) { this.held = it; }", PUT),
    ],
    ["a stored callback's apply", "'sink'", final("put(it: T) { this.sink.apply(undefined, [it]); }", PUT)],
    [
      "a method that is generic in its `this`",
      "lets 'cell' out",
      `class Cell<A> { it?: A; put<B>(this: Cell<B>, it: B) { this.it = it; } }
       ${final("private readonly cell = new Cell<T>(); put(it: T) { this.cell.put(it); } last() { return this.cell.it; }", `${PUT}; dogs.last()?.bark()`)}`,
    ],
    [
      "a pattern in a loop",
      "'byKey'",
      final(
        "private readonly byKey = new Map<1, T[]>([[1, []]]); put(it: T) { for (const [, row] of this.byKey) row.push(it); } last() { return this.byKey.get(1)?.[0]; }",
        `${PUT}; dogs.last()?.bark()`,
      ),
    ],
    [
      "a callback that is passed as a Function",
      "lets 'sink' out",
      `const run = (f: Function, it: unknown) => f(it); ${final("put(it: T) { run(this.sink, it); }", PUT)}`,
    ],
    ["splice", "'items'", final("put(it: T) { this.items.splice(0, 1, it); }", PUT)],
    [
      "an array that takes its type as it grows",
      "lets 'items' out",
      final("out(): T[] { const all = []; all.push(this.items); return all[0]!; }", PUSH),
    ],
    [
      "flat",
      "lets 'deep' out",
      final(
        "private deep: T[][][] = [[[]]]; out(): T[][] { return this.deep.flat(); }",
        "animals.out()[0]!.push(new Animal()); dogs.out()[0]![0]!.bark()",
      ),
    ],
    [
      "a destructuring assignment",
      "lets 'items' out",
      final("put(it: T) { let mine: T[]; ({ items: mine } = this); mine.push(it); }", PUT),
    ],
    [
      "a write inside a T",
      "writes to 'held'",
      `/** TAGS */ export class Box<T> { constructor(readonly held: T) {} put<K extends keyof T>(key: K, it: T[K]) { this.held[key] = it; } }
       const dogs = new Box({ pet: new Dog() }); (dogs as Box<{ readonly pet: Animal }>).put("pet", new Animal()); dogs.held.pet.bark();`,
    ],
    [
      "a patch of a T",
      "writes to 'held'",
      `/** TAGS */ export class Box<T extends object> { constructor(readonly held: T) {} put(it: Partial<T>) { Object.assign(this.held, it); } }
       const dogs = new Box({ pet: new Dog() }); (dogs as Box<{ readonly pet: Animal }>).put({ pet: new Animal() }); dogs.held.pet.bark();`,
    ],
    ["a leaked array", "lets 'items' out", final("out(): T[] { return this.items; }", PUSH)],
    ["a cast from readonly", "lets 'all' out", final("out(): T[] { return this.all as T[]; }", PUSH)],
    [
      "an array's own callback",
      "'items'",
      final("put(it: T) { this.items.map((_, at, all) => (all[at] = it)); }", PUT),
    ],
    ["Object.assign", "writes to 'items'", final("put(it: T) { Object.assign(this.items, [it]); }", PUT)],
    [
      "state typed any",
      "as 'any'",
      final(
        "private readonly loose: any[] = []; put(it: T) { this.loose.push(it); } last(): T { return this.loose[0]; }",
        `${PUT}; dogs.last().bark()`,
      ),
    ],
    [
      "state that is cast back",
      "as 'unknown'",
      final(
        "private loose: unknown; put(it: T) { this.loose = it; } last(): T { return this.loose as T; }",
        `${PUT}; dogs.last().bark()`,
      ),
    ],
    [
      "leaked state typed any",
      "lets 'loose' out",
      final("private readonly loose: any[] = []; out(): T[] { return this.loose; }", `${PUSH}; dogs.out()[0]?.bark()`),
    ],
  ])("variance: %s", (_, words, program) => refuses("variance", words, program));

  test.each([
    [
      "a case that fixes the argument",
      "put<B>(it: B)",
      below("export class Kennel extends Box<Dog> { put(it: Dog) { it.bark(); } }", "new Kennel()"),
    ],
    [
      "a case with a bound of its own",
      "no bound of its own",
      below("export class Kennel<D extends Dog> extends Box<D> { put(it: D) { it.bark(); } }", "new Kennel()"),
    ],
    [
      "a case with state",
      "'sink'",
      below(
        "export class Pipe<T> extends Box<T> { constructor(private sink: (it: T) => void) { super(); } put(it: T) { this.sink(it); } }",
        "new Pipe<Dog>((it) => it.bark())",
      ),
    ],
    [
      "a subclass of an open case",
      "'put' in 'Kennel'",
      below(
        "export class Open<T> extends Box<T> { put(_: T) {} } class Kennel extends Open<Dog> { override put(it: Dog) { it.bark(); } }",
        "new Kennel()",
      ),
    ],
    [
      "an override of a member that a proof went through",
      "'look' in 'Kennel'",
      below(
        `export class Open<T> extends Box<T> { put(it: T) { this.look(it); } protected look(_: T) {} }
         class Kennel extends Open<Dog> { protected override look(it: Dog) { it.bark(); } }`,
        "new Kennel()",
      ),
    ],
    [
      "a case that passes itself on",
      "lets 'this' out",
      below(
        `export class Cell<T> extends Box<T> { held?: T; put(it: T) { fill(this, it); if (this.held) this.then(this.held); } then(_: unknown) { (this.held as Dog).bark(); } }
         function fill<A>(cell: Cell<A>, it: A) { cell.held = it; }`,
        "new Cell<Dog>()",
      ),
    ],
    ...[
      ["by its key", `open["put"] = bark;`],
      ["by destructuring", "[open.put] = [bark];"],
      ["by Object.assign", "Object.assign(open, { put: bark });"],
    ].map(([how, statement]) => [
      `a method that is assigned ${how}`,
      "this assignment adds another",
      below(
        `export class Open<T> extends Box<T> { put(_: T) {} } const open = new Open<Dog>(); const bark = (it: Dog) => it.bark(); ${statement}`,
        "open",
      ),
    ]),
    [
      "a method that is assigned through the plain class that supplies it",
      "this assignment adds another",
      `export class Plain<T> { put(_: T) {} } /** TAGS */ export interface Box<T> { put(it: T): void }
       export class Open<T> extends Plain<T> implements Box<T> {}
       const open = new Open<Dog>(); const plain: Plain<Dog> = open; plain.put = (it) => it.bark();
       const animals: Box<Animal> = open; ${PUT};`,
    ],
    [
      "an overload that promises more than its body",
      "'sink'",
      below(
        "export class Pipe<T> extends Box<T> { constructor(private sink: (it: T) => void) { super(); } put<U>(it: U): void; put(it: T) { this.sink(it); } }",
        "new Pipe<Dog>((it) => it.bark())",
      ),
    ],
    [
      "a `this` parameter that the base does not have",
      "'put' in 'Pipe'",
      below(
        "export class Pipe<T, U> extends Box<T> { constructor(readonly sink: (it: U) => void) { super(); } put(this: Pipe<T, T>, it: T) { this.sink(it); } }",
        "new Pipe<Dog, Dog>((it) => it.bark())",
      ),
    ],
    [
      "an argument of type `this`",
      "'same' in 'Kennel'",
      `/** TAGS */ export abstract class Box<T> { constructor(readonly it: T) {} same(other: this) { return other.it === this.it; } }
       export class Kennel<T> extends Box<T> { bark() { return true; } override same(other: this) { return other.bark(); } }
       export class Cage<T> extends Box<T> {}
       const box: Box<1> = new Kennel<1>(1); box.same(new Cage<1>(1));`,
    ],
    [
      "a method that is assigned",
      "this assignment adds another",
      below(
        "export class Open<T> extends Box<T> { put(_: T) {} } const open = new Open<Dog>(); open.put = (it) => it.bark();",
        "open",
      ),
    ],
  ])("unsound-override: %s", (_, words, program) => refuses("unsound-override", words, program));

  function refuses(name, words, program) {
    const plain = compile(`${ANIMALS} ${program}`);
    expect([...plain.errors, ...plain.typeErrors()]).toEqual([]);
    expect(() => execute(plain.cx)).toThrow(/bark is not a function/);
    const { errors } = compile(`${ANIMALS} ${program.replace("TAGS", "@sealed @variance +")}`);
    expect(errors.map((it) => it.name)).toEqual([name]);
    expect(errors[0].message).toContain(words);
  }

  test("an override below an open case, in another file", () => {
    check({
      "box.ts": `/** @sealed @variance + */ export abstract class Box<T> { abstract put(it: T): void; }
        export class Open<T> extends Box<T> { put(_: T): void {} }`,
      "main.ts": `import { Open } from "./box.js";
        export class Quiet<T> extends Open<T> { override put(it: T): void { void it; } }
        export class Last<T> extends Open<T> {
          private last?: T;
          override put(it: T): void { this.last = it; } // error: unsound-override "writes to 'last'"
          get(): T | undefined { return this.last; }
        }`,
    });
  });
});
