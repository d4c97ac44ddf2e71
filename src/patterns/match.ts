import type { Marked } from "../../types/annotations.js";
import type { Passed } from "../../types/patterns/input.js";
import type { Match, Start } from "../../types/patterns/match.js";
import type { Value } from "../../types/patterns/matcher.js";
import type { Spelled } from "../../types/patterns/misspelled.js";
import { testArm } from "./arm.js";
import { noMatch } from "./match-error.js";
import { selected, test, type Selections } from "./test.js";

type Handler = (selected: unknown, value?: unknown) => unknown;

/** A match never changes, so one that is kept in a variable can be continued in several ways. */
class Chain {
  declare private readonly value: unknown;
  declare private readonly isDone: boolean;

  /** `value` is the input until an arm has run, and then that arm's result. */
  constructor(value: unknown, isDone: boolean) {
    this.value = value;
    this.isDone = isDone;
  }

  // Small, so that the engine inlines it and need not build the list of arguments.
  with(pattern: unknown, second: unknown, ...others: unknown[]): Chain {
    if (this.isDone) return this;
    if (others.length > 0) return this.withSeveral([pattern, second, ...others]);
    const selections: Selections = [];
    return test(pattern, this.value, selections) ? this.finish(second, selections) : this;
  }

  private withSeveral(arm: unknown[]): Chain {
    const handler = arm.pop();
    const selections = testArm(this.value, ...arm);
    return selections ? this.finish(handler, selections) : this;
  }

  private finish(handler: unknown, selections: Selections): Chain {
    return new Chain((handler as Handler)(selected(selections, this.value), this.value), true);
  }

  when(guard: Handler, handler: Handler): Chain {
    return this.isDone || !guard(this.value) ? this : new Chain(handler(this.value, this.value), true);
  }

  returnType(): Chain {
    return this;
  }

  narrow(): Chain {
    return this;
  }

  otherwise(handler: Handler): unknown {
    return this.isDone ? this.value : handler(this.value);
  }

  exhaustive(fallback: Handler = noMatch): unknown {
    return this.otherwise(fallback);
  }

  run(): unknown {
    return this.otherwise(noMatch);
  }
}

/**
 * Starts a match. The first arm that fits runs, and covary checks that `.exhaustive()` leaves no value out.
 *
 * @example
 * const area = match(shape)
 *   .with(Circle, (circle) => Math.PI * circle.radius ** 2)
 *   .with(Square, (square) => square.side ** 2)
 *   .exhaustive();
 */
export const match: {
  // A tuple that is written here is not read-only, so a handler can pass it on.
  <const T extends unknown[]>(value: T): Match<T>;
  <const T>(value: T): Match<T>;
  <T, Output, Now = unknown>(value: T): Match<T, T, Start<Now, T>, Output, Output, never>;
} & Marked<"match"> = (value: unknown): never => new Chain(value, false) as never;

/**
 * Tests one pattern and narrows the value. Without a value, it returns that test.
 *
 * @example
 * if (isMatching({ id: P.number }, body)) console.log(body.id);
 */
export const isMatching: {
  <T, const P extends Value, Now = unknown>(
    pattern: Spelled<Now, P, T, T>,
    value: T,
  ): value is Extract<Passed<Now, T, P>, T>;
  <const P extends Value>(pattern: P): <T, Now = unknown>(value: T) => value is Extract<Passed<Now, T, P>, T>;
} & Marked<"isMatching"> = ((pattern: unknown, ...given: unknown[]) =>
  given.length > 0 ? test(pattern, given[0], []) : (value: unknown) => test(pattern, value, [])) as never;
