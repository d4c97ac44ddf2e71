import { spawnSync } from "node:child_process";
import path from "node:path";
import { expect, inject, test } from "vitest";
import { consumer } from "../support/consumer.js";
import { repository } from "../support/paths.js";

test.each([
  ["publint", ["--strict"]],
  ["attw", []],
])("%s passes", (tool, flags) => {
  const { status, stdout } = spawnSync(
    path.join(repository, "node_modules/.bin", tool),
    [inject("tarball"), ...flags],
    { encoding: "utf8" },
  );
  expect(status, stdout).toBe(0);
});

test("the ES module and the CommonJS copy work together", () => {
  const project = consumer({
    "both.mjs": `
      import { createRequire } from "node:module";
      import { MatchError } from "covary";
      const other = createRequire(import.meta.url)("covary");
      console.log(other.MatchError !== MatchError, new other.MatchError(1) instanceof MatchError);`,
  });
  expect(project.node("both.mjs").text).toBe("true true\n");
});
