// Packs the package once, for every end-to-end test.
import { execSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { repository } from "./paths.js";

export default function setup({ provide }) {
  const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "covary-test-")));
  const printed = execSync(`npm pack --silent --pack-destination "${scratch}"`, { cwd: repository, encoding: "utf8" });
  const tarball = path.join(scratch, printed.trim().split("\n").at(-1));
  execSync(`tar -xzf "${tarball}"`, { cwd: scratch });
  provide("scratch", scratch);
  provide("tarball", tarball);
  return () => fs.rmSync(scratch, { recursive: true, force: true });
}
