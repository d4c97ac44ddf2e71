// What a pattern passes to its handler.
import { knownPartsOf, type SelectionName, type SourcePattern } from "./source-pattern.js";

/** The parts whose selections reach the handler. They are in the order in which they are written, as a handler's keys are. */
function selectingParts(pattern: SourcePattern): readonly SourcePattern[] {
  if (pattern.is === "tuple" && pattern.rest) return [...pattern.before, pattern.rest, ...pattern.after];
  return pattern.is === "not" || pattern.is === "shape" ? [] : knownPartsOf(pattern);
}

/** The selections that are known. A pattern made at run time may have others. */
export function selectionsOf(pattern: SourcePattern): SelectionName[] {
  const inner = selectingParts(pattern).flatMap(selectionsOf);
  return [...new Set(pattern.is === "select" ? [...inner, pattern.name] : inner)];
}

/** How many anonymous selections one value can fill. */
export function countAnonymous(pattern: SourcePattern): number {
  const counts = selectingParts(pattern).map(countAnonymous);
  if (pattern.is === "or") return counts.reduce((most, it) => Math.max(most, it), 0);
  return counts.reduce((sum, it) => sum + it, Number(pattern.is === "select" && pattern.name === undefined));
}
