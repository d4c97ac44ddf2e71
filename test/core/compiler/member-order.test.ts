import { expect, test } from "vitest";
import { compile, emitAsText } from "../../support/check.js";

test.each([
  [`Record<Part, 1>`, "mid top low"],
  [`Record<"top" | "low", 1>`, "top low"],
  [`Partial<Readonly<Record<Part, 1>>>`, "mid top low"],
  [`Record<keyof Row, 1>`, "top mid low"],
  [`Omit<Row, "mid">`, "top low"],
  [`Pick<Row, "low" | "mid">`, "low mid"],
  [`{ own: 1 } & Record<Part, 1>`, "own mid top low"],
  [`Record<Level, 1>`, "top low"],
])("the members of %s have one order, whichever key the checker met first", (type, order) => {
  const outputAfter = (keys) => {
    const { cx } = compile({
      "first.ts": `/** @derive Eq */ export interface First { it: [${keys}] }`,
      "main.ts": `import { is, typeTag } from "covary";
        type Part = "mid" | "top" | "low";
        interface Row { top: 1; mid: 1; low: 1 }
        enum Level { High = "top", Base = "low" }
        type Tested = ${type};
        export const all = [(it: unknown) => is<Tested>(it), typeTag<Part>()];`,
    });
    return emitAsText(cx).get("/project/main.js");
  };
  const output = outputAfter(`"low", "mid", "top"`);
  expect([...new Set(output.match(/(?<=\w\.)(top|mid|low|own)\b/g))].join(" ")).toBe(order);
  expect(outputAfter(`"top", "mid", "low"`)).toBe(output);
});
