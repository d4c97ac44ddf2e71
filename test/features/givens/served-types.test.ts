import { expect, test } from "vitest";
import { rewriteTransformer, rewrittenText } from "../../../transformer/pipeline/rewrites.js";
import { check, execute } from "../../support/check.js";

const result = (files) => {
  const { cx } = check(files);
  return execute(cx, { before: [rewriteTransformer(cx)] }).result;
};

test.each([
  `import { is } from "covary"; export const fits = is;`,
  `export { is as fits } from "covary";`,
  `import * as all from "covary"; export const { is: fits } = all;`,
])("covary's own functions are filled in under any name: %s", (kit) => {
  expect(
    result({ "kit.ts": kit, "main.ts": `import { fits } from "./kit.js"; export const result = fits<string>(1);` }),
  ).toBe(false);
});

test("a derived instance does not serve a wider type, whose further fields it would skip", () => {
  const source = `import { summon, type Eq } from "covary";
    /** @derive Eq */ export interface Named { name: string }
    interface Person { name: string; age: number }
    export const result = summon<Eq<Person>>().equals({ name: "a", age: 1 }, { name: "a", age: 2 });`;
  expect(result(source)).toBe(false);
});

test("a test for an object type does not serve one with a further optional property", () => {
  const source = `import { is, TypeTest } from "covary";
    /** @given */ export const testPoint: TypeTest<{ n: number }> = TypeTest.of("point", (it): it is { n: number } => true);
    export const result = is<{ n: number; label?: string }>({ n: 1, label: 2 });`;
  expect(result(source)).toBe(false);
});

const library = (types) => ({
  "node_modules/kit/package.json": JSON.stringify({ name: "kit" }),
  "node_modules/kit/index.d.ts": types,
});

test.each([
  ["a namespace that becomes a value", `import * as all from "covary"; export const kit = all;`, "kit.is"],
  ["a namespace in an export list", `import * as kit from "covary"; export { kit };`, "kit.is"],
  ["a default import", `import all from "covary"; export const kit = { all };`, "kit.all.is"],
  ["a required module", `import all = require("covary"); export const kit = all;`, "kit.is"],
  ["a dynamic import", `export const kit = () => import("covary");`, "(await kit()).is"],
  ["the type of the module", `export declare const kit: typeof import("covary");`, "kit.is"],
  ["another name for the package", `export { is as kit } from "#cv";`, "kit"],
  ["a library's re-export", `export { kit } from "kit";`, "kit", library(`export { is as kit } from "covary";`)],
  ["a library's namespace", `export * as kit from "kit";`, "kit.is", library(`export * from "covary";`)],
])("a call of covary's is found behind %s", (_, kit, callee, others) => {
  const files = {
    ...others,
    "package.json": JSON.stringify({ imports: { "#cv": "covary" } }),
    "kit.ts": kit,
    "main.ts": `import { kit } from "./kit.js";\nexport const fits = async () => ${callee}<() => 1>(1); // error: unchecked-type`,
  };
  check(files, { snapshot: false });
});

test("covary's functions are filled in where the package has another name", () => {
  const main = `import { is, using as filled, type Show } from "#cv";
    const print = (it: number, show: Show<number> = filled()) => show.show(it);
    export const result = [is<string>(1), print(1)];`;
  const { cx } = check({ "package.json": JSON.stringify({ imports: { "#cv": "covary" } }), "main.ts": main });
  expect(rewrittenText(cx, [...cx.sources][0]).code).not.toMatch(/is<string>\(1\)|print\(1\)/);
});
