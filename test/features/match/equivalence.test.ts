// One random match, run three ways: by the library, rewritten, and by ts-pattern.
import fc from "fast-check";
import * as tsPattern from "ts-pattern";
import { expect, test } from "vitest";
import { generateAll } from "../../../transformer/pipeline/generation.js";
import { rewriteTransformer } from "../../../transformer/pipeline/rewrites.js";
import { emit, execute } from "../../support/check.js";
import { openProject } from "../../support/memory.js";

const MATCHES = 120;
const LITERALS = ["0", "-0", "1", '"a"', '"b"', "true", "null", "undefined", "1n", "NaN", "Level.Low", "Level.High"];
const TYPES = {
  _: "1",
  string: '"a"',
  number: "0",
  boolean: "true",
  bigint: "1n",
  symbol: "Symbol.iterator",
  nullish: "null",
  nonNullable: "{}",
};

const PRELUDE = `
  export const log: unknown[] = [];
  enum Level { Low, High }
  class Base { constructor(readonly a?: unknown) {} }
  class Derived extends Base {}
  const seen = (id: number, it: unknown) => log.push([id, it]) > 0 && (typeof it).length % 2 === id % 2;
  const wrap = (it: unknown) => (log.push(["wrap", it]), [it]);`;

/** Each pattern comes with a value that is likely to fit, since a random one hardly ever does. */
const written = (code, fit) => ({ code, fit });
const list = (parts, side) => parts.map((it) => it[side]).join(", ");
const fieldList = (fields, side) =>
  `{ ${Object.entries(fields)
    .map(([key, it]) => `${key}: ${it[side]}`)
    .join(", ")} }`;
const object = (fields) => written(fieldList(fields, "code"), fieldList(fields, "fit"));
const tuple = (parts) => written(`[${list(parts, "code")}]`, `[${list(parts, "fit")}]`);
const fieldsOf = (part) => fc.dictionary(fc.constantFrom("a", "b"), part, { maxKeys: 2 });
const id = fc.nat(99);

/** With `shared`, only what ts-pattern has too. It leaks the selections of a failed option, so options hold none. */
function patterns(shared, depth, selects = true) {
  const leaves = [
    fc.constantFrom(...LITERALS).map((it) => written(it, it)),
    fc.constantFrom(...Object.entries(TYPES)).map(([name, fit]) => written(`P.${name}`, fit)),
    fc.constantFrom("Base", "Derived").map((it) => written(shared ? `P.instanceOf(${it})` : it, `new ${it}(1)`)),
    id.map((it) => written(`P.when((it) => seen(${it}, it))`, it % 2 ? "true" : "1")),
    ...(selects ? [fc.constantFrom("", '"x"', '"y"').map((it) => written(`P.select(${it})`, '"b"'))] : []),
  ];
  if (depth === 0) return fc.oneof(...leaves);
  const part = patterns(shared, depth - 1, selects);
  const option = shared ? patterns(shared, depth - 1, false) : part;
  const parts = fc.array(part, { maxLength: 2 });
  const rest = ({ code, fit }) => written(`...P.array(${code})`, `${fit}, ${fit}`);
  const own = [
    fieldsOf(part)
      .map(object)
      .map((it) => written(`P.instanceOf(Base, ${it.code})`, `Object.assign(new Derived(), ${it.fit})`)),
    part.map((it) => written(`P.view(wrap, [${it.code}])`, it.fit)),
    fc.tuple(id, part).map(([n, it]) => written(`P.view((it) => (seen(${n}, it), it), ${it.code})`, it.fit)),
    part.map((it) => written(`P.array(${it.code})`, `[, ${it.fit}]`)),
  ];
  return fc.oneof(
    ...leaves,
    { arbitrary: fieldsOf(part).map(object), weight: 4 },
    { arbitrary: parts.map(tuple), weight: 2 },
    fc.tuple(parts, part, parts).map(([before, it, after]) => tuple([...before, rest(it), ...after])),
    part.map((it) => tuple([rest(it)])).map((it) => written(it.code.slice(4, -1), it.fit)),
    part.map((it) => written(`P.optional(${it.code})`, it.fit)),
    option.map((it) => written(`P.not(${it.code})`, it.fit)),
    fc.tuple(option, option).map((it) => written(`P.union(${list(it, "code")})`, it[1].fit)),
    fc.tuple(part, part).map((it) => written(`P.intersection(${list(it, "code")})`, it[0].fit)),
    ...(selects ? [part.map((it) => written(`P.select("z", ${it.code})`, it.fit))] : []),
    ...(shared ? [] : own),
  );
}

function matches(shared) {
  const [any, part] = [patterns(shared, 3), patterns(shared, 1)];
  const tag = fc.constantFrom('"a"', '"b"').map((it) => written(it, it));
  const lead = fc.oneof(tag, tag, part);
  const arms = (pattern, guarded) =>
    fc.array(
      fc.record({
        // An arm with several random patterns is slow to type, so there are few of them.
        options: fc.oneof(
          { arbitrary: fc.tuple(pattern), weight: 19 },
          { arbitrary: fc.tuple(pattern, pattern), weight: shared ? 0 : 1 },
        ),
        guard: guarded ? fc.option(id, { freq: 2 }) : fc.constant(null),
      }),
      { minLength: 1, maxLength: 5 },
    );
  const pairs = fc.tuple(lead, part).map(tuple);
  const records = fc.tuple(lead, part).map(([a, b]) => object({ a, b }));
  // Arms that start alike share their tests, and a literal as the input is never built.
  return fc.oneof(
    ...[any, any, pairs, records].map((it) => fc.record({ input: fc.constant("value"), arms: arms(it, true) })),
    fc.record({ input: fc.constant("[value?.[0], value?.[1]]"), arms: arms(pairs, false) }),
    fc.record({ input: fc.constant("{ a: value?.a, b: value?.b }"), arms: arms(records, false) }),
  );
}

function chainOf({ input, arms }, at) {
  const steps = arms.map(({ options, guard }, arm) => {
    const guards = guard === null || options.length > 1 ? "" : `(it) => seen(${guard}, it), `;
    const given = input === "value" ? "it, whole" : "it";
    return `.with(${list(options, "code")}, ${guards}(${given}) => [${arm}, ${given}])`;
  });
  return `match(${input})${steps.join("")}${at % 2 ? ".run()" : '.otherwise((it) => ["none", it])'}`;
}

function programOf(shared, seed) {
  const all = fc.sample(matches(shared), { seed, numRuns: MATCHES });
  const cases = all.map((it, at) => {
    const fits = it.arms.flatMap((arm) => arm.options);
    return `{ source: ${JSON.stringify(chainOf(it, at))}, values: [${list(fits, "fit")}] as unknown[],
      returned: (value: any) => ${chainOf(it, at)},
      nested: (value: any) => [${chainOf(it, at)}][0] }`;
  });
  const strays = `${LITERALS.join(", ")}, {}, [], { a: undefined }, [undefined], "ab", Object.assign(() => 1, { a: "a" })`;
  const source = `import { match, P } from "covary";${PRELUDE}
    export const strays: unknown[] = [${strays}];
    ${cases.map((it, at) => `const case${at} = ${it};`).join("\n")}
    export const cases: unknown[] = [${cases.map((_, at) => `case${at}`).join(", ")}];`;
  // Random arms are full of type errors and unreachable cases, which take long to word and do not matter here.
  const { workspace, program } = openProject({ "main.ts": source }, { compilerOptions: { noCheck: true } });
  return generateAll(workspace, program).cx;
}

/** Text, since each run has its own classes. It keeps the order of keys unless told to sort them. */
function show(value, sorted) {
  if (Object.is(value, -0)) return "-0";
  if (typeof value !== "object" || value === null) return `${typeof value} ${String(value).slice(0, 4)}`;
  const entries = Object.entries(value).map(([key, it]) => `${key}: ${show(it, sorted)}`);
  return `${value.constructor.name}(${(sorted ? entries.sort() : entries).join(", ")})`;
}

function outcomes({ cases, strays, log }, position, sorted) {
  return cases.flatMap((it, at) =>
    [...it.values, ...cases.at(at - 1).values, ...strays].map((value) => {
      log.length = 0;
      let result;
      try {
        result = it[position](value);
      } catch (error) {
        if (error.name !== "MatchError" && !(error instanceof tsPattern.NonExhaustiveError)) throw error;
        result = ["threw", "value" in error ? error.value : error.input];
      }
      return `${it.source} on ${show(value)} gives ${show(result, sorted)} after ${show(log)}`;
    }),
  );
}

function expectSame(actual, expected) {
  const at = expected.findIndex((it, index) => it !== actual[index]);
  expect(actual[at]).toBe(expected[at]);
}

function rewritten(cx) {
  const transformers = { before: [rewriteTransformer(cx)] };
  const code = emit(cx, transformers)
    .get("/project/main.js")
    .replace(/source: ".*", values/g, "");
  expect(code.match(/.*covary_1\.(match|P)\b.*/)?.[0]).toBeUndefined();
  return execute(cx, transformers);
}

test.each([1, 2])("rewritten code does what the library does, from seed %i", (seed) => {
  const cx = programOf(false, seed);
  const [expected, module] = [outcomes(execute(cx), "returned"), rewritten(cx)];
  expect(expected.filter((it) => /gives Array\(0: number/.test(it)).length).toBeGreaterThan(MATCHES * 3);
  for (const position of ["returned", "nested"]) expectSame(outcomes(module, position), expected);
});

test("both do what ts-pattern does", () => {
  const cx = programOf(true, 3);
  const rival = {};
  new Function("exports", "require", emit(cx).get("/project/main.js"))(rival, () => tsPattern);
  const expected = outcomes(rival, "returned", true);
  for (const module of [execute(cx), rewritten(cx)]) expectSame(outcomes(module, "returned", true), expected);
});
