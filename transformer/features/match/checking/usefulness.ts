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
  /** It has no values to miss, though an arm may be written for it. */
  readonly isVacuous?: boolean;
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

/** Rows share their tails, so the same question has the same lists when it comes up again. */
type List<Item> = { readonly id: number; readonly head: Item; readonly tail: List<Item> } | undefined;

interface Row<Test> {
  readonly arm: number;
  /** It ends where only wildcards would follow. */
  readonly cells: List<Pattern<Test>>;
  /** Whether a value that fits the cells surely matches. */
  readonly sure: boolean;
  /** False where the row's usefulness is settled by another branch, and it only shields later rows. */
  readonly asked: boolean;
}

interface Fit<Test> {
  readonly cells: readonly Pattern<Test>[];
  readonly sure: boolean;
}

export function checkUsefulness<Type, Test, Case extends Constructor<Type, Test>>(
  split: Split<Type, Test, Case>,
  type: Type,
  arms: readonly Pattern<Test>[],
  limits: { readonly budget: Budget; readonly witnesses: number },
): Report<Case> {
  const { budget } = limits;
  const useful = new Set<number>();

  let lists = 0;
  const prepend = <Item>(items: readonly Item[], rest: List<Item>): List<Item> =>
    items.reduceRight((tail, head) => ({ id: lists++, head, tail }), rest);
  const cellsOf = (cells: readonly Pattern<Test>[], rest: List<Pattern<Test>>): List<Pattern<Test>> =>
    prepend(rest ? cells : cells.slice(0, cells.findLastIndex((it) => it.is !== "any") + 1), rest);
  /** The questions that had no witness. Each item of an array leaves some rows, and many ways leave the same ones. */
  const settled = new Set<string>();

  /** A witness may end early, where any values would do for the columns that are left. */
  function explore(types: List<Type>, all: readonly Row<Test>[], wanted: number, depth: number): Witness<Case>[][] {
    budget.spend(depth > MAX_DEPTH ? Infinity : 1 + all.length);
    const isOpen = (row: Row<Test>): boolean => row.asked && !useful.has(row.arm);
    const closing = all.findIndex((it) => it.sure && !it.cells);
    const reachable = closing < 0 ? all : all.slice(0, closing + 1);
    const needed = closing < 0 ? wanted : 0;
    let rows = needed > 0 ? reachable : reachable.slice(0, reachable.findLastIndex(isOpen) + 1);
    if (needed === 0 && rows.length === 0) return [];
    if (rows.every((it) => !it.cells)) {
      for (const row of rows) if (row.asked) useful.add(row.arm);
      return needed > 0 ? [[]] : [];
    }

    const skipped: undefined[] = [];
    let columns = types;
    for (; columns && rows.every((it) => headOf(it).is === "any"); columns = columns.tail) {
      rows = rows.map((it) => ({ ...it, cells: it.cells?.tail }));
      skipped.push(undefined);
    }
    if (!columns) return [];
    const state = (row: Row<Test>): string =>
      `${row.cells?.id ?? ""}${row.sure ? "" : "?"}${isOpen(row) ? `!${row.arm}` : ""}`;
    const question = `${columns.id} ${needed > 0} ${rows.map(state).join()}`;
    if (settled.has(question)) return [];
    const found = exploreColumn(columns, rows, needed, depth);
    if (found.length === 0) settled.add(question);
    return found.map((it) => [...skipped, ...it]);
  }

  function exploreColumn(
    { head, tail }: NonNullable<List<Type>>,
    rows: readonly Row<Test>[],
    needed: number,
    depth: number,
  ): Witness<Case>[][] {
    const tests = new Set<Test>();
    for (const row of rows) collectTests(headOf(row), tests);
    const branches = branchesOf(split(head, [...tests]), rows, budget);
    const found: Witness<Case>[][] = [];
    // Every other branch has the rows of an untested one and more. So that one settles the wildcard rows, and if it
    // has no witness, none has.
    const untested = branches.find((it) => it.isUntested);
    let left = needed;
    for (const branch of untested ? [untested, ...branches.filter((it) => it !== untested)] : branches) {
      const isSettled = untested !== undefined && branch !== untested;
      const below = branch.rows.map(({ row, fit }) => ({
        arm: row.arm,
        cells: cellsOf(fit.cells, row.cells?.tail),
        sure: row.sure && fit.sure,
        asked: row.asked && !(isSettled && headOf(row).is === "any"),
      }));
      const { length } = branch.fields;
      const wanted = branch.cases.every((it) => it.isVacuous) ? 0 : left;
      const missing = explore(prepend(branch.fields, tail), below, wanted, depth + 1);
      for (const of of branch.cases) {
        for (const it of missing) found.push([{ of, fields: it.slice(0, length) }, ...it.slice(length)]);
      }
      left = branch === untested && missing.length === 0 ? 0 : Math.min(left, Math.max(0, needed - found.length));
    }
    return found.slice(0, needed);
  }

  const rows = arms.map((it, arm) => ({ arm, cells: cellsOf([it], undefined), sure: true, asked: true }));
  return { witnesses: explore(prepend([type], undefined), rows, limits.witnesses, 0).map((it) => it[0]), useful };
}

const headOf = <Test>(row: Row<Test>): Pattern<Test> => row.cells?.head ?? ANY;

interface Branch<Type, Test, Case> {
  readonly cases: Case[];
  readonly fields: readonly Type[];
  readonly rows: readonly { readonly row: Row<Test>; readonly fit: Fit<Test> }[];
  readonly isUntested: boolean;
}

/** Constructors whose fields no row looks at share a branch if they leave the same rows. */
function branchesOf<Type, Test, Case extends Constructor<Type, Test>>(
  cases: readonly (Case & Constructor<Type, Test>)[],
  rows: readonly Row<Test>[],
  budget: Budget,
): Branch<Type, Test, Case>[] {
  const branches = new Map<unknown, Branch<Type, Test, Case>>();
  for (const one of cases) {
    const kept = rows.flatMap((row, at) => fitsOf(headOf(row), one, false, budget).map((fit) => ({ row, at, fit })));
    const isShallow = kept.every(({ fit }) => isWild(fit));
    const key = isShallow ? kept.map(({ at, fit }) => `${at}${fit.sure ? "" : "?"}`).join() : one;
    const known = branches.get(key);
    if (known) known.cases.push(one);
    else {
      branches.set(key, {
        cases: [one],
        fields: isShallow ? [] : one.fields,
        rows: isShallow ? kept.map(({ row, fit }) => ({ row, fit: { cells: [], sure: fit.sure } })) : kept,
        isUntested: kept.every(({ row }) => headOf(row).is === "any"),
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
