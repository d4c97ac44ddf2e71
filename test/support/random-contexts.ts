// Random programs that put rewritten calls in every kind of statement and expression. Each logs what it evaluates.
// `«a¦b»` is `a` in the program that is rewritten, and `b` in the one that it has to agree with.
import fc from "fast-check";

export const SUPPORT = {
  "shapes.ts": `/** @sealed */ export type Shape = { kind: "even" } | { kind: "odd" };`,
  "tools.ts": `import type { Shape } from "./shapes.js";
    export const log: unknown[] = [];
    export const say = <T>(it: T): T => (log.length < 500 && log.push(String(it)), it);
    export const shapeOf = (n: number): Shape => ({ kind: say(n) % 2 ? "odd" : "even" });
    export const maybe = (n: number): number | undefined => (n % 3 ? n : undefined);
    export const tag = (_: TemplateStringsArray, ...all: number[]): number => say(all[0]);
    export const resource = (n: number) => ({ [Symbol.dispose]: () => void say("disposed " + n) });
    export const rejected = (): any => { const it = Promise.reject(7); it.catch(() => {}); return it; };
    /** @extension */ export function plus(self: number, other: number): number { return say(self + other); }`,
};

const HEAD = `import { is, match, P, summon, type Show } from "covary"
import { matchShape } from "./shapes.covary.js"
import { log, maybe, plus, rejected, resource, say, shapeOf, tag } from "./tools.js"
let n = 1, it = 4;
class Base { constructor(readonly given = 0) {} size() { return 2 } }
`;

/** `E` is a number in the same function, and `F` one in a function of its own. */
const REWRITTEN = [
  "match(E as number).with(1, () => F).with(2, (it) => say(it) + F).otherwise((it) => it + 1)",
  "match(E as number)\n.with(P.number.gt(2), (m) => m > it, (it) => F)\n.with(P._, () => (n++, F))\n.exhaustive()",
  "match([E, E]).with([1, P._], ([a, b]) => { say(b); return a + F }).otherwise(() => { return F })",
  "match({ a: [E] } as { a: number[] }).with({ a: [P.select()] }, (it) => (() => it)() + F).run()",
  "match(E as number).with(2, () => F).with(say(n), () => n++).with(E, (it) => it).otherwise(() => F)",
  "match(E as number).with(P.view(say, P.select()), (say) => say + 1).run()",
  "match(E as number).with(0, () => 0).with(1, () => F).with(2, () => 3).with(3, () => 4).with(4, () => n++).with(5, () => 1).with(6, (it) => it).otherwise(() => F)",
  "matchShape(shapeOf(E), { even: () => F, odd: (it) => it.kind.length + n++ })",
  "matchShape(shapeOf(E), { odd: () => { n++; return F }, _: () =>\n// why\nF })",
  "«n.plus(¦plus(n, »E)",
  "«say(n).plus(¦plus(plus(say(n), »E)«.plus(¦, »1)",
  "(«maybe(n++)?.plus(¦((it) => it === undefined ? it : plus(it, »say(n))«¦)(maybe(n++))» ?? 0)",
  "Number(«is<number[]>¦Array.isArray»([E]))",
  "«summon<Show<number>>().show¦String»(E).length",
];

const EXPRESSIONS = [
  ...[
    "n + E",
    "it * E",
    "say(n) + E",
    "E + E",
    "(E, E)",
    "-(E)",
    "(n += E)",
    "(it = E)",
    "(n && E)",
    "(maybe(n) ?? E)",
  ],
  ...["(E ? E : E)", "[n, E][0]", "[...[n], E, ...[E]][1]", "({ n, b: E, [E]: 1 }).b", "`${n}${E}${E}`.length"],
  ...["tag`${E}`", "say(E)", "Math.max(n, E)", "new Base(E).given", "([[1]][n % 2]?.[E] ?? 0)", "(() => E)()"],
  ...["((a = F) => a)()", "(({ a = F }) => a)({})", "Number(n < it || it > E)", "[1, 2].map((n) => n + F)[1]"],
  "(function () { return F + match(n).otherwise(() => arguments.length + Number(!new.target)) } as any)(1, 2)",
  "new (class { a = F; b = match(this.a).otherwise((it) => it + this.a) })().b",
  "(class { static a = 0; static { this.a = F } }).a",
  "({ get a() { return F } }).a",
  "new (class extends Base { constructor() { super(F) } size() { return match(F).otherwise((it) => super.size() + it) } })().size()",
];

/** Only where the function at hand allows them. */
const PAUSES = { await: ["(await E)"], yield: ["((yield E) as number)"] };

/** A `;` at the end of a line may be left out. `S` is a statement of the same function. */
const STATEMENTS = [
  ...["say(0);\nvoid E;", "say(0);\nR;", "n = E;", "it += E;\nsay(it);", "{ const a = E, b = E;\nsay(a - b);\n}"],
  ...["{ const { a = E, b } = { a: maybe(n), b: E };\nsay(a + b);\n}", "{ let a = 1;\na += E;\nsay(a);\n}"],
  "{ let a = 1;\na += match(n).otherwise(() => ++a);\nconst bump = () => ++a;\nsay(a + match(n).otherwise(bump));\n}",
  "{ const box = { a: 0 };\nbox.a = E;\nlog.push(box.a, E);\n}",
  ...["if (E > 2) R;\nelse if (E) say(E);\nelse R;", "if (n % 2) { S }", "L: R;", "L: { if (E > 3) break L;\nS }"],
  "switch (E) { case E: R;\ncase 2: say(E);\nbreak;\ndefault: R;\nS }",
  "L: for (let i = E % 2; i < Math.min(E, 2); i += 1 + (E % 2) ** 2) { say(i + E);\nif (E % 2) continue L;\nS }",
  "{ const all = [];\nfor (const i of [E, 2]) all.push(match(i).otherwise((it) => () => it + i));\nsay(all.map((it) => it()));\n}",
  "{ let i = 0;\nwhile (i++ < 2 && E) R;\ndo R;\nwhile (E && i++ < 3);\n}",
  ...["try { throw E;\n} catch (error) { say(error);\n} finally { R;\n}", "{ using held = resource(E);\nS }"],
  "{ enum Level { Low = F, High = Low + F } say(Level.High);\n}",
  "match(E as number).with(1, () => { say(F);\n}).with(2, () => { if (n) return;\nsay(0);\n}).otherwise(() => function () {});",
  "{ const f = match(E).otherwise(() => () => 1);\nsay(f.name);\n}",
  "{ const down = (m: number): number => m <= 0 ? 0 : say(m) + match(m).otherwise((it) => down(it - 1) + it);\nsay(down(2));\n}",
];

const RETURNS = [
  "return E;",
  "if (n % 2) return R;\nreturn (R);",
  "try { return R;\n} finally { say(0);\n}",
  "return match(n).otherwise(() => { using held = resource(F);\nreturn F;\n});",
  "return match(n).otherwise(() => { say(F);\n});",
];
const REJECTS = "return match(n).otherwise(() => { try { return rejected() } catch { return 0 } finally { say(1) } });";

/** `B` is a body that may return. Each leaves a promise or a value in `result`. */
const DRAIN = "for (let step; !(step = await turns.next(n++)).done || void say(step.value); ) say(step.value);";
const FUNCTIONS: [string, string[]][] = [
  ["export const result = (function () { B })();", []],
  ["export const result = early();\nfunction early(a = F) { say(a);\nB }", []],
  ["export const result = new (class { get a() { B } })().a;", []],
  ["export const result = (async () => { B })();", ["await"]],
  [`function* all() { B }\nexport const result = (async (turns) => { ${DRAIN} })(all());`, ["yield"]],
  [`async function* all() { B }\nexport const result = (async (turns) => { ${DRAIN} })(all());`, ["await", "yield"]],
  ["S\nS\nexport default E;\nexport const result = E;", []],
  ["namespace Inner { S\nexport const a = E;\nS }\nexport const result = Inner.a;", []],
];

/** A module's text, in both forms. */
export function randomProgram(seed) {
  const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 2000 });
  const pick = (all) => all[(numbers.pop() ?? 0) % all.length];
  let labels = 0;
  const [around, pauses] = pick(FUNCTIONS);
  const fill = (template, depth, allowed) => {
    const label = `label${labels++}`;
    // What follows an arrow is in a function of its own.
    const usable = /=> E/.test(template) ? [] : allowed;
    return template.replace(/\b[BEFLRS]\b/g, (hole) => {
      if (hole === "L") return label;
      if (hole === "B") return fill(`S\nS\n${pick([...RETURNS, ...(usable.length ? [REJECTS] : [])])}`, depth, usable);
      if (hole === "S") return depth > 0 ? fill(pick(STATEMENTS), depth - 1, usable) : "say(n);";
      if (hole === "R") return fill(pick(REWRITTEN.filter((it) => !it.startsWith("("))), depth - 1, usable);
      const own = hole === "F" ? [] : usable;
      if (depth < 0) return pick(["n", "it", "say(1)", "2", "n++"]);
      const kinds = [REWRITTEN, REWRITTEN, EXPRESSIONS, EXPRESSIONS, ...own.map((it) => PAUSES[it])];
      return fill(pick(pick(kinds)), depth - 1, own);
    });
  };
  const written = `${HEAD}${fill(around, 2, pauses)}\nexport { log }`;
  const text = pick([true, false]) ? written : written.replace(/;$(?!\n[([`+-])/gm, "");
  return { code: text.replace(/«(.*?)¦.*?»/g, "$1"), plain: text.replace(/«.*?¦(.*?)»/g, "$1") };
}
