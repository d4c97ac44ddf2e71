// The same chains through covary and ts-pattern. A handler's types, and the result, have to be the same or narrower.
import ts6 from "typescript";
import ts5 from "typescript-5";
import { beforeAll, describe, expect, test } from "vitest";
import { compile } from "../support/check.js";

const DECLARATIONS = `
  type Event = { type: "click"; x: number } | { type: "key"; key: string; held?: boolean } | { type: "paste"; lines: string[] };
  type Door = { lock: "open" | "shut"; size: 1 | 2 };
  type File = \`a-\${number}.ts\` | \`b-\${number}.js\`;
  class Animal { legs = 4; }
  class Dog extends Animal { bark() {} }
  interface Box<A> { item?: A; map<B>(fn: (item: A) => B): Box<B> }
  declare const box: <A = never>() => Box<A>;
  declare const isText: (it: unknown) => it is string;
  declare const Some: <const A>(value: A) => { readonly tag: "Some"; readonly value: A };
  type Option<A> = { tag: "Some"; value: A } | { tag: "None" };`;

// A type, and the arguments of an arm.
const SAME = [
  ["Event", `{ type: "key" }`],
  ["Event", `{ type: P.union("key", "click") }`],
  ["Event", `{ type: "click" }, { type: "key" }`],
  ["Event", `{ type: "click" }, { key: "a" }, { lines: P.when((it) => it.length) }`],
  ["Event", `{ type: "key", held: true }`],
  ["Event", `{ type: "key", key: P.select() }`],
  ["Event", `{ type: "key", key: P.string.minLength(1).select("key"), held: P.optional(P.select("held")) }`],
  ["Event", `{ lines: [P.select("first"), ...P.array().select("others")] }`],
  ["Event", `P.not({ type: "key" })`],
  ["Event", `P.shape({ type: "key" }).or({ type: "click" })`],
  ["Event", `{ type: "key" }, (it) => it.held`],
  ["{ door: Door }", `{ door: P.not({ lock: "shut" }) }`],
  ["{ door: Door }", `{ door: P.intersection({ lock: "open" }, { size: 1 }) }`],
  ["[boolean, 1 | 2]", `[true, P._]`],
  ["Option<string | number>", `Some(P.string)`],
  ["Option<Option<Date>>", `Some(Some(P.select()))`],
  ["string | number | null", `P.string`],
  ["string | number | null", `P.nonNullable`],
  ["string | number | null", `P.number.int().between(1, 5)`],
  ["string | number | null", `P.when(isText)`],
  ["string | number | undefined", `P.string.optional()`],
  ["string | bigint", `P.bigint.positive().select()`],
  ["string", `P.string.startsWith("a").endsWith("z")`],
  ["File", `P.string.startsWith("a-")`],
  ["File", `P.string.endsWith(".js")`],
  [`"ab" | "ba" | 1`, `P.string.startsWith("a")`],
  ["Animal | null", `P.instanceOf(Dog)`],
  ["(string | number)[]", `P.array(P.string)`],
  ["string[] | number[]", `P.array(P.number)`],
  ["{ id: number }[]", `P.array({ id: P.select() })`],
  ["Set<string | number> | Map<string, 1>", `P.set(P.string)`],
  ["Set<{ id: number }>", `P.set({ id: P.select("ids") })`],
  ["Map<string, 1 | 2> | Set<string>", `P.map(P.string, 1)`],
  ["Map<string, number>", `P.map(P.select("keys"), P.select("values"))`],
  ["Record<string, string | number>", `P.record(P.number)`],
  ["Record<string, { id: number }>", `P.record(P.string, { id: P.select() })`],
  ["unknown", `{ id: P.number, note: P.string.optional(), tags: P.array(P.union("a", "b")) }`],
  ["unknown", `[P.string, ...P.array(P.number), P.boolean]`],
  ["unknown", `P.set(P.number)`],
  ["unknown", `P.map(P.string, P.any)`],
  ["unknown", `P.record(P.string, P.boolean)`],
  ["any", `{ id: P.number }`],
];

const NARROWER = [
  [`["a", 1] | string[]`, `P.array()`],
  ["string | undefined", `P.when(<T,>(it: T | undefined): it is T => it !== undefined), P.string.length(1), undefined`],
];

// What each handler returns.
const RESULTS = [
  ["1", `"a"`],
  ["box()", "box<string>()"],
  ["[]", "[1]", "[1, null]"],
  ["new Dog()", "new Animal()"],
  ["({ id: 1 })", "({ id: 2 })", "null"],
  ["Promise.reject()", "Promise.resolve(1)"],
  ["undefined", "{}"],
];

const NARROWED = [
  ["Door", `{ lock: "open" }`],
  ["Door", `{ lock: "open", size: 1 }`],
  ["{ door?: Door }", `{ door: P.optional({ size: 1 }) }`],
  ["[boolean, 1 | 2]", `[true, 1]`],
  ["Option<Door>", `P.union({ tag: "None" }, Some({ size: 2 }))`],
];

const arm = ([type, pattern]) => [type, `match(value).with(${pattern}, ($_first) => 1).otherwise(($_rest) => 2)`];
const narrowed = ([type, pattern]) => [
  type,
  `match(value).with(${pattern}, () => 1).narrow().otherwise(($_rest) => 2)`,
];
const result = (all) => [
  "number",
  `const $_result = match(value)${all.map((it, at) => `.with(${at}, () => ${it})`).join("")}.run()`,
];

/** Each chain is a function that runs it through both libraries. `$` in a name stands for the library. */
function compareAll(compiler, chains) {
  const through = (chain, library) => chain.replace(/\b(match\(|P\.)/g, `${library}.$1`).replaceAll("$", library);
  const functions = chains.map(
    ([type, chain], at) => `function f${at}(value: ${type}) { ${through(chain, "own")}; ${through(chain, "peer")}; }`,
  );
  const { cx, typeErrors } = compile(
    `import * as own from "covary"; import * as peer from "ts-pattern"; ${DECLARATIONS} ${functions.join("\n")}`,
    { compiler },
  );
  expect(typeErrors()).toEqual([]);
  const { ts, checker } = cx;
  const bodies = [...cx.sources][0].statements.filter(ts.isFunctionDeclaration);
  const find = (node, name) =>
    ts.isIdentifier(node) && node.text === name ? node : node.forEachChild((it) => find(it, name));
  return (chain, name) => {
    const body = bodies[chains.findIndex((it) => String(it) === String(chain))];
    const [own, peer] = ["own", "peer"].map((it) => checker.getTypeAtLocation(find(body, `${it}_${name}`)));
    const [ownText, peerText] = [own, peer].map((it) => checker.typeToString(it));
    const isLooser = !checker.isTypeAssignableTo(own, peer) || (ownText === "any" && peerText !== "any");
    const verdict = isLooser ? "looser" : checker.isTypeAssignableTo(peer, own) ? "same" : "narrower";
    const members = [own, peer].map((it) => (it.isUnion() ? it.types.length : 1));
    return { verdict, members, shown: `${name}: ${ownText}, against ${peerText}` };
  };
}

describe.each([ts5, ts6].map((it) => [it.version, it]))("TypeScript %s", (_, compiler) => {
  let compare;
  beforeAll(() => {
    compare = compareAll(compiler, [
      ...[...SAME, ...NARROWER].map(arm),
      ...NARROWED.map(narrowed),
      ...RESULTS.map(result),
    ]);
  });

  test.each(SAME)("on %s, %s", (...row) => {
    const [first, rest] = ["first", "rest"].map((it) => compare(arm(row), it));
    expect(first.verdict, first.shown).toBe("same");
    expect(rest.verdict, rest.shown).not.toBe("looser");
  });

  test.each(NARROWER)("on %s, %s gives no less", (...row) => {
    for (const { verdict, shown } of ["first", "rest"].map((it) => compare(arm(row), it)))
      expect(verdict, shown).not.toBe("looser");
  });

  test.each(NARROWED)("on %s, .narrow() after %s", (...row) => {
    const { verdict, shown } = compare(narrowed(row), "rest");
    expect(verdict, shown).toBe("same");
  });

  test.each(RESULTS.map((it) => [it]))("the result of %j", (row) => {
    const { verdict, members, shown } = compare(result(row), "result");
    expect([verdict, members[0]], shown).toEqual(["same", members[1]]);
  });
});
