import { describe, expect, test } from "vitest";
import { consumer, PLUGIN, tsconfig } from "../support/consumer.js";
import { SOUND, UNSOUND, UNSOUND_ERROR } from "./programs.js";

test.each(["5.9", "6", "7"])("stock tsc %s compiles what is generated, and refuses a wrong annotation", (version) => {
  const project = consumer({ "src/main.ts": SOUND }, { version });
  expect(project.covary("generate").status).toBe(0);
  expect(project.tsc()).toMatchObject({ status: 0, text: "" });
  expect(project.node("out/main.js").text).toBe("square\n");

  project.write({ "src/pen.ts": UNSOUND, "src/main.ts": SOUND.replace(`, Square: () => "square"`, "") });
  expect(project.covary("generate").stdout).toMatch(UNSOUND_ERROR);
  const { text } = project.tsc("--noEmit");
  expect(text).toContain("Pen: put is contravariant in T");
  expect(text).toMatch(/'Square' is missing/);
});

describe.each(["5.9", "6"])("tspc on %s", (version) => {
  test("generates and compiles in one run, and reports once, at the user's line", () => {
    const project = consumer({ "src/main.ts": SOUND }, { version });
    expect(project.tspc()).toMatchObject({ status: 0, text: "" });
    expect(project.node("out/main.js").text).toBe("square\n");

    project.write({ "src/pen.ts": UNSOUND });
    for (const flags of [[], ["--noEmit"]]) {
      const { status, text } = project.tspc(...flags);
      expect(status).not.toBe(0);
      expect(text.trim().split("\n")).toEqual([expect.stringMatching(UNSOUND_ERROR)]);
    }
  });
});

test("tspc refuses an unknown option in one line", () => {
  const project = consumer({
    "src/main.ts": SOUND,
    "tsconfig.json": tsconfig({ plugins: [{ ...PLUGIN, checkInout: true }] }),
  });
  expect(project.tspc()).toMatchObject({
    status: 2,
    text: expect.stringMatching(/^error: Unknown covary option "checkInout".*\n$/),
  });
});

test("the compiler's own errors show no phantom", () => {
  const project = consumer({
    "src/cell.ts": `/** @variance = */ export class Cell<T> { constructor(public value: T) {} }
      export const wide = (it: Cell<string>): Cell<string | number> => it;`,
  });
  for (const { text } of [project.tspc(), project.covary("build")]) {
    expect(text).toContain("error TS2322");
    expect(text).not.toMatch(/\$variance|Within|Range/);
  }
});
