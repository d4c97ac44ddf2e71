// What the instances of a union call where only a test tells its members apart.

/** A `1` for each member that a value fits, and a `0` for each other. A member without a test fits all. */
export function membersFitting(value: unknown, tests: readonly ({ is(it: unknown): boolean } | undefined)[]): string {
  const fits = tests.map((it) => (it === undefined || it.is(value) ? "1" : "0")).join("");
  if (fits.includes("1")) return fits;
  throw new TypeError(
    "A value is of no member of its union, so its instance cannot go on. Test the value with checkedCast.",
  );
}

export const longest = (texts: readonly string[]): string => texts.reduce((a, b) => (b.length > a.length ? b : a));
