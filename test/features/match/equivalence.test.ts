// One random match, run three ways: by the library, rewritten, and by ts-pattern.
import fc from "fast-check";
import * as tsPattern from "ts-pattern";
import { expect, test } from "vitest";
import { generateAll } from "../../../transformer/pipeline/generation.js";
import { rewriteTransformer } from "../../../transformer/pipeline/rewrites.js";
import { emit, execute } from "../../support/check.js";
import { openProject } from "../../support/memory.js";
import { list, LITERALS, matches, PRELUDE } from "../../support/random-matches.js";
import { replay } from "../../support/rewritten.js";

const MATCHES = 80;

function chainOf({ input, arms }, mayThrow) {
  const steps = arms.map(({ options, guard }, arm) => {
    const guards = guard === null || options.length > 1 ? "" : `(it) => seen(${guard}, it), `;
    const given = input === "value" ? "it, whole" : "it";
    return `.with(${list(options, "code")}, ${guards}(${given}) => [${arm}, ${given}])`;
  });
  return `match(${input})${steps.join("")}${mayThrow ? ".run()" : '.otherwise((it) => ["none", it])'}`;
}

function programOf(mode, seed) {
  const all = fc.sample(matches(mode), { seed, numRuns: MATCHES });
  const cases = all.map((it, at) => {
    // ts-pattern cannot word its error for every value.
    const chain = chainOf(it, at % 2 === 1 && !mode.shared);
    const fits = it.arms.flatMap((arm) => arm.options);
    return `{ source: ${JSON.stringify(chain)}, values: [${list(fits, "fit")}] as unknown[],
      returned: (value: any) => ${chain},
      nested: (value: any) => [${chain}][0] }`;
  });
  const strays = `${LITERALS.join(", ")}, {}, [], { a: undefined }, [undefined], "ab", Object.assign(() => 1, { a: "a" }),
    { 0: 1, length: 1 }, { [key]: undefined }, new Set(), new Map(), new Set(["a", 1]), new Map([[1, "a"]])`;
  const source = `import { match, P } from "covary"; import { P as Other } from "ts-pattern";${PRELUDE}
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
  const held = value instanceof Set || value instanceof Map ? [...value] : value;
  const keys = [...Object.keys(held), ...Object.getOwnPropertySymbols(held)];
  const entries = keys.map((key) => `${String(key)}: ${show(held[key], sorted)}`);
  return `${value.constructor.name}(${(sorted ? entries.sort() : entries).join(", ")})`;
}

function outcomes({ cases, strays, log, reset }, position, sorted) {
  return cases.flatMap((it, at) =>
    [...it.values, ...cases.at(at - 1).values, ...strays].map((value) => {
      reset();
      let result;
      try {
        result = it[position](value);
      } catch (error) {
        if (error.name !== "MatchError") throw error;
        result = ["threw", error.value];
      }
      return `${it.source} on ${show(value)} gives ${show(result, sorted)} after ${show(log)}`;
    }),
  );
}

function expectSame(actual, expected, isAlike = (a, b) => a === b) {
  const at = expected.findIndex((it, index) => !isAlike(actual[index], it));
  expect(actual[at]).toBe(expected[at]);
}

function rewritten(cx, { made }) {
  const files = emit(cx, { before: [rewriteTransformer(cx)] });
  const code = files.get("/project/main.js").replace(/^[^]*?const case0|source: ".*", values/g, "");
  expect(code.match(made ? /.*covary_1\.match\b.*/ : /.*(covary_1\.(match|P)\b|testArm).*/)?.[0]).toBeUndefined();
  return execute(replay(files));
}

test.each([
  ["compiled", {}, 1],
  ["made at run time", { made: true }, 2],
])("rewritten code does what the library does, with patterns that are %s", (_, mode, seed) => {
  const cx = programOf(mode, seed);
  const [expected, module] = [outcomes(execute(cx), "returned"), rewritten(cx, mode)];
  expect(expected.filter((it) => /gives Array\(0: number/.test(it)).length).toBeGreaterThan(MATCHES * 3);
  for (const position of ["returned", "nested"]) expectSame(outcomes(module, position), expected);
});

function isAlikeButForKnownDifferences(own, rival) {
  // ts-pattern leaves out the selections of an empty set, map or record, where covary gives empty arrays.
  if (own === rival || /\.(set|map|record)\(.*(select|Text).* gives .*Array\(\).* after /.test(own)) return true;
  // It does not know the names under a symbol key until they match, and takes this `undefined` for no pattern.
  if (/\[key\]: .*(select|Text).* on |select\("\w+", undefined\)/.test(own)) return true;
  // It also tests the value of an entry whose key has failed, and so calls more predicates.
  return /\.(map|record)\(/.test(own) && own.split(" after ")[0] === rival.split(" after ")[0];
}

test.each([
  ["compiled", { shared: true }, 3],
  ["made at run time", { shared: true, made: true }, 4],
])("both do what ts-pattern does, with patterns that are %s", (_, mode, seed) => {
  const cx = programOf(mode, seed);
  const [rival, files] = [{}, emit(cx)];
  new Function("exports", "require", files.get("/project/main.js"))(rival, () => tsPattern);
  const expected = outcomes(rival, "returned", true);
  for (const module of [execute(replay(files)), rewritten(cx, mode)])
    expectSame(outcomes(module, "returned", true), expected, isAlikeButForKnownDifferences);
});
