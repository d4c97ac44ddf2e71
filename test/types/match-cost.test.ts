// What a wide match costs `tsc`. The floor shows that the arms were really checked.
import { expect, test } from "vitest";
import { compile } from "../support/check.js";

const each = (line) => Array.from({ length: 33 }, (_, at) => line(at)).join("\n");

test.each([
  [
    "sealed classes",
    `/** @sealed */ export abstract class S {} ${each((at) => `export class C${at} extends S { v${at} = 1; }`)}`,
    (at) => `C${at}`,
  ],
  [
    "discriminated unions",
    `export type S = ${each((at) => `| { kind: "k${at}"; v${at}: number }`)};`,
    (at) => `{ kind: "k${at}" }`,
  ],
])("66 arms on a pair of 33-case %s", (_, declarations, pattern) => {
  const arms = (at) => `
    .with([${pattern(at)}, ${pattern(at)}], ([x, y]) => x.v${at} + y.v${at})
    .with([${pattern(at)}, P._], ([x]) => x.v${at})`;
  const { cx, errors, typeErrors } = compile(`import { match, P } from "covary"; ${declarations}
    export const f = (a: S, b: S): number => match([a, b]) ${each(arms)}.exhaustive();`);
  expect([...errors, ...typeErrors()]).toEqual([]);
  expect(cx.program.getInstantiationCount()).toBeGreaterThan(20_000);
  expect(cx.program.getInstantiationCount()).toBeLessThanOrEqual(100_000);
});
