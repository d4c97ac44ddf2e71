// Sealed types of any width. Each program exports `result`, which is its number of cases.

export const each = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join("\n");

/** A match with a key for each case, and one with a default. */
const program = (count, { types, self = "Wide", key = (at) => `k${at}`, last }) => `
  import { cases } from "covary";
  import { matchWide } from "./main.covary.js";
  ${types}
  const last: ${self} = ${last};
  const all = (wide: ${self}): number => matchWide(wide, { ${each(count, (at) => `${key(at)}: (it) => it.v${at} + ${at},`)} });
  const first = (wide: ${self}): number => matchWide(wide, { ${key(0)}: (it) => it.v0, _: () => 0 });
  export const result = all(cases(last)) + first(last);`;

const union = (count, member, head = "Wide", more = {}) =>
  program(count, {
    types: `/** @sealed */ export type ${head} = ${each(count, (at) => `| ${member(at)}`)};`,
    last: `{ kind: "k${count - 1}", v${count - 1}: 1 }`,
    ...more,
  });

const classes = (count, types, line, self = "Wide") =>
  program(count, { types: types + each(count, line), self, key: (at) => `C${at}`, last: `new C${count - 1}()` });

export const WIDE_SEALED = {
  "a union": (count) => union(count, (at) => `{ kind: "k${at}"; v${at}: number }`),
  "a generic union": (count) =>
    union(count, (at) => `{ kind: "k${at}"; v${at}: T }`, "Wide<T>", { self: "Wide<number>" }),
  "a union of intersections with a parameter": (count) =>
    union(count, (at) => `(T & { kind: "k${at}"; v${at}: number })`, "Wide<T>", { self: "Wide<{ id?: 1 }>" }),
  "a member with many tags": (count) => `import { matchWide } from "./main.covary.js";
    /** @sealed */ export type Wide = { kind: ${each(count - 1, (at) => `| "k${at}"`)} } | { kind: "last"; size: number };
    const last = { kind: "last", size: ${count} } as Wide;
    export const result = matchWide(last, { ${each(count - 1, (at) => `k${at}: (it): 0 => (it.kind satisfies "k${at}") && 0,`)} last: (it) => it.size });`,
  "a union of literals": (count) => `import { matchWide } from "./main.covary.js";
    /** @sealed */ export type Wide = ${each(count, (at) => `| "k${at}"`)};
    export const result = matchWide("k${count - 1}", { ${each(count, (at) => `k${at}: () => ${at + 1},`)} });`,
  "a union of classes": (count) =>
    classes(
      count,
      `/** @sealed */ export type Wide = ${each(count, (at) => `| C${at}`)};`,
      (at) => `export class C${at} { v${at} = 1; }`,
    ),
  "a class": (count) =>
    classes(
      count,
      "/** @sealed */ export abstract class Wide {}",
      (at) => `export class C${at} extends Wide { v${at} = 1; }`,
    ),
  "an interface": (count) =>
    classes(
      count,
      "/** @sealed */ export interface Wide {}",
      (at) => `export class C${at} implements Wide { v${at} = 1; }`,
    ),
  "a covariant class": (count) =>
    classes(
      count,
      "/** @sealed @variance + */ export abstract class Wide<T> { abstract get(): T | undefined; }",
      (at) => `export class C${at}<T> extends Wide<T> { v${at} = 1; get(): T | undefined { return undefined; } }`,
      "Wide<string>",
    ),
  "a GADT": (count) =>
    classes(
      count,
      "/** @sealed */ export abstract class Wide<T> {}",
      (at) => `export class C${at} extends Wide<number> { v${at} = 1; }`,
      "Wide<number>",
    ),
  "nested hierarchies": (count) =>
    classes(
      count,
      `/** @sealed */ export abstract class Wide {}
       ${each(count / 2, (at) => `/** @sealed */ export abstract class G${at} extends Wide {}`)}`,
      (at) => `export class C${at} extends G${at >> 1} { v${at} = 1; }`,
    ),
};
