// A file that was loaded before the hooks has run as it was written. That must not pass in silence.
import fs from "node:fs";
import { isDependency, isTypeScript } from "../compiling/units.js";
import { bypassed, loader } from "./commonjs.js";
import { open, refuseErrors } from "./loading.js";

const IS_OURS = /covary[\\/](register$|.*[\\/]runners[\\/]register\.js$)/;
const IMPORTS_US = /^import\s*["']covary\/register["']/m;

export function refuseEarlierFiles(): void {
  for (const name of Object.keys(loader._cache).filter((it) => isTypeScript(it) && !isDependency(it))) {
    const unit = open(name);
    refuseErrors(unit);
    if (unit.rewrite) throw bypassed(name);
  }
  // Node does not say which ES modules it has loaded, so one that comes first is refused whatever it holds.
  const words = [...(process.env["NODE_OPTIONS"] ?? "").split(/\s+/), ...process.execArgv];
  const args = words.flatMap((it) => it.replace(/"/g, "").split(/(?<=^--\w+)=/));
  const given = (flags: readonly string[]): string[] => args.filter((_, at) => flags.includes(args[at - 1] ?? ""));
  const preloads = [...given(["-r", "--require"]), ...given(["--import"])];
  const own = preloads.findIndex((it) => IS_OURS.test(it));
  const earlier = preloads
    .slice(0, Math.max(own, 0))
    .find((it) => isTypeScript(it) && given(["--import"]).includes(it));
  if (earlier !== undefined) throw bypassed(earlier);
  // All that an ES module imports is loaded before any of it runs.
  const [, entry = ""] = process.argv;
  const isUnseenEntry = own < 0 && isTypeScript(entry) && !loader._cache[entry] && fs.existsSync(entry);
  if (isUnseenEntry && IMPORTS_US.test(fs.readFileSync(entry, "utf8"))) throw bypassed(entry);
}
