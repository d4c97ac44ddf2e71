// Tells one build of covary from another. The version cannot: it is the same for many installs from git.
import fs from "node:fs";
import path from "node:path";
import { digestOf } from "./digest.js";

/** scripts/build.mjs puts the digest of all the code here. */
const STAMPED: string = "unstamped";

/** What `tsc` alone has built has no stamp. */
function digestOfCode(): string {
  const root = path.join(__dirname, "../../..");
  const names = fs.readdirSync(root, { recursive: true, encoding: "utf8" });
  const code = names.filter((it) => /(?<!\.d)\.[jt]s$/.test(it)).sort();
  return digestOf(...code.map((it) => fs.readFileSync(path.join(root, it))));
}

let known = /^[0-9a-f]+$/.test(STAMPED) ? STAMPED : undefined;

export const buildId = (): string => (known ??= digestOfCode());
