import { times } from "../support/measure.mjs";
import { race } from "../support/micro.mjs";
import { PLUGIN, project, TOOLS, tsconfig } from "../support/project.mjs";

const DATA = `
/** @derive Eq Ord */ export class Address { constructor(readonly city: string, readonly house: number) {} }
/** @derive Eq Ord */ export class Customer { constructor(readonly name: string, readonly address: Address, readonly tags: readonly string[]) {} }
export interface Line { readonly sku: string; readonly count: number; readonly price: number }
export type Payment = { readonly by: "card"; readonly last: string } | { readonly by: "cash" } | { readonly by: "bill"; readonly days: number };
/** @derive Eq Ord */
export interface Order { readonly id: number; readonly customer: Customer; readonly lines: readonly Line[]; readonly payment: Payment; readonly note?: string }

/** @sealed @variance + @derive Mapper */ export abstract class Tree<T> {}
export class Leaf extends Tree<never> {}
export class Fork<T> extends Tree<T> { constructor(readonly left: Tree<T>, readonly items: readonly T[], readonly right: Tree<T>) { super(); } }

const order = (n: number, note: string): Order => ({
  id: n,
  customer: new Customer("c" + n, new Address("city" + (n % 7), n % 90), ["new", "t" + (n % 3)]),
  lines: Array.from({ length: 2 + (n % 5) }, (_, at) => ({ sku: "s" + at, count: at + 1, price: n + at / 4 })),
  payment: n % 3 === 0 ? { by: "card", last: "1234" } : n % 3 === 1 ? { by: "cash" } : { by: "bill", days: 30 },
  note,
});
// A pair differs in its last field or not at all, so every contender reads all of it.
export const pairs = Array.from({ length: 256 }, (_, n): [Order, Order] => [order(n, "a"), order(n, n % 4 ? "a" : "b")]);
const tree = (depth: number): Tree<number> => depth > 0 ? new Fork(tree(depth - 1), [depth, 1], tree(depth >> 1)) : new Leaf();
export const trees = Array.from({ length: 64 }, (_, n) => tree(3 + (n % 4)));
export const top = (it: Tree<number>): number => (it as Fork<number>).items[0];`;

const contender = (code, equals, compare, map) => `
import { Fork, pairs, top, trees, type Line, type Order, type Payment, type Tree } from "./data.js";
export { pairs, trees };
${code}
const next = (n: number) => n + 1;
export const eq = (pair: [Order, Order]) => (${equals}(pair[0], pair[1]) ? 1 : 0);
export const ord = (pair: [Order, Order]) => Math.sign(${compare}(pair[0], pair[1]));
export const mapper = (it: Tree<number>) => top(${map}<number, number>(it, next));`;

// It leaves out the care for NaN that derived code takes.
const BY_HAND = `
const samePayment = (a: Payment, b: Payment) =>
  a.by === "card" ? b.by === "card" && a.last === b.last : a.by === "bill" ? b.by === "bill" && a.days === b.days : b.by === "cash";
function equals(a: Order, b: Order): boolean {
  const x = a.customer, y = b.customer;
  if (a.id !== b.id || x.name !== y.name || x.address.city !== y.address.city || x.address.house !== y.address.house) return false;
  if (x.tags.length !== y.tags.length || a.lines.length !== b.lines.length) return false;
  for (let i = 0; i < x.tags.length; i++) if (x.tags[i] !== y.tags[i]) return false;
  for (let i = 0; i < a.lines.length; i++) {
    const p = a.lines[i], q = b.lines[i];
    if (p.sku !== q.sku || p.count !== q.count || p.price !== q.price) return false;
  }
  return samePayment(a.payment, b.payment) && a.note === b.note;
}
const text = (a: string, b: string) => (a === b ? 0 : a < b ? -1 : 1);
const line = (a: Line, b: Line) => text(a.sku, b.sku) || a.count - b.count || a.price - b.price;
const rank = (it: Payment) => (it.by === "card" ? 0 : it.by === "cash" ? 1 : 2);
const payment = (a: Payment, b: Payment) =>
  a.by === "card" && b.by === "card" ? text(a.last, b.last) : a.by === "bill" && b.by === "bill" ? a.days - b.days : rank(a) - rank(b);
function compare(a: Order, b: Order): number {
  const x = a.customer, y = b.customer;
  let order = a.id - b.id || text(x.name, y.name) || text(x.address.city, y.address.city) || x.address.house - y.address.house;
  for (let i = 0; order === 0 && i < x.tags.length && i < y.tags.length; i++) order = text(x.tags[i], y.tags[i]);
  order ||= x.tags.length - y.tags.length;
  for (let i = 0; order === 0 && i < a.lines.length && i < b.lines.length; i++) order = line(a.lines[i], b.lines[i]);
  order ||= a.lines.length - b.lines.length || payment(a.payment, b.payment);
  return order || (a.note === undefined ? (b.note === undefined ? 0 : -1) : b.note === undefined ? 1 : text(a.note, b.note));
}
function map<A, B>(it: Tree<A>, f: (a: A) => B): Tree<B> {
  return it instanceof Fork ? new Fork(map(it.left, f), it.items.map((a) => f(a)), map(it.right, f)) : (it as Tree<never>);
}`;

const RIVAL = `import { deepEqual } from "fast-equals";
export { pairs } from "./data.js";
export const eq = (pair) => (deepEqual(pair[0], pair[1]) ? 1 : 0);`;

export default async function derive() {
  const imports = `import { eqOrder, mapperTree, ordOrder } from "./data.covary.js";`;
  const made = project({
    "tsconfig.json": tsconfig({ plugins: [PLUGIN] }),
    "src/data.ts": DATA,
    "src/derived.ts": contender(imports, "eqOrder.equals", "ordOrder.compare", "mapperTree.map"),
    "src/by-hand.ts": contender(BY_HAND, "equals", "compare", "map"),
    "out/fast-equals.js": RIVAL,
  });
  made.run(TOOLS.tspc);

  const rows = [];
  for (const [typeClass, inputs] of [
    ["Eq", "pairs"],
    ["Ord", "pairs"],
    ["Mapper", "trees"],
  ]) {
    const names = ["derived", "by-hand", ...(typeClass === "Eq" ? ["fast-equals"] : [])];
    const run = typeClass.toLowerCase();
    const { ns, ratio } = await race(
      Object.fromEntries(names.map((it) => [it, { file: made.inside(`out/${it}.js`), run, inputs }])),
    );
    const against = (name) => `(${ns("derived").toFixed(1)} ns against ${ns(name).toFixed(1)} ns)`;
    rows.push({
      what: `Derived \`${typeClass}\` on nested data, against hand-written code`,
      target: "at most 1.2×",
      result: `${times(ratio("derived", "by-hand"))} ${against("by-hand")}`,
      met: ratio("derived", "by-hand") <= 1.2,
    });
    if (typeClass !== "Eq") continue;
    rows.push({
      what: "Derived `Eq` on nested data, against fast-equals",
      target: "at least 10× faster",
      result: `${times(ratio("fast-equals", "derived"))} ${against("fast-equals")}`,
      met: ratio("fast-equals", "derived") >= 10,
    });
  }
  return rows;
}
