import fs from "node:fs";
import { expect, test } from "vitest";
import { consumer } from "../support/consumer.js";

test("the compiler's code is kept from the second analysis on, and a damaged copy is a miss", () => {
  const project = consumer({}, { version: "7" });
  const folder = project.inside("node_modules/.cache/covary");
  const stored = () => fs.readdirSync(folder).flatMap((it) => (it.endsWith(".code") ? [`${folder}/${it}`] : []));
  let version = 0;
  const analyse = (...flags) => {
    project.write({ "src/main.ts": `export const version = ${version++};` });
    expect(project.covary("check", ...flags)).toMatchObject({ status: 0, stdout: "" });
  };
  analyse();
  analyse("--no-cache");
  expect(stored()).toEqual([]);
  analyse();
  const [name] = stored();
  const code = fs.readFileSync(name);
  analyse();
  expect(fs.readFileSync(name).equals(code)).toBe(true);

  // V8 does not check what follows its header.
  const damaged = Buffer.from(code).fill("A", 1000, 500_000);
  fs.writeFileSync(name, damaged);
  analyse();
  expect(fs.readFileSync(name).equals(damaged)).toBe(false);
});
