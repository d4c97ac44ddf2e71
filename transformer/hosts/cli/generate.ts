// `covary generate` and `covary check`. Both analyse as `covary build` does, so that each can use the others' work.
import { counted } from "../../core/diagnostics/wording.js";
import { findConfig } from "../common/config.js";
import { outcomesWithLinked } from "../common/linked.js";
import { projectsOf, type Outcome, type Request } from "../common/outcome.js";
import type { Flags } from "./flags.js";
import { bundledOutputOf } from "./library.js";
import { finish } from "./report.js";
import { watch } from "./watch.js";

export function generate(flags: Flags): number | Promise<number> {
  if (flags.watch) return watch(flags);
  const outcomes = outcomesOf(flags, { writes: true, rewrites: "ahead" });
  const errors = outcomes.flatMap((it) => [...it.errors, ...it.excluded]);
  const changed = outcomes.reduce((sum, it) => sum + it.changes.size, 0);
  return finish(errors, flags, `${counted(changed, "generated file")} changed`);
}

export function check(flags: Flags): number {
  const errors = outcomesOf(flags, { rewrites: "unneeded" }).flatMap((it) => [
    ...it.errors,
    ...it.stale,
    ...bundledOutputOf(it.configName),
    ...it.excluded,
  ]);
  return finish(errors, flags, "nothing written");
}

function outcomesOf({ project, cache }: Flags, request: Request): Outcome[] {
  return outcomesWithLinked(projectsOf(findConfig(project), { cache }), { ...request, sharing: "files", cache });
}
