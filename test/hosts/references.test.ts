// Projects that use the sources of others.
import { expect, test } from "vitest";
import { consumer, tsconfig } from "../support/consumer.js";

const part = (references: string[], options = {}) =>
  tsconfig({ composite: true, ...options }, { references: references.map((it) => ({ path: `../${it}` })) });

test("a project's files stay its own, however many references away", () => {
  const project = consumer({
    "tsconfig.json": { files: [], references: [{ path: "a" }] },
    "a/tsconfig.json": part(["b"], { module: "esnext", moduleResolution: "bundler" }),
    "a/src/main.ts": `export * from "../../b/src/index";`,
    "b/tsconfig.json": part(["c"]),
    "b/src/index.ts": `export * from "../../c/src/box.js";`,
    "c/tsconfig.json": part([]),
    "c/src/box.ts": `/** @variance + */ export class Box<T> {}`,
  });
  expect(project.covary("generate").status).toBe(0);
  expect(project.read("c/src/box.covary.ts")).toContain(`from "./box.js"`);
  expect(project.covary("check").status).toBe(0);
});
