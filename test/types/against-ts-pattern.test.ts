// The same chains through covary and ts-pattern. A handler's types, and the result, have to be the same or narrower.
import ts6 from "typescript";
import ts5 from "typescript-5";
import { describe, expect, test } from "vitest";
import { compile } from "../support/check.js";

const DECLARATIONS = `
  type Event = { type: "click"; x: number } | { type: "key"; key: string; held?: boolean } | { type: "paste"; lines: string[] };
  type Door = { lock: "open" | "shut"; size: 1 | 2 };
  type File = \`a-\${number}.ts\` | \`b-\${number}.js\`;
  class Failure extends Error { status?: number; }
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
  ["Event", `{ type: "click", x: P.when((x) => x > 0) }, { type: "key" }, { lines: P.when((it) => it.length) }`],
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
  ["Error | string", `P.instanceOf(Failure)`],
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

/** Both libraries in one function, so that they name the same types. */
function compare(compiler, parameter, chain) {
  const through = (library) => chain.replace(/\b(match\(|P\.)/g, `${library}.$1`).replaceAll("$", library);
  const { cx, typeErrors } = compile(
    `import * as own from "covary"; import * as peer from "ts-pattern"; ${DECLARATIONS}
    function f(value: ${parameter}) { ${through("own")}; ${through("peer")}; }`,
    { compiler },
  );
  expect(typeErrors()).toEqual([]);
  const types = new Map();
  const visit = (node) => {
    if (cx.ts.isIdentifier(node) && /^(own|peer)_/.test(node.text))
      types.set(node.text, cx.checker.getTypeAtLocation(node));
    node.forEachChild(visit);
  };
  visit([...cx.sources][0]);
  return (name) => {
    const [own, peer] = [types.get(`own_${name}`), types.get(`peer_${name}`)];
    const [ownText, peerText] = [own, peer].map((it) => cx.checker.typeToString(it));
    const isLooser = !cx.checker.isTypeAssignableTo(own, peer) || (ownText === "any" && peerText !== "any");
    const verdict = isLooser ? "looser" : cx.checker.isTypeAssignableTo(peer, own) ? "same" : "narrower";
    const members = [own, peer].map((it) => (it.isUnion() ? it.types.length : 1));
    return { verdict, members, shown: `${name}: ${ownText}, against ${peerText}` };
  };
}

describe.each([ts5, ts6].map((it) => [it.version, it]))("TypeScript %s", (_, compiler) => {
  const arm = (type, pattern) =>
    compare(compiler, type, `match(value).with(${pattern}, ($_first) => 1).otherwise(($_rest) => 2)`);

  test.each(SAME)("on %s, %s", (type, pattern) => {
    const of = arm(type, pattern);
    expect(of("first").verdict, of("first").shown).toBe("same");
    expect(of("rest").verdict, of("rest").shown).not.toBe("looser");
  });

  test.each(NARROWER)("on %s, %s gives no less", (type, pattern) => {
    const of = arm(type, pattern);
    for (const name of ["first", "rest"]) expect(of(name).verdict, of(name).shown).not.toBe("looser");
  });

  test.each([
    ["Door", `{ lock: "open" }`],
    ["Door", `{ lock: "open", size: 1 }`],
    ["{ door?: Door }", `{ door: P.optional({ size: 1 }) }`],
    ["[boolean, 1 | 2]", `[true, 1]`],
    ["Option<Door>", `P.union({ tag: "None" }, Some({ size: 2 }))`],
  ])("on %s, .narrow() after %s", (type, pattern) => {
    const { verdict, shown } = compare(
      compiler,
      type,
      `match(value).with(${pattern}, () => 1).narrow().otherwise(($_rest) => 2)`,
    )("rest");
    expect(verdict, shown).toBe("same");
  });

  test.each(RESULTS.map((it) => [it]))("the result of %j", (results) => {
    const arms = results.map((it, at) => `.with(${at}, () => ${it})`).join("");
    const { verdict, members, shown } = compare(
      compiler,
      "number",
      `const $_result = match(value)${arms}.run()`,
    )("result");
    expect([verdict, members[0]], shown).toEqual(["same", members[1]]);
  });
});
