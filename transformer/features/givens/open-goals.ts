// The goals that a search is in the middle of, with what it asks about them at every step, in constant time.

export interface Frame<Goal, Value> {
  readonly goal: Goal;
  readonly value: Value;
  /** Its place on the stack. */
  readonly at: number;
  /** The lowest place that a knot at or above it was tied to. */
  tiedTo: number;
}

export class OpenGoals<Goal, Value> {
  private readonly frames: Frame<Goal, Value>[] = [];
  private readonly byGoal = new Map<Goal, Frame<Goal, Value>>();
  private readonly byRule = new Map<unknown, Map<string, Frame<Goal, Value>[]>>();

  get depth(): number {
    return this.frames.length;
  }

  frameOf(goal: Goal): Frame<Goal, Value> | undefined {
    return this.byGoal.get(goal);
  }

  /** The frames that use one rule on types made of the same constructors. */
  likesOf(rule: unknown, constructors: string): Frame<Goal, Value>[] {
    const lists = this.byRule.get(rule) ?? new Map<string, Frame<Goal, Value>[]>();
    const list = lists.get(constructors) ?? [];
    this.byRule.set(rule, lists.set(constructors, list));
    return list;
  }

  /** Whether one of the frames from `first` up passes. */
  someFrom(first: Frame<Goal, Value>, passes: (frame: Frame<Goal, Value>) => boolean): boolean {
    for (let at = first.at; at < this.frames.length; at++) if (passes(this.frames[at] ?? first)) return true;
    return false;
  }

  /** Closes a cycle from the top of the stack. */
  tieTo(at: number): void {
    const top = this.frames.at(-1);
    if (top) top.tiedTo = Math.min(top.tiedTo, at);
  }

  /** It returns the way to leave the goal, which says whether that lay on a cycle. */
  enter(goal: Goal, value: Value, likes: Frame<Goal, Value>[]): () => boolean {
    const frame = { goal, value, at: this.frames.length, tiedTo: Infinity };
    this.frames.push(frame);
    this.byGoal.set(goal, frame);
    likes.push(frame);
    return () => {
      this.frames.pop();
      this.byGoal.delete(goal);
      likes.pop();
      if (frame.tiedTo < frame.at) this.tieTo(frame.tiedTo);
      return frame.tiedTo <= frame.at;
    };
  }
}
