// Made-up sources for the build benchmarks.

/** A module that uses every feature, and the one before it. */
export const annotatedModule = (at) => `
import { is, match, P, sealed, summon, variance, type Show } from "covary";
import { matchShape${at} } from "./module${at}.covary.js";
${at > 0 ? `import type { Row${at - 1} } from "./module${at - 1}.js";` : ""}

@sealed export abstract class Shape${at} {}
export class Circle extends Shape${at} { constructor(readonly radius: number) { super(); } }
export class Square extends Shape${at} { constructor(readonly side: number) { super(); } }

@variance("+") export class Box${at}<T> {
  constructor(readonly items: readonly T[]) {}
  map<B>(f: (item: T) => B): Box${at}<B> { return new Box${at}(this.items.map(f)); }
}

/** @derive Eq, Show */
export interface Row${at} { readonly id: number; readonly tags: readonly string[] }

export const area = (shape: Shape${at}): number => matchShape${at}(shape, { Circle: (it) => it.radius ** 2, Square: (it) => it.side ** 2 });
export const isRound = (shape: Shape${at}, strict: boolean): boolean =>
  match([shape, strict]).with([Circle, P._], () => true).with([Square, P._], () => false).exhaustive();
export const print = (rows: Row${Math.max(0, at - 1)}[]): string => summon<Show<typeof rows>>().show(rows);
export const isRow = (value: unknown): boolean => is<Row${at}>(value);
`;

/** An ordinary module that imports an earlier one. */
export const plainModule = (at) => `
${at > 0 ? `import { Store${at >> 1} } from "./plain${at >> 1}.js";` : ""}
export interface Item${at} { id: number; name: string; tags: string[]; parent?: Item${at} }
export class Store${at}<T extends { id: number }> {
  private readonly items = new Map<number, T>();
  add(item: T): this { this.items.set(item.id, item); return this; }
  find(test: (item: T) => boolean): T[] { return [...this.items.values()].filter(test); }
  async load(source: Promise<readonly T[]>): Promise<number> { for (const item of await source) this.add(item); return this.items.size; }
}
export function names${at}(items: readonly Item${at}[]): Record<string, number> {
  const store = new Store${at >> 1}<Item${at}>();
  items.forEach((item) => store.add(item));
  return Object.fromEntries(store.find((it) => it.tags.length > 0).map((it) => [it.name.toUpperCase(), it.parent?.id ?? 0]));
}
`;

const files = (count, name, text) =>
  Object.fromEntries(Array.from({ length: count }, (_, at) => [`src/${name}${at}.ts`, text(at)]));
export const annotatedModules = (count) => files(count, "module", annotatedModule);

/** The same modules, each of which also uses Effect's types. */
export const effectModules = (count) =>
  files(
    count,
    "module",
    (at) => `import { Effect, Option } from "./effect/index.js";${annotatedModule(at)}
export const load = (row: Option.Option<Row${at}>): Effect.Effect<number> =>
  Effect.succeed(match(row).with({ _tag: "None" }, () => 0).with({ _tag: "Some" }, (it) => it.value.id).exhaustive());
`,
  );

/** One file in twenty is annotated. */
export const mixedModules = (count) => ({
  ...annotatedModules(count / 20),
  ...files(count - count / 20, "plain", plainModule),
});
