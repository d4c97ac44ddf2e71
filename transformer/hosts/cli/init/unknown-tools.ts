// The scripts that build, serve or test with a program for which there is no recipe.
import { listedBriefly } from "../../../core/diagnostics/wording.js";
import { relativeName } from "../../common/problem.js";
import type { Setup } from "./setup.js";

const MAIN_SCRIPTS = ["build", "dev", "test"];
/** They run other scripts, which are looked at by themselves. */
const DELEGATING = /^(npm|pnpm|yarn|run-[sp]|npm-run-all2?|concurrently|conc|turbo|lerna|wireit|covary)$/;
const IDLE = /^(echo|exit|true|cd|rm|rimraf|del|mkdir|cp|mv|shx|chmod|eslint|oxlint|biome|xo|tsd|publint|attw)$/;

/** It has to come after every recipe. */
export function reportUnknownTools(setup: Setup): void {
  for (const script of MAIN_SCRIPTS) {
    const programs = setup
      .commands()
      .flatMap((it) => (it.script === script && !IDLE.test(it.program) ? it.program : []));
    if (programs.length === 0 || programs.some((it) => setup.known.has(it) || DELEGATING.test(it))) continue;
    const named = listedBriefly(
      [...new Set(programs)].map((it) => `'${it}'`),
      "program",
    );
    setup.draft.leave(
      `The script "${script}" in ${relativeName(setup.manifestName)} runs ${named}, which init cannot set up. ` +
        `If that compiles your TypeScript, give it one of the plugins in covary's docs/bundlers.md, or the output of 'covary build'.`,
    );
  }
}
