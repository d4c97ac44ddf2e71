// Builds and runs one example, then shows its mistakes being refused: `node examples/run.mjs tour`.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

const examples = path.dirname(fileURLToPath(import.meta.url));
const names = fs.readdirSync(examples).filter((it) => fs.existsSync(path.join(examples, it, "src")));
const name = process.argv[2] ?? "tour";
if (!names.includes(name)) {
  console.error(`There is no example "${name}". The examples are: ${names.join(", ")}.`);
  process.exit(2);
}

const folder = path.join(examples, name);
const tspc = path.join(examples, "../node_modules/ts-patch/bin/tspc.js");
// The checkout stands in for an installed package.
const link = path.join(examples, "node_modules/covary");
fs.mkdirSync(path.dirname(link), { recursive: true });
fs.rmSync(link, { force: true });
fs.symlinkSync(path.dirname(examples), link, "junction");

function step(title, args, shouldPass) {
  console.log(`\n# ${title}`);
  const { status } = spawnSync(process.execPath, args, { cwd: folder, stdio: "inherit" });
  if ((status === 0) !== shouldPass) process.exit(1);
}

step("Generate and compile: tspc", [tspc], true);
step("Run: node out/main.js", ["out/main.js"], true);
if (fs.existsSync(path.join(folder, "mistakes"))) {
  step("Refuse the mistakes: tspc -p mistakes", [tspc, "-p", "mistakes"], false);
}
