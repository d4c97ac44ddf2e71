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

type Fitting = (value: unknown) => string;
type Results = Map<unknown, { other: unknown; result: unknown }>;

/** What the outermost operation has found so far, by instance and by its first value. */
let known: Map<Fitting, Results> | undefined;

/** Each member that a value fits goes through its parts, which in a recursive type would double the work at each level. */
export function onceFor<Result>(fitsOf: Fitting, compute: (fits: string) => Result, a: unknown, b?: unknown): Result {
  const earlier = known?.get(fitsOf)?.get(a);
  if (earlier && earlier.other === b) return earlier.result as Result;
  const [fits, outer] = [fitsOf(a), known];
  if (!outer && fits.indexOf("1") === fits.lastIndexOf("1")) return compute(fits);
  const all = (known ??= new Map<Fitting, Results>());
  try {
    const result = compute(fits);
    if (typeof a === "object")
      all.set(fitsOf, (all.get(fitsOf) ?? (new Map() as Results)).set(a, { other: b, result }));
    return result;
  } finally {
    known = outer;
  }
}
