// Phrases that the messages of several features share.

/** `a`, `a and b`, `a, b and c`. */
export function listed(items: readonly string[], conjunction = "and"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** `a, b, c and 2 other files`. One that is left over is named too. */
export function listedBriefly(items: readonly string[], noun: string): string {
  const [shown, rest] = [items.slice(0, 3), items.slice(3)];
  return listed(rest.length > 1 ? [...shown, counted(rest.length, `other ${noun}`)] : items);
}

export function notAModule(): string {
  return "This call has to be rewritten, and covary rewrites only modules. Add 'export {};' to this file.";
}

/** Follows advice that `covary fix` would try. */
export const BY_FIX = " ('covary fix' does that)";

/** The two ends of a long way. One through a generated schema can have hundreds of steps. */
export function abridged(steps: readonly string[]): readonly string[] {
  return steps.length > 12 ? [...steps.slice(0, 4), "…", ...steps.slice(-4)] : steps;
}
