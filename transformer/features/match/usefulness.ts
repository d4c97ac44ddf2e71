// Usefulness, after Maranget's "Warnings for pattern matching" (2007). As in rustc, one pass answers for every arm, and
// constructors that no arm tells apart are explored once. Unlike both, patterns may hold `not` and `and`: they are
// resolved against one constructor at a time, where each becomes a list of plain rows.
//
// For `[true, _]` and `[_, true]` on two booleans, the first column splits into `true` and `false`. Under `true` the
// first arm takes everything. Under `false` only the second is left, and the next column's `false` has no row:
// `[false, false]` is a witness.

export type Pattern<Test> =
  /** `opaque` may or may not match, so it covers nothing. */
  | { readonly is: "any" | "opaque" }
  | { readonly is: "test"; readonly test: Test }
  | { readonly is: "not"; readonly inner: Pattern<Test> }
  | { readonly is: "or" | "and"; readonly parts: readonly Pattern<Test>[] };

export const ANY = { is: "any" } as const;
export const OPAQUE = { is: "opaque" } as const;
export const NOTHING = { is: "or", parts: [] } as const;

/** A set of values on which every test that was asked about depends only on the fields. */
export interface Constructor<Type, Test> {
  readonly fields: readonly Type[];
  /** The patterns that the fields have to match, `false` if no such value passes, or `maybe` if that is unknown. */
  answer(test: Test): readonly Pattern<Test>[] | false | "maybe";
}

/** All that the algorithm asks about types: the constructors that between them hold every value. */
export type Split<Type, Test, Case> = (type: Type, tests: readonly Test[]) => readonly Case[];

/** A value that no arm matches. `undefined` is any value. */
export type Witness<Case> = { readonly of: Case; readonly fields: readonly Witness<Case>[] } | undefined;

interface Report<Case> {
  /** The arms that some value reaches. */
  readonly useful: ReadonlySet<number>;
  readonly witnesses: readonly Witness<Case>[];
}

export class OverBudget extends Error {}

/** Counts steps, for one or several questions. */
export class Budget {
  spent = 0;

  constructor(readonly limit: number) {}

  spend(steps: number): void {
    this.spent += steps;
    if (this.spent > this.limit) throw new OverBudget();
  }
}

/** Each column takes a few frames of the real stack. */
const MAX_DEPTH = 600;

interface Row<Test> {
  readonly arm: number;
  readonly cells: readonly Pattern<Test>[];
  /** Whether a value that fits the cells surely matches. */
  readonly sure: boolean;
}

interface Pending<Test> extends Row<Test> {
  /** False where the row's usefulness is settled by another branch, and it only shields later rows. */
  readonly asked: boolean;
}

type Fit<Test> = Omit<Row<Test>, "arm">;

export function checkUsefulness<Type, Test, Case extends Constructor<Type, Test>>(
  split: Split<Type, Test, Case>,
  type: Type,
  arms: readonly Pattern<Test>[],
  limits: { readonly budget: Budget; readonly witnesses: number },
): Report<Case> {
  const { budget } = limits;
  const useful = new Set<number>();

  function explore(
    types: readonly Type[],
    all: readonly Pending<Test>[],
    wanted: number,
    depth: number,
  ): Witness<Case>[][] {
    budget.spend(depth > MAX_DEPTH ? Infinity : 1 + all.length);
    const isOpen = (row: Pending<Test>): boolean => row.asked && !useful.has(row.arm);
    const closing = all.findIndex((it) => it.sure && it.cells.every((cell) => cell.is === "any"));
    const reachable = closing < 0 ? all : all.slice(0, closing + 1);
    const needed = closing < 0 ? wanted : 0;
    const rows = needed > 0 ? reachable : reachable.slice(0, reachable.findLastIndex(isOpen) + 1);
    if (needed === 0 && rows.length === 0) return [];

    const column = types.findIndex((_, at) => rows.some((it) => it.cells[at]?.is !== "any"));
    const [head, ...others] = column < 0 ? [] : types.slice(column);
    if (head === undefined) {
      for (const row of rows) if (row.asked) useful.add(row.arm);
      return needed > 0 ? [types.map(() => undefined)] : [];
    }

    const tests = new Set<Test>();
    for (const row of rows) collectTests(row.cells[column] ?? ANY, tests);
    const branches = branchesOf(split(head, [...tests]), rows, column, budget);
    const skipped = types.slice(0, column).map(() => undefined);
    const found: Witness<Case>[][] = [];
    // Every other branch has the rows of an untested one and more. So that one settles the wildcard rows, and if it
    // has no witness, none has.
    const untested = branches.find((it) => it.isUntested);
    let left = needed;
    for (const branch of untested ? [untested, ...branches.filter((it) => it !== untested)] : branches) {
      const isSettled = untested !== undefined && branch !== untested;
      const below = branch.rows.map(({ row, fit }) => ({
        arm: row.arm,
        cells: [...fit.cells, ...row.cells.slice(column + 1)],
        sure: row.sure && fit.sure,
        asked: row.asked && !(isSettled && row.cells[column]?.is === "any"),
      }));
      const { length } = branch.fields;
      const missing = explore([...branch.fields, ...others], below, left, depth + 1);
      for (const of of branch.cases) {
        for (const it of missing) found.push([...skipped, { of, fields: it.slice(0, length) }, ...it.slice(length)]);
      }
      left = branch === untested && missing.length === 0 ? 0 : Math.min(left, Math.max(0, needed - found.length));
    }
    return found.slice(0, needed);
  }

  const rows = arms.map((it, arm) => ({ arm, cells: [it], sure: true, asked: true }));
  return { witnesses: explore([type], rows, limits.witnesses, 0).map((it) => it[0]), useful };
}

interface Branch<Type, Test, Case> {
  readonly cases: Case[];
  readonly fields: readonly Type[];
  readonly rows: readonly { readonly row: Pending<Test>; readonly fit: Fit<Test> }[];
  readonly isUntested: boolean;
}

/** Constructors whose fields no row looks at share a branch if they leave the same rows. */
function branchesOf<Type, Test, Case extends Constructor<Type, Test>>(
  cases: readonly (Case & Constructor<Type, Test>)[],
  rows: readonly Pending<Test>[],
  column: number,
  budget: Budget,
): Branch<Type, Test, Case>[] {
  const branches = new Map<unknown, Branch<Type, Test, Case>>();
  for (const one of cases) {
    const kept = rows.flatMap((row, at) =>
      fitsOf(row.cells[column] ?? ANY, one, false, budget).map((fit) => ({ row, at, fit })),
    );
    const isShallow = kept.every(({ fit }) => isWild(fit));
    const key = isShallow ? kept.map(({ at, fit }) => `${at}${fit.sure ? "" : "?"}`).join() : one;
    const known = branches.get(key);
    if (known) known.cases.push(one);
    else {
      branches.set(key, {
        cases: [one],
        fields: isShallow ? [] : one.fields,
        rows: isShallow ? kept.map(({ row, fit }) => ({ row, fit: { cells: [], sure: fit.sure } })) : kept,
        isUntested: kept.every(({ row }) => row.cells[column]?.is === "any"),
      });
    }
  }
  return [...branches.values()];
}

const isWild = (fit: Fit<unknown>): boolean => fit.cells.every((it) => it.is === "any");

/** The ways in which a value of one constructor can match a pattern, or fail to if `negated`. */
function fitsOf<Test>(
  pattern: Pattern<Test>,
  one: Constructor<unknown, Test>,
  negated: boolean,
  budget: Budget,
): Fit<Test>[] {
  budget.spend(1);
  const whole = (sure: boolean): Fit<Test> => ({ cells: one.fields.map(() => ANY), sure });
  switch (pattern.is) {
    case "any":
      return negated ? [] : [whole(true)];
    case "opaque":
      return [whole(false)];
    case "not":
      return fitsOf(pattern.inner, one, !negated, budget);
    case "test": {
      const cells = one.answer(pattern.test);
      if (cells === "maybe") return [whole(false)];
      if (!cells) return negated ? [whole(true)] : [];
      if (!negated) return [{ cells, sure: true }];
      return cells.flatMap((inner, at) =>
        inner.is === "any" ? [] : [{ cells: whole(true).cells.with(at, { is: "not", inner }), sure: true }],
      );
    }
  }
  const parts = pattern.parts.map((it) => fitsOf(it, one, negated, budget));
  if ((pattern.is === "or") !== negated) {
    const total = parts.flat().find((it) => it.sure && isWild(it));
    return total ? [total] : parts.flat();
  }
  const both = (a: Fit<Test>, b: Fit<Test>): Fit<Test> => ({
    cells: a.cells.map((it, at) => allOf([it, b.cells[at] ?? ANY])),
    sure: a.sure && b.sure,
  });
  return parts.reduce(
    (all, fits) => {
      budget.spend(all.length * fits.length * (1 + one.fields.length));
      return all.flatMap((a) => fits.map((b) => both(a, b)));
    },
    [whole(true)],
  );
}

export function allOf<Test>(patterns: readonly Pattern<Test>[]): Pattern<Test> {
  const parts = patterns.filter((it) => it.is !== "any");
  return parts.length > 1 ? { is: "and", parts } : (parts[0] ?? ANY);
}

export function collectTests<Test>(pattern: Pattern<Test>, tests: Set<Test>): void {
  if (pattern.is === "test") tests.add(pattern.test);
  else if (pattern.is === "not") collectTests(pattern.inner, tests);
  else if ("parts" in pattern) for (const part of pattern.parts) collectTests(part, tests);
}
