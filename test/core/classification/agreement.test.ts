import ts5 from "typescript-5";
import { describe, expect, test } from "vitest";
import { rewriteTransformer } from "../../../transformer/pipeline/rewrites.js";
import { check, execute } from "../../support/check.js";
import { DECLARATIONS, LANGUAGE, NODE, NODE_IMPORTS, WEB } from "./known-types.js";

const IMPORTS = `import { is, match, P, summon, typeTag, type Eq, type Hash, type Ord, type Show } from "covary";`;

/** One line for each use. A use that a type lacks has to be refused, and is never run. */
function rowText({ type, values, others, pattern, same = type, lacks = {} }) {
  const use = (key, code, name, reason) =>
    reason ? `no_${key}: () => ${code}, // error: ${name} "${reason}"` : `${key}: ${code},`;
  const matcher = (it) => `(it: ${type} | undefined) => match(it).with(${it}, () => true).otherwise(() => false)`;
  const cover = (it) => `(it: ${type}) => match(it).with(${it}, () => true).exhaustive()`;
  return `{
    values: (): (${type})[] => [${values}],
    others: [${others}] as unknown[],
    ${use("is", `(it: unknown) => is<${type}>(it)`, "unchecked-type", lacks.test)}
    tag: typeTag<${type}>(),
    sameTag: typeTag<${same}>(),
    patterns: [${[...(lacks.test ? [] : [`P.is<${type}>()`]), ...(pattern ? [pattern] : [])].flatMap((it) => [matcher(it), cover(it)]).join(",\n")}],
    ${use("show", `summon<Show<${type}>>()`, "no-given", lacks.instances)}
    ${use("eq", `summon<Eq<${type}>>()`, "no-given", lacks.instances)}
    ${use("hash", `summon<Hash<${type}>>()`, "no-given", lacks.instances)}
    ${use("ord", `summon<Ord<${type}>>()`, "no-given", lacks.instances ?? lacks.order)}
  },`;
}

const DOM = ["es2022", "dom", "dom.iterable"];

describe.each([
  ["the language", LANGUAGE, {}],
  ["the DOM's library", WEB, { lib: DOM }],
  ["Node's types", [...WEB, ...NODE], { types: ["node"] }],
  ["both, on 5.9", [...WEB, ...NODE], { lib: DOM, types: ["node"] }, ts5],
])("with %s", (_, table, compilerOptions, compiler) => {
  test("tests, tags, patterns and the standard type classes know the same types", () => {
    const source = `${IMPORTS} ${compilerOptions.types ? NODE_IMPORTS : ""} ${DECLARATIONS}
      export const rows: unknown[] = [${table.map(rowText).join("\n")}];`;
    const { cx } = check(source, { compiler, compilerOptions, snapshot: false });
    const { rows } = execute(cx, { before: [rewriteTransformer(cx)] });
    for (const [at, { values, others, is, tag, sameTag, patterns, show, eq, hash, ord }] of rows.entries()) {
      const { type, same, shown } = table[at];
      const says = (value) => expect.soft(value, type);
      const [all, twins] = [values(), values()];
      if (is) says([...all, ...others].map(is)).toEqual([...all.map(() => true), ...others.map(() => false)]);
      for (const pattern of patterns) says(all.every((it) => pattern(it))).toBe(true);
      says(tag.equals(sameTag)).toBe(true);
      const alike = table.filter((it, other) => rows[other].tag.equals(tag) && it.same !== type && it.type !== same);
      says(alike.map((it) => it.type)).toEqual([type]);
      if (!show) continue;
      const pairs = (f) => all.map((a, x) => twins.map((b, y) => f(a, b, x, y)));
      says(show.show(all.at(-1))).toBe(shown);
      says(pairs((a, b) => eq.equals(a, b))).toEqual(pairs((_a, _b, x, y) => x === y));
      says(all.map((it) => hash.hash(it))).toEqual(twins.map((it) => hash.hash(it) | 0));
      if (ord) says(pairs((a, b) => Math.sign(ord.compare(a, b)))).toEqual(pairs((_a, _b, x, y) => Math.sign(x - y)));
    }
  });
});
