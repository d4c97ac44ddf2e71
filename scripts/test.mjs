// Runs Vitest, whose set-up builds and packs the package, and then tsd against that build.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const { bin } = JSON.parse(fs.readFileSync("package.json", "utf8"));

for (const args of [
  ["node_modules/vitest/vitest.mjs", "run"],
  [bin.covary, "generate", "-p", "test-d"],
  ["node_modules/tsd/dist/cli.js", "--files", "test-d/*.test-d.ts"],
]) {
  if (spawnSync(process.execPath, args, { stdio: "inherit" }).status !== 0) process.exit(1);
}
console.log("tsd: passed");
