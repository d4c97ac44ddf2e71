// The search for a given, after Scala 3's. It departs in having no priority rules beyond three: levels, nearness, and
// concrete before generic. A tie is an error at any depth.
//
// For `Show<Json[]>` with `Json = { kids: Json[] }`: the array candidate needs `Show<Json>`, whose candidate needs
// `Show<Json[]>`. That goal is still open, so the knot is tied to it, and the result is a graph with a cycle.
import { OpenGoals, type Frame } from "./open-goals.js";

export interface Candidate<Goal, How> {
  readonly how: How;
  /** The same for every use of one rule. */
  readonly rule: unknown;
  /** What it is, once its type parameters are chosen. */
  readonly provides: Goal;
  readonly needs: readonly Goal[];
  readonly isGeneric: boolean;
  /** Whether it takes a type apart, so that a cycle through it follows the data. */
  readonly isStructural: boolean;
  /** Whether it uses one of its needs only later, and on other values, so that this may lead back to it. */
  readonly isLazy?: (need: number) => boolean;
}

export interface World<Goal, How> {
  /** The candidates that conform to a goal, nearest level first. */
  levels(goal: Goal): Iterable<readonly Candidate<Goal, How>[]>;
  conforms(offered: Goal, wanted: Goal): boolean;
  /** Whether two goals are about the same types, whatever their type classes. */
  sameSubject(a: Goal, b: Goal): boolean;
  measure(goal: Goal): { readonly size: number; readonly constructors: string };
}

interface Solution<Goal, How> {
  readonly goal: Goal;
  how: How;
  needs: readonly Solution<Goal, How>[];
  isCyclic: boolean;
}

export interface Failure<Goal, How> {
  readonly is: "missing" | "diverging" | "ambiguous" | "too-complex";
  /** From the goal that was asked for down to the one at fault. */
  readonly chain: readonly Goal[];
  /** The candidates along the chain, and then those at fault. */
  readonly through: readonly How[];
  readonly culprits: readonly How[];
}

type Outcome<Goal, How> = Solution<Goal, How> | Failure<Goal, How>;

/** `repeats` is how often one rule may nest on types of the same constructors, which is how an endless type looks. */
export const LIMITS = { steps: 100_000, depth: 10_000, repeats: 250 } as const;
/** Data may hold a larger type than itself, as a `Json[]` holds a `Json[][]`, and still close its circle. */
const GROWTHS_THROUGH_DATA = 4;

interface Attempt<Goal, How> {
  readonly solution: Solution<Goal, How>;
  readonly candidate: Candidate<Goal, How>;
  /** Those that are solved so far. */
  readonly needs: readonly Solution<Goal, How>[];
}

/** It yields each goal that it needs, and is resumed with the outcome. Schemas nest deeper than the real stack goes. */
type Task<Goal, How, Result> = Generator<Goal, Result, Outcome<Goal, How>>;

export class Search<Goal, How> {
  steps = 0;
  private readonly known = new Map<Goal, Outcome<Goal, How>>();
  /** The goals that were solved, in order, so that those which lean on a failed knot can be forgotten. */
  private readonly solved: Goal[] = [];
  private readonly open = new OpenGoals<Goal, Attempt<Goal, How>>();
  /** Answers that a cut-off branch had a part in. Another route may give another, so they last for one request. */
  private readonly provisional = new Set<Goal>();
  private readonly requested = new Map<Goal, Outcome<Goal, How>>();
  private limit = 0;
  private failuresByContext = 0;

  constructor(private readonly world: World<Goal, How>) {}

  /** With `levels`, those take the place of the goal's own candidates. */
  resolve(goal: Goal, levels?: Iterable<readonly Candidate<Goal, How>[]>): Outcome<Goal, How> {
    this.limit = this.steps + LIMITS.steps;
    const known = levels ? undefined : (this.requested.get(goal) ?? this.known.get(goal));
    const outcome = known ?? this.run(this.solve(goal, levels ?? this.world.levels(goal)));
    if (!levels) this.requested.set(goal, outcome);
    for (const it of this.provisional) this.known.delete(it);
    this.provisional.clear();
    return outcome;
  }

  private run(root: Task<Goal, How, Outcome<Goal, How>>): Outcome<Goal, How> {
    const waiting: (typeof root)[] = [];
    let [task, step] = [root, root.next()];
    for (;;) {
      if (step.done) {
        const next = waiting.pop();
        if (!next) return step.value;
        [task, step] = [next, next.next(step.value)];
        continue;
      }
      const known = this.recall(step.value);
      if (!known) {
        waiting.push(task);
        task = this.solve(step.value, this.world.levels(step.value));
      }
      step = known ? task.next(known) : task.next();
    }
  }

  private recall(goal: Goal): Outcome<Goal, How> | undefined {
    if (this.provisional.has(goal)) this.failuresByContext++;
    const first = this.open.frameOf(goal);
    return first ? this.knot(first) : this.known.get(goal);
  }

  private knot(first: Frame<Goal, Attempt<Goal, How>>): Outcome<Goal, How> {
    const { open, world } = this;
    const mayEnd =
      open.someFrom(first, (it) => it.value.candidate.isStructural || !world.sameSubject(it.goal, first.goal)) ||
      !open.someFrom(first, ({ value }) => !value.candidate.isLazy?.(value.needs.length));
    if (!mayEnd) return this.byContext("diverging", first.goal, first.value.candidate);
    open.tieTo(first.at);
    return first.value.solution;
  }

  private byContext(is: "diverging" | "too-complex", goal: Goal, culprit?: Candidate<Goal, How>): Failure<Goal, How> {
    this.failuresByContext++;
    return { is, chain: [goal], through: [], culprits: culprit ? [culprit.how] : [] };
  }

  private *solve(goal: Goal, levels: Iterable<readonly Candidate<Goal, How>[]>): Task<Goal, How, Outcome<Goal, How>> {
    const [start, before] = [this.solved.length, this.failuresByContext];
    // `how` is set before anyone can read it: a knot only keeps the reference.
    const solution = { goal, needs: [], isCyclic: false } as Partial<Solution<Goal, How>> as Solution<Goal, How>;
    const failure = yield* this.choose(solution, levels);
    if (failure && solution.isCyclic) for (const it of this.solved.splice(start)) this.known.delete(it);
    if (!failure || before === this.failuresByContext) {
      this.known.set(goal, failure ?? solution);
      this.solved.push(goal);
      if (before !== this.failuresByContext) this.provisional.add(goal);
    }
    return failure ?? solution;
  }

  private *choose(
    solution: Solution<Goal, How>,
    levels: Iterable<readonly Candidate<Goal, How>[]>,
  ): Task<Goal, How, Failure<Goal, How> | undefined> {
    const { goal } = solution;
    let nearest: Failure<Goal, How> = { is: "missing", chain: [goal], through: [], culprits: [] };
    for (const level of levels) {
      const beaten = (it: Candidate<Goal, How>): number =>
        level.filter((other) => other !== it && this.beats(other, it)).length;
      const ranked =
        level.length > 1
          ? level
              .map((it) => [it, beaten(it)] as const)
              .sort((a, b) => a[1] - b[1])
              .map((it) => it[0])
          : level;
      const answers: { candidate: Candidate<Goal, How>; needs: Solution<Goal, How>[] }[] = [];
      for (const candidate of ranked) {
        if (answers.some((it) => this.beats(it.candidate, candidate))) continue;
        const needs = yield* this.attempt(solution, candidate);
        if (Array.isArray(needs)) answers.push({ candidate, needs });
        else if (needs.is === "ambiguous" || needs.is === "too-complex") return needs;
        else if (nearest.is !== "diverging" && (needs.is === "diverging" || needs.chain.length > nearest.chain.length))
          nearest = needs;
      }
      const [answer, rival] = answers;
      if (rival)
        return { is: "ambiguous", chain: [goal], through: [], culprits: answers.map((it) => it.candidate.how) };
      if (answer) return void Object.assign(solution, { how: answer.candidate.how, needs: answer.needs });
    }
    return nearest;
  }

  /** The nearer of two is the one that the other could stand in for. An exact type is nearest of all. */
  private beats(a: Candidate<Goal, How>, b: Candidate<Goal, How>): boolean {
    const [aIsNear, bIsNear] = [
      this.world.conforms(b.provides, a.provides),
      this.world.conforms(a.provides, b.provides),
    ];
    return aIsNear !== bIsNear ? aIsNear : !a.isGeneric && b.isGeneric;
  }

  private *attempt(
    solution: Solution<Goal, How>,
    candidate: Candidate<Goal, How>,
  ): Task<Goal, How, Solution<Goal, How>[] | Failure<Goal, How>> {
    const { goal } = solution;
    if (++this.steps > this.limit || this.open.depth > LIMITS.depth) return this.byContext("too-complex", goal);
    const needs: Solution<Goal, How>[] = [];
    const likes = this.open.likesOf(candidate.rule, this.world.measure(goal).constructors);
    if (likes.length > LIMITS.repeats) return this.byContext("too-complex", goal);
    if (this.diverges(goal, likes)) return this.byContext("diverging", goal, candidate);
    const leave = this.open.enter(goal, { solution, candidate, needs }, likes);
    try {
      for (const need of candidate.needs) {
        const found = yield need;
        if ("is" in found)
          return { ...found, chain: [goal, ...found.chain], through: [candidate.how, ...found.through] };
        needs.push(found);
      }
      return needs;
    } finally {
      if (leave()) solution.isCyclic = true;
    }
  }

  private diverges(goal: Goal, likes: readonly Frame<Goal, Attempt<Goal, How>>[]): boolean {
    const smaller = likes.filter((it) => this.world.measure(it.goal).size < this.world.measure(goal).size);
    const last = smaller.at(-1);
    const isThroughData = last !== undefined && this.open.someFrom(last, (it) => it.value.candidate.isStructural);
    return smaller.length >= (isThroughData ? GROWTHS_THROUGH_DATA : 1);
  }
}
