// The last level of the search for givens: the instances that covary makes itself. The search is handed these rules, and
// knows none of the features that bring them.
import type ts from "typescript";
import type { Context } from "../compiler/context.js";
import type { Finding } from "../diagnostics/finding.js";
import type { Sharing } from "../edits/shared-module.js";
import type { Declared } from "../model/declared.js";
import type { Given, How, Recipe } from "./instance.js";

export interface SearchContext extends Context {
  readonly rules: readonly SearchRule[];
  /** Absent under a host that takes one output for each source. */
  readonly sharing?: Sharing | undefined;
}

export interface SearchRule {
  /** `undefined` for another rule's type class. It throws `NoInstance` to say why its own has none. */
  readonly recipeFor: (cx: Context, request: InstanceRequest) => Recipe | undefined;
  /** Whether a given that conforms to a goal may answer it. `provides` is its type, with its parameters chosen. */
  readonly admits?: (cx: Context, given: Given, provides: ts.Type, goal: ts.Type) => boolean;
  /** What a call without type arguments means, where `tsc` infers another goal. */
  readonly intendedGoal?: (cx: Context, inferred: ts.Type) => ts.Type;
  /** An error of its own, in place of `no-given`, for a search that ended on its refusal. */
  readonly explain?: (cx: Context, trail: Trail, refusal: NoInstance) => Omit<Finding, "at"> | undefined;
}

/** A goal of one of the standard type classes, such as `Eq<Point>`. */
export interface InstanceRequest {
  readonly typeClass: Declared;
  /** Its first type argument, and its second if it has one. */
  readonly subject: ts.Type;
  readonly other: ts.Type | undefined;
  /** Asks for the same type class's instance for a part of the subject. */
  readonly need: Need;
  /** Asks for the instance of any goal. */
  readonly needGoal: Need;
}

/** It gives the index at which the instance will stand in `Instance.needs`. `place` names a field. */
export type Need = (type: ts.Type, place?: string) => number;

/** The way to a failure: the goals from the one that was asked for down to the one at fault, and what led to each next. */
export interface Trail {
  readonly chain: readonly ts.Type[];
  readonly through: readonly How[];
}

/** Thrown from deep inside a rule. `problem` completes a sentence such as "Cannot derive Eq for 'Point': …". */
export class NoInstance extends Error {
  constructor(
    readonly problem: string,
    readonly fix: string,
  ) {
    super(problem);
  }

  /** For a type that has only not asked for its instance: how it would ask. */
  howToAsk?(typeClass: string): string;
}
