// Parts of patterns that are dead or can crash, and the everyday code that looks like them.
import { describe, expect, test } from "vitest";
import { check } from "../../support/check.js";

const slips = (body, options = {}) =>
  check(
    `import { isMatching, match, P } from "covary";
    const ok = () => 0;
    type Phase = "red" | "amber";
    type Event = { on: "key"; key: "a" | "b"; size: string } | { on: "wheel"; key: "up"; size: number };
    declare const phase: Phase, light: { phase?: Phase; log: Phase[] }, event: Event, name: string | undefined;
    ${body}`,
    { snapshot: false, typeErrors: "allowed", ...options },
  ).errors.map((it) => it.message);

describe("dead parts", () => {
  test("are found wherever they stand", () => {
    const [first] = slips(`
      declare const phases: Set<Phase>, byPhase: Map<Phase, 1>, table: Record<Phase, 1>;
      match(phase).with(P.union("red", "ambre"), ok).otherwise(ok); // error: fruitless-pattern "ambre"
      match(phase).with("red", "ambre", ok).otherwise(ok); // error: fruitless-pattern "ambre"
      match(phase).with(P.string.or(1), ok).otherwise(ok); // error: fruitless-pattern "'1'"
      match(phase).with(P.not("ambre"), ok).otherwise(ok); // error: fruitless-pattern "ambre"
      match(phase).with(P.select(P.union("red", null)), ok).otherwise(ok); // error: fruitless-pattern "null"
      match(light).with({ phase: P.optional("gren") }, ok).otherwise(ok); // error: fruitless-pattern "gren"
      match(light).with({ phaze: P.optional("red") }, ok).otherwise(ok); // error: fruitless-pattern "no such property"
      match(light).with({ log: P.array("gren") }, ok).otherwise(ok); // error: fruitless-pattern "gren"
      match(light).with({ log: ["red", ...P.array(P.union("red", "gren"))] }, ok).otherwise(ok); // error: fruitless-pattern "gren"
      match(light).with(P.not({ log: [P.union("red", "gren")] }), ok).otherwise(ok); // error: fruitless-pattern "gren"
      match(light).with({ log: [] }, { phase: "gren" }, ok).otherwise(ok); // error: fruitless-pattern "in 'phase'"
      match(event).with({ key: P.union("a", "up"), on: "key" }, ok).otherwise(ok); // error: fruitless-pattern "up"
      match(event).with(P.intersection({ on: "key" }, { key: P.union("a", "up") }), ok).otherwise(ok); // error: fruitless-pattern "up"
      match(phases).with(P.set("gren"), ok).otherwise(ok); // error: fruitless-pattern "gren"
      match(byPhase).with(P.map("gren", 1), ok).otherwise(ok); // error: fruitless-pattern "gren"
      match(table).with(P.record(P.union("red", "gren"), 1), ok).otherwise(ok); // error: fruitless-pattern "gren"
      match(light).with(P.view((it) => it.phase, P.union("red", "gren")), ok).otherwise(ok); // error: fruitless-pattern "gren"`);
    expect(first).toMatchInlineSnapshot(
      `"This part of the pattern, '"ambre"', can match no value of 'Phase': "ambre" is not a 'Phase'. Correct it, or remove it."`,
    );
  });

  test("are not a precaution, nor what a shared pattern has for other uses", () => {
    slips(`
      const colours = P.union("red", "blue"), WORDS = ["red", "go"] as const;
      const oneOf = <const A, const B>(a: A, b: B) => P.union(a as A & {}, b as B & {}, "other");
      match(name).with(P.nullish, ok).otherwise(ok);
      match(name).with(null, undefined, ok).with(P.union("", P.nullish), ok).otherwise(ok);
      match(phase).with(P.nonNullable, ok).exhaustive();
      match(phase).with(P.not(null), ok).exhaustive();
      match(event).with({ on: P.optional("key") }, ok).otherwise(ok);
      match(event).with({ key: P.union("a", "up") }, ok).otherwise(ok);
      match(event).with({ on: P.not("key"), size: P.number }, ok).with({ on: P.not("wheel") }, ok).exhaustive();
      match(light).with({ phase: P.optional(P.not(P._)) }, { gone: P.optional(undefined) }, ok).otherwise(ok);
      match(phase).with(colours, ok).otherwise(ok);
      match(phase).with(P.union(...WORDS), ok).otherwise(ok);
      match(phase).with(oneOf("red", "amber"), ok).otherwise(ok);
      match([] as never[]).with(P.array(P.string), ok).exhaustive();
      const generic = <T>(it: T) => match(it).with(P.union(1, "a", P.array(P.not(true))), ok).otherwise(ok);`);
    slips(`match(phase).with("red", null, P.optional("amber"), ok).otherwise(ok);`, {
      compilerOptions: { strict: false, noUncheckedIndexedAccess: false },
    });
  });

  test("in a match with no ending", () => {
    slips(`
      match(phase).with("red", ok).with(P.union("amber", "gren"), ok); // error: fruitless-pattern "gren"
      const begun = match(phase).with("red", "gren", ok); // error: fruitless-pattern "gren"
      begun.with("amber", ok).exhaustive();
      begun.with("red", ok); // error: unreachable-case
      [1].map(String).join().match(/a/)?.map((it) => ({ with: ok }).with());`);
  });

  test("in isMatching, which may also look for keys that the type does not declare", () => {
    slips(`
      import { isMatching as fits } from "covary";
      declare const problem: Error, anything: unknown;
      isMatching({ phase: "gren" }, light); // error: fruitless-pattern "gren"
      fits({ key: P.union("a", "c") }, event); // error: fruitless-pattern "This part"
      isMatching(Number); // error: fruitless-pattern "P.number"
      isMatching({ code: P.union("a", 1), cause: { deep: true } }, problem);
      isMatching({ inner: { code: 1 } }, { inner: problem });
      isMatching({ a: P.select(), b: P.select() }, anything);
      isMatching(P.nullish, problem);
      isMatching({ id: P.string }, { id: 1 });`);
  });
});

test("a function that can be given a value which it does not take", () => {
  const [first] = slips(`
    const isLong = (it: string) => it.length > 1, hasId = (it: { id: string }) => it.id.length > 0;
    const isShort = <T extends string>(it: T) => it.length < 2, long = P.when(isLong);
    declare const user: { name: string | null; nick?: string; tags: (string | 1)[] }, anything: unknown, data: any;
    declare const item: { id: string | number };
    match(event).with({ size: P.when(isLong) }, ok).otherwise(ok); // error: fruitless-pattern "a 'number' here"
    match(event).with({ size: P.when(isLong), on: "key" }, ok).otherwise(ok); // error: fruitless-pattern "number"
    match(event).with({ size: P.when(isShort) }, ok).otherwise(ok); // error: fruitless-pattern "number"
    match(user).with({ name: long }, ok).otherwise(ok); // error: fruitless-pattern "null"
    match(user).with({ tags: P.array(P.when(isLong)) }, ok).otherwise(ok); // error: fruitless-pattern "'1'"
    match(user).with({ name: P.view(isLong, true) }, ok).otherwise(ok); // error: fruitless-pattern "null"
    match(user).with(P.when(hasId), ok).otherwise(ok); // error: fruitless-pattern
    match(anything).with(P.when(isLong), ok).otherwise(ok); // error: fruitless-pattern "unknown"
    match(name).when(isLong, ok).otherwise(ok); // error: fruitless-pattern "undefined"
    match(event).with({ on: "key" }, hasId, ok).otherwise(ok); // error: fruitless-pattern
    isMatching({ name: P.when((it: string) => it.length) }, user); // error: fruitless-pattern "null"

    match(event).with({ on: "key", size: P.when(isLong) }, ok).otherwise(ok);
    match(event).with({ on: "wheel" }, ok).with({ size: P.when(isLong) }, ok).otherwise(ok);
    match(user).with({ name: null }, ok).with({ name: long }, ok).otherwise(ok);
    match(user).with({ name: P.union(null, long), nick: P.optional(long) }, ok).otherwise(ok);
    match(user).with({ name: P.string.and(long) }, ok).otherwise(ok);
    match(user).with({ name: P.when(Boolean), tags: P.when(Array.isArray) }, ok).otherwise(ok);
    match(item).with(P.intersection({ id: P.string }, P.when(hasId)), ok).otherwise(ok);
    match(name).with(P.string, isLong, ok).with(undefined, ok).when(isLong, ok).otherwise(ok);
    match(data).with({ name: long }, ok).with([long], ok).otherwise(ok);
    const generic = <T>(it: T, test: (it: T) => boolean) => match({ it }).with({ it: P.when(test) }, ok).otherwise(ok);
    const unbound = <T>(it: T | null, test: (it: T) => boolean) => match(it).with(null, ok).with(P.when(test), ok).otherwise(ok);`);
  expect(first).toMatchInlineSnapshot(
    `"'isLong' takes a 'string', but can be given a 'number' here. Widen its parameter, or rule those values out first, as in P.string.and(P.when(…))."`,
  );
});

test("the advice for such a function fits its parameter", () => {
  slips(`
    declare const at: Date | string, when: Date | null, some: Phase | 1;
    match(at).with(P.when((it: Date) => it), ok).otherwise(ok); // error: fruitless-pattern "P.instanceOf(Date).and("
    match(when).with(P.when((it: Date) => it), ok).otherwise(ok); // error: fruitless-pattern "P.nonNullable.and("
    match(some).with(P.when((it: Phase) => it), ok).otherwise(ok); // error: fruitless-pattern "an earlier arm"`);
});

test("a literal alternative that earlier arms have taken", () => {
  const [first] = slips(`
    const any = P.union("red", "amber");
    match(phase).with("red", ok).with("red", "amber", ok).exhaustive(); // error: unreachable-case
    match(phase).with("red", ok).with(P.union("amber", "red"), ok).exhaustive(); // error: unreachable-case
    match(phase).with("red", () => true, ok).with("red", "amber", ok).exhaustive();
    match(phase).with("red", ok).with(any, ok).exhaustive();
    match(name).with(undefined, ok).with(undefined, "", ok).otherwise(ok);`);
  expect(first).toMatchInlineSnapshot(
    `"The alternative '"red"' can never match here: it is taken by the earlier arm '"red"' (line 8). Remove it."`,
  );
});

test("selections that never reach the handler", () => {
  slips(`
    const key = { key: P.select() };
    match(event).with({ on: P.select(), key: P.select() }, ok).exhaustive(); // error: fruitless-pattern "only the last"
    match(event).with({ on: P.string.select(), ...key }, ok).exhaustive(); // error: fruitless-pattern "only the last"
    match(event).with({ on: P.select("on"), key: P.select() }, ok).exhaustive(); // error: fruitless-pattern "never 'on'"
    match(event).with({ on: "key", key: P.select() }, { size: P.select() }, ok).exhaustive();
    match(event).with({ on: P.shape(P.select()), key: P.select() }, ok).exhaustive();`);
});

describe("an enum of bit flags", () => {
  test.each([
    "A = 1 << 0, B = 1 << 1",
    "A = 1, B = 2, C = A | B",
    "A = 1, B = 2, C = 4",
    "None = 0, A = 1, B = 2, C = 4, All = 7",
    "A = 1, B = 2, C = 3, D = 4, E = 8",
  ])("%s needs a default", (members) => {
    const all = members.split(", ").map((it) => `Can.${it.split(" ")[0]}`);
    slips(`
      enum Can { ${members} }
      declare const can: Can, file: { can?: Can };
      const isCan = (it: unknown): it is Can => true;
      match(can).with(${all}, ok).exhaustive(); // error: non-exhaustive "'Can' is an enum of bit flags"
      match(file).with({ can: P.optional(P.union(${all})) }, ok).exhaustive(); // error: non-exhaustive "bit flags"
      match(can).with(${all}, ok).with(Can.A | Can.B, ok).with(6, ok).with(P.number, ok).exhaustive();
      match(can).with(${all}, ok).with(file.can, ok).otherwise(ok);
      match(can).when(isCan, ok).exhaustive();
      match(can as Can.A).with(Can.A, ok).exhaustive();`);
  });

  test.each(["A, B, C", "A = 1, B, C, D", "A = 1, B = 2, C = 4, D = 5", "A = 8, B = 16, C = 32", 'A = "a", B = "b"'])(
    "%s is none",
    (members) => {
      const all = members.split(", ").map((it) => `Can.${it.split(" ")[0]}`);
      slips(`enum Can { ${members} } declare const can: Can; match(can).with(${all}, ok).exhaustive();`);
    },
  );
});
