// The programs that a project builds, serves or tests with, and for which there is no recipe.
import picomatch from "picomatch";
import { listed } from "../../../core/diagnostics/wording.js";
import { relativeName } from "../../common/problem.js";
import type { Setup } from "./setup.js";

const MAIN_SCRIPT = /^(build|dev|start|test)(:|$)/;
/** They run other scripts, which are looked at by themselves. */
const DELEGATING = /^(npm|pnpm|yarn|bun|run-[sp]|npm-run-all2?|concurrently|conc|turbo|nx|lerna|wireit)$/;
/** They compile none of the project's TypeScript. */
const IDLE = new Set(
  [
    "node covary echo printf exit true test [ export cd rm rimraf del del-cli premove mkdir mkdirp cp cpy copyfiles mv ln",
    "shx chmod touch cat sed grep find sleep wait-on git docker sh bash eslint oxlint biome xo tsd publint attw knip",
    "size-limit terser tailwindcss postcss sass prisma tsc-alias typedoc patch-package serve",
  ].flatMap((it) => it.split(" ")),
);

/** It has to come after every recipe. */
export function reportUnknownTools(setup: Setup): void {
  const [commands, names] = [setup.commands(), Object.keys(setup.manifest.scripts ?? {})];
  const scripts = new Set(names.filter((it) => MAIN_SCRIPT.test(it)));
  const unknown = new Map<string, string>();
  for (const script of scripts) {
    for (const { program, args } of commands.filter((it) => it.script === script)) {
      const patterns = DELEGATING.test(program) ? args.map((it) => it.value.replace(/^(p?npm|yarn):/, "")) : undefined;
      for (const it of patterns ? names : [])
        if (picomatch.isMatch(it, patterns?.filter(Boolean) ?? [])) scripts.add(it);
      const isKnown = patterns !== undefined || setup.known.has(program) || IDLE.has(program);
      if (!isKnown && !unknown.has(program)) unknown.set(program, script);
    }
  }
  if (unknown.size === 0) return;
  const named = listed([...unknown].map(([program, script]) => `'${program}' (in the script "${script}")`));
  setup.draft.leave(
    `${relativeName(setup.manifestName)} runs ${named}, which init cannot set up. TypeScript compiled there is neither checked ` +
      `nor rewritten. A tool that has Node load it needs covary/register preloaded (covary's docs/runners.md), a bundler ` +
      `needs a plugin (docs/bundlers.md), and any other needs the output of 'covary build'.`,
  );
}
