// A pattern as it is written. The checker and the rewrite both start from this.
import type ts from "typescript";
import type { TypeofName } from "../../../core/classification/primitives.js";
import type { Literal } from "../../../core/compiler/types.js";
import type { Declared } from "../../../core/model/declared.js";

/** The anonymous selection is `undefined`. */
export type SelectionName = string | undefined;

const COMPARISONS = ["between", "lt", "gt", "lte", "gte", "positive", "negative"] as const;

/** The methods that refine `P.string`, `P.number` and `P.bigint`. */
export const REFINEMENTS = {
  string: ["startsWith", "endsWith", "includes", "minLength", "maxLength", "length", "regex"],
  number: [...COMPARISONS, "int", "finite"],
  bigint: COMPARISONS,
} as const;

export type RefinedKind = keyof typeof REFINEMENTS;
export type RefinementName = (typeof REFINEMENTS)[RefinedKind][number];

export interface SymbolField {
  /** The expression between the brackets. Its type is one unique symbol. */
  readonly key: ts.Expression;
  /** The compiler's name for the property. */
  readonly name: string;
  readonly pattern: SourcePattern;
}

export type SourcePattern = Form & {
  /** The expression that gives this part, if there is one. For a pattern held in a `const`, that is its name. */
  readonly written?: ts.Expression;
};

type Form =
  | { readonly is: "any" }
  /**
   * Made at run time. It has a node if it is one value. The checker goes by that node's type, but no code may be made
   * from a type: the value is what counts.
   */
  | {
      readonly is: "unknown";
      readonly node?: ts.Expression;
      readonly typed?: Typed;
    }
  /** Written out, so that its value is known. */
  | { readonly is: "literal"; readonly value: Literal }
  /** Any other primitive, compared by identity. */
  | { readonly is: "value"; readonly node: ts.Expression; readonly type: ts.Type }
  | { readonly is: "typeof"; readonly name: TypeofName }
  /** `inner` and then one test, as in `P.string.minLength(1)`. Only values of the kind pass `inner`. */
  | {
      readonly is: "refined";
      readonly inner: SourcePattern;
      readonly kind: RefinedKind;
      readonly method: RefinementName;
      readonly arguments: readonly ts.Expression[];
    }
  | { readonly is: "class"; readonly node: ts.Expression; readonly declared: Declared }
  /** Symbols are tested after the other keys. */
  | {
      readonly is: "object";
      readonly fields: ReadonlyMap<string, SourcePattern>;
      readonly symbols?: readonly SymbolField[];
    }
  | {
      readonly is: "tuple";
      readonly before: readonly SourcePattern[];
      readonly rest?: SourcePattern;
      readonly after: readonly SourcePattern[];
    }
  | { readonly is: "set"; readonly item: SourcePattern }
  /** A part that is left out is filled in: with `P.string` for a record's key, and else with `P._`. */
  | { readonly is: "map" | "record"; readonly key: SourcePattern; readonly item: SourcePattern }
  /** `not` and `shape` pass on no selection. */
  | { readonly is: "not" | "optional" | "shape"; readonly inner: SourcePattern }
  | { readonly is: "or" | "and"; readonly parts: readonly SourcePattern[] }
  | { readonly is: "select"; readonly name: SelectionName; readonly inner: SourcePattern }
  | { readonly is: "when"; readonly node: ts.Expression }
  | { readonly is: "view"; readonly node: ts.Expression; readonly inner: SourcePattern }
  | { readonly is: "type"; readonly node: ts.CallExpression; readonly type: ts.Type };

/** What its type says of a pattern. */
export type Typed =
  /** `at-most`: it may test more, as a value with further keys does, and so covers nothing. */
  | { readonly is: "exactly" | "at-most"; readonly pattern: SourcePattern }
  /** It passes only values of one type, and surely those of the other. `takes` is the parameter of its function. */
  | { readonly is: "narrowing"; readonly passed: ts.Type; readonly covered: ts.Type; readonly takes?: ts.Type }
  | { readonly is: "view"; readonly type: ts.Type; readonly pattern: SourcePattern }
  /** The user's own matcher, with the type that it claims to match or a function of types that gives it. */
  | { readonly is: "custom"; readonly matched: ts.Type };

export const WILDCARD: SourcePattern = { is: "any" };
export const UNKNOWN: SourcePattern = { is: "unknown" };
export const known = (typed: Typed): SourcePattern => ({ is: "unknown", typed });

/** The checker goes by this pattern, and the rewrite leaves it to the library. */
export const exactly = (pattern: SourcePattern): SourcePattern => known({ is: "exactly", pattern });

export function unwrapped(pattern: SourcePattern): SourcePattern {
  return pattern.is === "unknown" && pattern.typed?.is === "exactly" ? unwrapped(pattern.typed.pattern) : pattern;
}

export function subpatternsOf(pattern: SourcePattern): readonly SourcePattern[] {
  if ("inner" in pattern) return [pattern.inner];
  if ("parts" in pattern) return pattern.parts;
  if ("item" in pattern) return "key" in pattern ? [pattern.key, pattern.item] : [pattern.item];
  if (pattern.is === "object") return [...pattern.fields.values(), ...(pattern.symbols ?? []).map((it) => it.pattern)];
  return pattern.is === "tuple" ? [...pattern.before, ...pattern.after, ...(pattern.rest ? [pattern.rest] : [])] : [];
}

/** Its subpatterns, or else the pattern that its type stands for. */
export function knownPartsOf(pattern: SourcePattern): readonly SourcePattern[] {
  if (pattern.is !== "unknown") return subpatternsOf(pattern);
  return pattern.typed && "pattern" in pattern.typed ? [pattern.typed.pattern] : [];
}

/** The patterns of an object's properties, in the order in which they are tested. */
export function keyedParts({ fields, symbols = [] }: SourcePattern & { is: "object" }): [string, SourcePattern][] {
  return [...fields, ...symbols.map((it): [string, SourcePattern] => [it.name, it.pattern])];
}
