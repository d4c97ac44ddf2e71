// What a pattern passes to its handler.
import { knownPartsOf, type SelectionName, type SourcePattern } from "./source-pattern.js";

/** The parts whose selections reach the handler. */
function selectingParts(pattern: SourcePattern): readonly SourcePattern[] {
  return pattern.is === "not" || pattern.is === "shape" ? [] : knownPartsOf(pattern);
}

/** The selections that are known. A pattern made at run time may have others. */
export function selectionsOf(pattern: SourcePattern): SelectionName[] {
  const inner = selectingParts(pattern).flatMap(selectionsOf);
  return [...new Set(pattern.is === "select" ? [...inner, pattern.name] : inner)];
}

export function hasHiddenSelections(pattern: SourcePattern): boolean {
  if (pattern.is === "unknown") {
    const { typed } = pattern;
    if (!typed || typed.is === "at-most" || typed.is === "custom") return true;
  }
  return selectingParts(pattern).some(hasHiddenSelections);
}

/** How many anonymous selections one value can fill. */
export function countAnonymous(pattern: SourcePattern): number {
  const counts = selectingParts(pattern).map(countAnonymous);
  if (pattern.is === "or") return counts.reduce((most, it) => Math.max(most, it), 0);
  return counts.reduce((sum, it) => sum + it, Number(pattern.is === "select" && pattern.name === undefined));
}
