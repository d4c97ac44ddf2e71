// Phrases that the messages of several features share.

/** `a`, `a and b`, `a, b and c`. */
export function listed(items: readonly string[], conjunction = "and"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function notAModule(): string {
  return "This call has to be rewritten, and covary rewrites only modules. Add 'export {};' to this file.";
}

/** Follows advice that `covary fix` would try. */
export const BY_FIX = " ('covary fix' does that)";
