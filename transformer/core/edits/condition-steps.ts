// Conditions as lists of steps, so that neighbouring branches can share the steps with which they start.

/** A `test` looks only at variables. A `read` looks into a value, which a `call` of the user's code may change. */
export type Effect = "test" | "read" | "call";

export interface Step {
  /** An operand of `&&`. */
  readonly code: string;
  readonly effect: Effect;
  /** It only sets this variable to this expression, which a statement can do as well. */
  readonly binds?: readonly [variable: string, value: string];
  /** It fails only for a value that is far from the pattern, so it is no branch that a user would test. */
  readonly isRoutine?: boolean;
}

export const step = (code: string, effect: Effect = "test"): Step => ({ code, effect });

export const routineStep = (code: string, effect: Effect = "test"): Step => ({ code, effect, isRoutine: true });

export function bindingStep(variable: string, value: string, effect: Effect): Step {
  return { ...routineStep(`(${variable} = ${value}, true)`, effect), binds: [variable, value] };
}

/** A run of one operator nests to the left, and the compiler's binder overflows its stack on a thousand operands. */
const MAX_RUN = 50;

function joined(operands: readonly string[], operator: string): string {
  if (operands.length <= MAX_RUN) return operands.join(` ${operator} `);
  const groups = Array.from({ length: Math.ceil(operands.length / MAX_RUN) }, (_, at) =>
    operands.slice(at * MAX_RUN, (at + 1) * MAX_RUN),
  );
  return joined(
    groups.map((it) => `(${joined(it, operator)})`),
    operator,
  );
}

export function conjunction(steps: readonly Step[]): string {
  const codes = steps.map((it) => it.code);
  return joined(codes, "&&") || "true";
}

/** An operand of `&&` that holds if one of the conditions does. */
export function disjunction(conditions: readonly string[]): string {
  return conditions.length > 1 ? `(${joined(conditions, "||")})` : (conditions[0] ?? "false");
}

export function effectOf(steps: readonly Step[]): Effect {
  return (["call", "read"] as const).find((effect) => steps.some((it) => it.effect === effect)) ?? "test";
}

export interface Branch<T> {
  readonly steps: readonly Step[];
  readonly result: T;
}

/** If its steps hold, a fork tries its own branches. When none of them fits, the next branch outside has its turn. */
export type Tree<T> = Branch<T> | { readonly steps: readonly Step[]; readonly inner: readonly Tree<T>[] };

export function shareSteps<T>(branches: readonly Branch<T>[]): Tree<T>[] {
  const runs: Branch<T>[][] = [];
  for (const branch of branches) {
    const run = runs.at(-1);
    if (run && startsAlike(run.at(-1), branch)) run.push(branch);
    else runs.push([branch]);
  }
  return runs.flatMap((run): Tree<T>[] => {
    if (run.length === 1) return run;
    const shared = run[0]?.steps.slice(0, 1) ?? [];
    const inner = shareSteps(run.map((it) => ({ ...it, steps: it.steps.slice(1) })));
    const [only] = inner;
    return [only && inner.length === 1 ? { ...only, steps: [...shared, ...only.steps] } : { steps: shared, inner }];
  });
}

function startsAlike<T>(earlier: Branch<T> | undefined, { steps: [first] }: Branch<T>): boolean {
  if (!first || first.code !== earlier?.steps[0]?.code || first.effect === "call") return false;
  return first.effect === "test" || effectOf(earlier.steps) !== "call";
}

/** For an expression, which cannot fall out of a fork: a variable remembers whether the fork's steps held. */
export function flattened<T>(
  trees: readonly Tree<T>[],
  variable: () => string,
  fork?: { readonly first: string; readonly later: string },
): Branch<T>[] {
  return trees.flatMap((tree, at) => {
    const steps = fork ? [step(at === 0 ? fork.first : fork.later), ...tree.steps] : tree.steps;
    if ("result" in tree) return [{ steps, result: tree.result }];
    const held = variable();
    return flattened(tree.inner, variable, { first: `(${held} = ${conjunction(steps)})`, later: held });
  });
}
