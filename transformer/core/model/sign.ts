/** What a user can declare. */
export type DeclaredSign = "+" | "-" | "=";

/** A variance, or a position. `*` is that of a parameter that is never used. */
export type Sign = DeclaredSign | "*";

export function isDeclaredSign(word: string): word is DeclaredSign {
  return word === "+" || word === "-" || word === "=";
}

/** The position reached by going through `inner` while in `outer`. */
export function compose(outer: DeclaredSign, inner: DeclaredSign): DeclaredSign;
export function compose(outer: Sign, inner: Sign): Sign;
export function compose(outer: Sign, inner: Sign): Sign {
  if (outer === "*" || inner === "*") return "*";
  if (outer === "=" || inner === "=") return "=";
  return outer === inner ? "+" : "-";
}

/** The variance of a parameter that is used in both positions. */
export function join(a: Sign, b: Sign): Sign {
  return a === "*" ? b : b === "*" || a === b ? a : "=";
}

/** Whether a parameter of this variance may stand in this position. */
export function allows(variance: Sign, position: Sign): boolean {
  return join(variance, position) === variance;
}

export const SIGN_WORDS: Record<Sign, string> = {
  "+": "covariant",
  "-": "contravariant",
  "=": "invariant",
  "*": "unused",
};
