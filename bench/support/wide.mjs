// Made-up programs as wide as generated schemas. Each asserts its own results, and then prints "ok".

const each = (count, text, separator = "\n") => Array.from({ length: count }, (_, at) => text(at)).join(separator);

const program = (imports, body) => `${imports}
function expect(actual: unknown, expected: unknown): void {
  if (actual !== expected) throw new Error(\`Expected \${String(expected)}, but got \${String(actual)}\`);
}
${body}
console.log("ok");
`;

/** One ring, with links across it. */
const linked = (count, tag) =>
  each(
    count,
    (at) =>
      `${tag}export interface Model${at} { id: number; name: string; next?: Model${(at + 1) % count}; others: Model${(at * 7 + 3) % count}[] }`,
  );

const derivedInterfaces = (count) =>
  program(
    `import { summon, type Eq, type Show } from "covary";`,
    `${linked(count, "/** @derive Show Eq */\n")}
const make = (id: number): Model0 => ({ id: 0, name: "a", next: { id, name: "b", others: [] }, others: [] });
const eq = summon<Eq<Model0>>();
expect(eq.equals(make(1), make(1)), true);
expect(eq.equals(make(1), make(2)), false);
expect(summon<Show<Model0>>().show(make(7)).includes("id: 7"), true);`,
  );

const testedInterfaces = (count) =>
  program(
    `import { is } from "covary";`,
    `${linked(count, "")}
function chain(lastId: unknown): unknown {
  let value: object = { id: lastId, name: "last", others: [] };
  for (let id = 1; id < ${count}; id++) value = { id, name: "a", next: value, others: [] };
  return value;
}
expect(is<Model0>(chain(1)), true);
expect(is<Model0>(chain("1")), false);`,
  );

const literals = (count) =>
  program(
    `import { is, summon, type Eq, type Hash, type Ord, type Show } from "covary";`,
    `/** @derive Show Eq Ord Hash */
export type Code =
${each(count, (at) => `  | "code${at}"`)};
expect(is<Code>("code${count - 1}"), true);
expect(is<Code>("code${count}"), false);
expect(summon<Show<Code>>().show("code1"), '"code1"');
expect(summon<Eq<Code>>().equals("code1", "code2"), false);
expect(summon<Ord<Code>>().compare("code9", "code10") < 0, true);
expect(summon<Hash<Code>>().hash("code1"), summon<Hash<Code>>().hash("code1"));`,
  );

const fields = (count) =>
  program(
    `import { summon, type Eq, type Hash, type Ord, type Show } from "covary";`,
    `/** @derive Show Eq Ord Hash */
export interface Row {
${each(count, (at) => `  field${at}: ${at % 2 ? "string" : "number"};`)}
  last: number;
}
const make = (last: number): Row => ({
${each(count, (at) => `  field${at}: ${at % 2 ? `"${at}"` : at},`)}
  last,
});
expect(summon<Eq<Row>>().equals(make(1), make(1)), true);
expect(summon<Eq<Row>>().equals(make(1), make(2)), false);
expect(summon<Ord<Row>>().compare(make(1), make(2)) < 0, true);
expect(summon<Hash<Row>>().hash(make(1)), summon<Hash<Row>>().hash(make(1)));
expect(summon<Show<Row>>().show(make(7)).endsWith("last: 7 }"), true);`,
  );

const sealedUnion = (count) =>
  program(
    `import { matchEvent } from "./main.covary.js";`,
    `/** @sealed */
export type Event =
${each(count, (at) => `  | { kind: "event${at}"; value${at}: number }`)};
const read = (event: Event): number => matchEvent(event, {
${each(count, (at) => `  event${at}: (it) => it.value${at} + ${at},`)}
});
const first = (event: Event): number => matchEvent(event, { event0: (it) => it.value0, _: () => -1 });
const last: Event = { kind: "event${count - 1}", value${count - 1}: 1 };
expect(read(last), ${count});
expect(first(last), -1);
expect(first({ kind: "event0", value0: 5 }), 5);`,
  );

const sealedClass = (count) =>
  program(
    `import { matchShape } from "./main.covary.js";`,
    `/** @sealed */
export abstract class Shape {}
${each(count, (at) => `export class Case${at} extends Shape { readonly value${at}: number = ${at}; }`)}
const read = (shape: Shape): number => matchShape(shape, {
${each(count, (at) => `  Case${at}: (it) => it.value${at} + 1,`)}
});
const first = (shape: Shape): number => matchShape(shape, { Case0: (it) => it.value0, _: () => -1 });
expect(read(new Case${count - 1}()), ${count});
expect(first(new Case${count - 1}()), -1);
expect(first(new Case0()), 0);`,
  );

/** The terms are numbers, since `tsc` itself takes quadratic time to look up a name at each depth. */
const longExpression = (count) => {
  const match = `match(light).with("red", () => 1).with("green", () => 2).exhaustive()`;
  return program(
    `import { match } from "covary";`,
    `export const sum = (light: "red" | "green"): number =>
  ${match} +
${each(count - 2, () => "  1 +")}
  ${match};
expect(sum("red"), ${count});
expect(sum("green"), ${count + 2});`,
  );
};

/** `source(size)` is the text of `src/main.ts`. */
export const WIDE = {
  derivedInterfaces: {
    what: "`@derive Show Eq` on # mutually recursive interfaces",
    size: 200,
    source: derivedInterfaces,
  },
  testedInterfaces: { what: "`is` over # mutually recursive interfaces", size: 300, source: testedInterfaces },
  literals: { what: "`is` and `@derive` on a union of # literals", size: 5000, source: literals },
  fields: { what: "`@derive` on # fields", size: 2000, source: fields },
  sealedUnion: { what: "A sealed union of # members", size: 500, source: sealedUnion },
  sealedClass: { what: "A sealed class of # cases", size: 2000, source: sealedClass },
  longExpression: { what: "A `match` inside an expression of # terms", size: 5000, source: longExpression },
};
