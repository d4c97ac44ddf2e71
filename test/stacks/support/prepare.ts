// With COVARY_STACKS=<folder>, installed projects are kept there, and get today's `dist/` in place of a new build.
import { execSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import pack from "../../support/pack.js";
import { repository } from "../../support/paths.js";

export default function setup(context) {
  const kept = process.env.COVARY_STACKS;
  if (!kept) return pack(context);
  fs.mkdirSync(kept, { recursive: true });
  const scratch = fs.realpathSync(kept);
  const { files } = JSON.parse(fs.readFileSync(path.join(repository, "package.json"), "utf8"));
  fs.rmSync(path.join(scratch, "package"), { recursive: true, force: true });
  for (const it of [...files, "package.json"])
    fs.cpSync(path.join(repository, it), path.join(scratch, "package", it), { recursive: true });
  execSync("tar -czf covary.tgz package", { cwd: scratch });
  context.provide("scratch", scratch);
  context.provide("tarball", path.join(scratch, "covary.tgz"));
  return undefined;
}
