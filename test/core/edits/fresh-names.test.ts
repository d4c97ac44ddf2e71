import { expect, test } from "vitest";
import { emitAsText } from "../../support/check.js";
import { describeModules, HEAD, project, textOf } from "../../support/rewritten.js";

const MATCH = `export const result = match(one as unknown).with({ a: P.array(P.select()) }, (it) => it).otherwise(() => 0);`;

test("no new name starts with a dollar sign", () => {
  const cx = project(`import { is } from "covary"; ${HEAD} ${MATCH} export const fits = is<{ a: string[] }>(one);`);
  for (const it of [textOf(cx), emitAsText(cx).get("/project/main.js")]) expect(it).not.toMatch(/\$[a-z]/);
});

test("a name in a comment, after a dollar sign or among the globals is left free", () => {
  const cx = project(`${HEAD} /* value1 $value2 value3Cache */ ${MATCH}`, undefined, {
    "globals.d.ts": "declare const value4: number;",
  });
  expect(textOf(cx)).toMatch(/\bvalue5 =/);
  expect(textOf(cx)).not.toMatch(/\bvalue[1-4] =/);
});

describeModules({
  compiled: {
    "a name that is written with an escape": [
      `const v\\u0061lue1 = 7;
      export const result = (() => match(one).with(1, () => v\\u{61}lue1).otherwise(() => 0))();`,
      7,
    ],
  },
});
