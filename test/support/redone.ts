import path from "node:path";
import { answersOf } from "../../transformer/core/compiler/facts.js";
import { ROOT } from "./memory.js";

/** The files for which some result of these names was worked out in an analysis, and not taken from an earlier one. */
export function redone({ cx }, ...names) {
  const answers = (names.length > 0 ? names : ["generated", "findings", "fingerprint", "output"]).flatMap((name) => [
    ...(answersOf(cx).get(name)?.values() ?? []),
  ]);
  const files = answers.filter((it) => it.reads !== "recalled").map((it) => path.posix.relative(ROOT, it.key));
  return [...new Set(files)].sort();
}
