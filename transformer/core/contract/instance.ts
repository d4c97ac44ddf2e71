// What the search for givens finds, and how that becomes code.
import type ts from "typescript";
import type { Context } from "../compiler/context.js";
import type { CallOrNew } from "../compiler/syntax.js";
import type { GivenDeclaration } from "../model/annotations.js";
import type { Scope } from "../printing/scope.js";

export interface Given {
  readonly name: string;
  /** Absent for the parameter of a derived instance, which exists only in generated code. */
  readonly declaration?: GivenDeclaration | ts.ParameterDeclaration;
  readonly type: ts.Type;
  readonly variables: readonly ts.Type[];
  /** Absent for what is not a function. */
  readonly needs?: readonly ts.Type[];
  /** Whether it lives only as long as some call or block. */
  readonly isLocal: boolean;
}

export type How =
  | { readonly is: "given"; readonly given: Given }
  | { readonly is: "rule"; readonly recipe: Recipe; readonly needs: readonly Needed[] };

/** A goal that a rule has asked for. `place` names the field that it is for. */
export interface Needed {
  readonly goal: ts.Type;
  readonly place: string | undefined;
}

/** A solved goal. For a recursive type, instances form a cycle. */
export interface Instance {
  readonly goal: ts.Type;
  readonly how: How;
  /** One for each of a given's parameters, or for each goal that a rule has asked for. */
  readonly needs: readonly Instance[];
  readonly isCyclic: boolean;
}

/** How a rule makes one instance. */
export interface Recipe {
  /** An expression for the instance. */
  readonly build: (emitter: Emitter, instance: Instance) => string;
  /** Whether that expression only names a value, so that its result need not be kept. */
  readonly isName?: boolean;
  /** Whether its code declares its functions through `Emitter.shared`. */
  readonly isShareable?: boolean;
  /** Whether that code names a value of another module than covary's own. */
  readonly importsValue?: boolean;
  /** For a call that can do without the instance: the function to call in its place. */
  readonly directCall?: (cx: Context, call: CallOrNew, instance: Instance) => DirectCall | undefined;
}

export interface DirectCall {
  readonly callee: (emitter: Emitter) => string;
  readonly argument: ts.Expression;
}

/** What a recipe writes its code with. */
export interface Emitter {
  readonly scope: Scope;
  /** A name that nothing else has. */
  readonly fresh: (hint: string) => string;
  /** An expression for one of the instances that `owner` needs. `bound` holds the variables of the code around it. */
  needed(owner: Instance, instance: Instance, bound?: ReadonlySet<string>): string;
  /** Has a function declared in the module that holds an instance for all its users, and gives its name from here. */
  shared(instance: Instance, declare: (home: Emitter) => string): string;
  /** Declares something once for each instance and role, and gives its name. */
  declare(instance: Instance, role: string, text: (name: string) => string): string;
}

/** An instance that covary's support module exports. */
export function builtIn(name: string): Recipe {
  return { build: ({ scope }) => scope.runtime(name), isName: true };
}
