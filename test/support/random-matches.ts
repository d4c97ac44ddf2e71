// Random matches over the whole vocabulary of patterns, as source text.
import fc from "fast-check";

export const LITERALS = [
  "0",
  "-0",
  "1",
  '"a"',
  '"b"',
  "true",
  "null",
  "undefined",
  "1n",
  "NaN",
  "Level.Low",
  "Level.High",
];
const TYPES = {
  _: "1",
  any: "null",
  unknown: "undefined",
  string: '"a"',
  number: "0",
  boolean: "true",
  bigint: "1n",
  symbol: "Symbol.iterator",
  nullish: "null",
  nonNullable: "{}",
};

export const PRELUDE = `
  export const log: unknown[] = [];
  enum Level { Low, High }
  class Base { constructor(readonly a?: unknown) {} }
  class Derived extends Base {}
  const seen = (id: number, it: unknown) => log.push([id, it]) > 0 && (typeof it).length % 2 === id % 2;
  const wrap = (it: unknown) => (log.push(["wrap", it]), [it]);
  const noted = <T>(id: number, it: T): T => (log.push(["noted", id]), it);
  const Box = { P: { Of: <const T>(a: T) => noted(0, { a }) } };
  const key = Symbol("key"), one = 1, everyA = /a/g;
  const loose = { a: P.string }, fixed = { b: P.number.gte(one).optional() } as const, word = P.string.regex(/^a/);
  const Text = { [Symbol.for("@ts-pattern/matcher")]: () => ({
    match: (it: unknown) => ({ matched: typeof it === "string", selections: { text: it } }), getSelectionKeys: () => ["text"] }) };
  let turns = 0;
  const turn = () => (turns = 1 - turns) < 0;
  export const reset = () => { log.length = turns = 0; };`;

/** For each kind, its refinements and values on both sides of their bounds. */
const REFINEMENTS = {
  string: [
    [
      'startsWith("a")',
      'endsWith("b")',
      'includes("b")',
      "length(2)",
      "minLength(2)",
      "maxLength(one)",
      "minLength(turns)",
    ],
    ["regex(/b$/)", "regex(/A/gi)", "regex(/a/y)", 'regex("^.b")', "regex(everyA)", 'startsWith(noted(1, "b"))'],
  ],
  number: [
    ["between(-1, one)", "lt(1)", "gt(-1)", "lte(0)", "gte(turns)", "positive()", "negative()", "int()", "finite()"],
    ["between(noted(2, 0), noted(3, 2))", "lt(Infinity)"],
  ],
  bigint: [["between(-1n, 1n)", "lt(1n)", "gt(-1n)", "lte(0n)", "gte(0n)", "positive()", "negative()"]],
};
const EDGES = {
  string: ['""', '"a"', '"ab"', '"ba"', '"abb"'],
  number: ["-1", "-0", "0", "0.5", "1", "2", "NaN", "Infinity"],
  bigint: ["-1n", "0n", "1n", "2n"],
};

/** Each pattern comes with a value that is likely to fit, since a random one hardly ever does. */
const written = (code, fit) => ({ code, fit });
export const list = (parts, side) => parts.map((it) => it[side]).join(", ");
const fieldList = (fields, side) =>
  `{ ${Object.entries(fields)
    .map(([key, it]) => `${key}: ${it[side]}`)
    .join(", ")} }`;
const object = (fields) => written(fieldList(fields, "code"), fieldList(fields, "fit"));
const tuple = (parts) => written(`[${list(parts, "code")}]`, `[${list(parts, "fit")}]`);
const fieldsOf = (part) => fc.dictionary(fc.constantFrom("a", "b", "a", "b", "[key]"), part, { maxKeys: 2 });
const id = fc.nat(99);

const pick = (...pairs) => fc.constantFrom(...pairs.map(([code, fit]) => written(code, fit)));

const refined = fc.constantFrom(...Object.keys(REFINEMENTS)).chain((kind) => {
  const tests = fc.array(fc.constantFrom(...REFINEMENTS[kind].flat()), { minLength: 1, maxLength: 2 });
  return fc.tuple(tests, fc.constantFrom(...EDGES[kind])).map(([it, fit]) => written(`P.${kind}.${it.join(".")}`, fit));
});

function leavesOf({ shared, made }, selects) {
  return [
    fc.constantFrom(...LITERALS).map((it) => written(it, it)),
    fc.constantFrom(...Object.entries(TYPES)).map(([name, fit]) => written(`P.${name}`, fit)),
    fc.constantFrom("Base", "Derived").map((it) => written(shared ? `P.instanceOf(${it})` : it, `new ${it}(1)`)),
    id.map((it) => written(`P.when((it) => seen(${it}, it))`, it % 2 ? "true" : "1")),
    refined,
    pick(["turns", "0"], ['noted(4, "a")', '"a"'], ["fixed", "{}"], ["word", '"ab"']),
    pick(["P.set()", "new Set([1])"], ["P.map()", "new Map()"], ["P.array()", "[1]"]),
    ...(shared ? [] : [pick(["P.not(P.when(turn))", "1"])]),
    ...(made ? [pick(["loose", '{ a: "a" }'], ...(selects ? [["Text", '"a"']] : []))] : []),
    ...(selects ? [fc.constantFrom("", '"x"', '"y"').map((it) => written(`P.select(${it})`, '"b"'))] : []),
  ];
}

function collectionsOf({ shared }, part, leaf) {
  const keys = pick(
    ["P.string", "a"],
    ["P.number", "1"],
    ["P.number.gt(0)", "2"],
    ["P.symbol", "[key]"],
    ["P.union(1, 'a')", "1"],
  );
  // ts-pattern selects a numeric key twice: as a number and as a string.
  const key = shared
    ? keys
    : fc.oneof(
        keys,
        leaf.map((it) => written(it.code, "0")),
      );
  return fc.oneof(
    part.map((it) => written(`P.set(${it.code})`, `new Set([${it.fit}, ${it.fit}])`)),
    fc.tuple(leaf, part).map((it) => written(`P.map(${list(it, "code")})`, `new Map([[${list(it, "fit")}]])`)),
    part.map((it) => written(`P.record(${it.code})`, `{ a: ${it.fit}, 1: ${it.fit} }`)),
    fc.tuple(key, part).map((it) => written(`P.record(${list(it, "code")})`, `{ ${it[0].fit}: ${it[1].fit} }`)),
  );
}

/** Only what `P` makes has methods, and in ts-pattern a few of those have none. */
const chainable = ({ code, fit }) =>
  written(/^P\.(?!when|view|select|array)/.test(code) ? code : `P.intersection(${code})`, fit);

function chainsOf(part, option, selects) {
  const names = fc.constantFrom("", '"w"');
  return fc.oneof(
    part.map(chainable).map((it) => written(`${it.code}.optional()`, it.fit)),
    fc.tuple(part.map(chainable), part).map(([a, b]) => written(`${a.code}.and(${b.code})`, a.fit)),
    fc.tuple(option.map(chainable), option).map(([a, b]) => written(`${a.code}.or(${b.code})`, b.fit)),
    part.map((it) => written(`P.shape(${it.code})`, it.fit)),
    ...(selects
      ? [
          fc.tuple(part.map(chainable), names).map(([it, name]) => written(`${it.code}.select(${name})`, it.fit)),
          fc
            .tuple(option, names)
            .map(([it, name]) => written(`[1, ...P.array(${it.code}).select(${name})]`, `[1, ${it.fit}]`)),
        ]
      : []),
  );
}

/**
 * With `shared`, only what ts-pattern has too. It leaks the selections of a failed option, so options hold none.
 * With `made`, also patterns that only the run time can read.
 */
function patterns(mode, depth, selects = true) {
  const leaves = leavesOf(mode, selects);
  if (depth === 0) return fc.oneof(...leaves);
  const part = patterns(mode, depth - 1, selects);
  const option = mode.shared ? patterns(mode, depth - 1, false) : part;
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
    { arbitrary: collectionsOf(mode, part, fc.oneof(...leaves)), weight: 3 },
    { arbitrary: chainsOf(part, option, selects), weight: 4 },
    fc.tuple(parts, part, parts).map(([before, it, after]) => tuple([...before, rest(it), ...after])),
    part.map((it) => tuple([rest(it)])).map((it) => written(it.code.slice(4, -1), it.fit)),
    part.map((it) => written(`P.optional(${it.code})`, it.fit)),
    option.map((it) => written(`P.not(${it.code})`, it.fit)),
    fc.tuple(option, option).map((it) => written(`P.union(${list(it, "code")})`, it[1].fit)),
    fc.tuple(part, part).map((it) => written(`P.intersection(${list(it, "code")})`, it[0].fit)),
    ...(selects ? [part.map((it) => written(`P.select("z", ${it.code})`, it.fit))] : []),
    ...(mode.made ? [part.map((it) => written(`Box.P.Of(${it.code})`, `{ a: ${it.fit} }`))] : []),
    ...(mode.shared ? [] : own),
  );
}

/** Takes about every third member of `P` from ts-pattern, so that each library's patterns hold the other's. */
function mixed(pattern) {
  return fc.tuple(pattern, fc.nat(5)).map(([{ code, fit }, start]) => {
    let count = start;
    const swap = (it) => (start < 3 && count++ % 3 === 0 ? "Other." : it);
    return written(code.replace(/(?<!Box\.)\bP\.(?!view|instanceOf)/g, swap), fit);
  });
}

/** Where an item selects one name twice, ts-pattern lists both, and covary the later. */
function withDistinctNames({ code, fit }) {
  const taken = new Set();
  const rename = (selection, at) => {
    const isFirst = taken.size < taken.add(selection).size;
    return isFirst ? selection : selection === "Text" ? "P.string" : `select("n${at}"`;
  };
  return written(code.replace(/select\((?:"\w")?|Text/g, rename), fit);
}

export function matches(mode) {
  const [any, part] = [3, 1].map((depth) => (mode.made ? mixed(patterns(mode, depth)) : patterns(mode, depth)));
  const tag = fc.constantFrom('"a"', '"b"').map((it) => written(it, it));
  const lead = fc.oneof(tag, tag, part);
  const arms = (pattern, guarded) =>
    fc.array(
      fc.record({
        // An arm with several random patterns is slow to type, so there are few of them.
        options: fc.oneof(
          { arbitrary: fc.tuple(mode.shared ? pattern.map(withDistinctNames) : pattern), weight: 19 },
          { arbitrary: fc.tuple(pattern, pattern), weight: mode.shared ? 0 : 1 },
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
