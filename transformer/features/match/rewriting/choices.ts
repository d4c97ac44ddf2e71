// The condition that one of several options fits.
import { conjunction, disjunction, effectOf, step, type Step } from "../../../core/edits/condition-steps.js";
import type { MatchSite, Selections } from "./site.js";
import { selectionsOf } from "../reading/selections.js";
import type { SourcePattern } from "../reading/source-pattern.js";

/** The first option that fits sets its selections, and clears those of the others. */
export function choice(
  site: MatchSite,
  options: readonly SourcePattern[],
  selections: Selections,
  stepsOf: (option: SourcePattern, own: Selections, at: number) => Step[],
): Step[] {
  const names = selectionsOf({ is: "or", parts: options });
  const variables = new Map(names.map((it) => [it, site.temporary(it ?? "selected")]));
  const choices = options.map((option, at) => {
    const own: Selections = new Map();
    const steps = stepsOf(option, own, at);
    const stores = [...variables].map(([name, variable]) => `${variable} = ${own.get(name) ?? "void 0"}`);
    return stores.length > 0 ? [...steps, step(`(${stores.join(", ")}, true)`)] : steps;
  });
  for (const [name, variable] of variables) selections.set(name, variable);
  return [step(disjunction(choices.map(conjunction)), effectOf(choices.flat()))];
}
