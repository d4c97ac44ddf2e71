// Lowers patterns to what the algorithm works on.
import type ts from "typescript";
import { standardInterface } from "../../../core/classification/classes.js";
import { flagEnumsIn } from "../../../core/classification/flags.js";
import { identityOf } from "../../../core/classification/primitives.js";
import { remember, type Context } from "../../../core/compiler/context.js";
import { outputFor } from "../../../core/compiler/internals.js";
import { unionMembers } from "../../../core/compiler/types.js";
import { ofClaim } from "./claims.js";
import { possibleContentsOf } from "./contents.js";
import { instanceOf, ofType, widest } from "./lower-type.js";
import { ABSENT, anyOf, not, passes, PRESENT, type Lowered, type Test, type Verdict } from "./lowered-pattern.js";
import { isGeneric, predicateOf, resultOf } from "./predicates.js";
import { refinementJudge } from "./refinements.js";
import { keyedParts, type SourcePattern, type Typed } from "../reading/source-pattern.js";
import { splitter, type Case, type Space } from "./split.js";
import { allOf, ANY, checkUsefulness, NOTHING, OPAQUE, type Budget, type Split } from "./usefulness.js";
import { valueSetsOf, type ValueSet } from "./value-sets.js";

/** The patterns of one match, and the steps that it may spend. */
export class Lowering {
  private readonly lowered = new Map<SourcePattern, Lowered>();
  private hasGeneric = false;

  constructor(
    readonly cx: Context,
    readonly budget: Budget,
    private readonly isWary = false,
  ) {}

  /**
   * For asking what can still match, once the patterns are lowered. A generic predicate covers what it narrows to, but
   * may refuse some of that: a test for truth claims `NonNullable<T>`, and leaves `""`.
   */
  wary(): Lowering {
    return this.hasGeneric ? new Lowering(this.cx, this.budget, true) : this;
  }

  predicate(test: ts.Expression): Lowered {
    const claim = predicateOf(this.cx, test);
    if (claim === OPAQUE || !isGeneric(this.cx, test)) return claim;
    this.hasGeneric = true;
    return this.isWary ? allOf([claim, OPAQUE]) : claim;
  }

  readonly of = (pattern: SourcePattern): Lowered => remember(this.lowered, pattern, () => this.lower(pattern));

  /** As the pattern of a property, which may be absent. */
  field(pattern: SourcePattern): Lowered {
    const present = allOf([PRESENT, this.of(pattern)]);
    const takesAbsent = allowsAbsence(pattern);
    return takesAbsent ? anyOf([takesAbsent === true ? ABSENT : allOf([ABSENT, OPAQUE]), present]) : present;
  }

  canMatch(space: Space, pattern: Lowered): boolean {
    return checkUsefulness(splitter(this.cx), space, [pattern], { budget: this.budget, witnesses: 0 }).useful.size > 0;
  }

  /** The case has to come from a split for this pattern's tests. */
  canMatchCase(one: Case, pattern: Lowered): boolean {
    const whole: Space = { type: this.cx.checker.getUnknownType(), optional: false };
    const split: Split<Space, Test, Case> = (space, tests) =>
      space === whole ? [one] : splitter(this.cx)(space, tests);
    return checkUsefulness(split, whole, [pattern], { budget: this.budget, witnesses: 0 }).useful.size > 0;
  }

  private verdictOn(type: ts.Type, pattern: Lowered): Verdict {
    if (valueSetsOf(this.cx, type).length === 0) return true;
    const limits = { budget: this.budget, witnesses: 1 };
    const { useful, witnesses } = checkUsefulness(splitter(this.cx), { type, optional: false }, [pattern], limits);
    return witnesses.length === 0 || (useful.size > 0 && "maybe");
  }

  private lower(pattern: SourcePattern): Lowered {
    const { cx, of } = this;
    switch (pattern.is) {
      case "any":
        return ANY;
      case "unknown":
        return pattern.typed ? this.typed(pattern.typed) : OPAQUE;
      case "literal":
        return passes({ is: "equal", value: pattern.value });
      case "value": {
        const identity = identityOf(cx, pattern.type);
        if (identity) return passes({ is: "equal", ...identity });
        const types = [
          ...unionMembers(pattern.type),
          ...flagEnumsIn(cx, pattern.type).map(() => cx.checker.getNumberType()),
        ];
        return allOf([anyOf(types.map((it) => widest(cx, it))), OPAQUE]);
      }
      case "typeof":
        return passes({ is: "typeof", name: pattern.name });
      case "refined": {
        const what = `.${pattern.method}(${pattern.arguments.map((it) => it.getText()).join(", ")})`;
        return allOf([of(pattern.inner), passes({ is: "judged", what, judge: refinementJudge(cx, pattern) })]);
      }
      case "class":
        return instanceOf(cx, pattern.declared);
      case "object":
        return passes({ is: "object", fields: new Map(keyedParts(pattern).map(([key, it]) => [key, this.field(it)])) });
      case "tuple":
        return passes({
          is: "tuple",
          before: pattern.before.map(of),
          rest: pattern.rest && of(pattern.rest),
          after: pattern.after.map(of),
        });
      case "set":
      case "map":
      case "record":
        return this.collection(pattern);
      case "not":
        return not(of(pattern.inner));
      case "optional":
        return anyOf([passes({ is: "equal", value: undefined }), of(pattern.inner)]);
      case "or":
        return anyOf(pattern.parts.map(of));
      case "and":
        return allOf(pattern.parts.map(of));
      case "select":
      case "shape":
        return of(pattern.inner);
      case "when":
        return this.predicate(pattern.node);
      case "view":
        return this.view(resultOf(cx, pattern.node), pattern.inner);
      case "type":
        return ofType(cx, pattern.type);
    }
  }

  private typed(typed: Typed): Lowered {
    const { cx } = this;
    switch (typed.is) {
      case "exactly":
        return this.of(typed.pattern);
      case "at-most":
        return allOf([this.of(typed.pattern), OPAQUE]);
      case "narrowing": {
        // A test that does not narrow is typed with `never`, and `any` says nothing.
        const { Any, Never } = cx.ts.TypeFlags;
        const passed = typed.passed.flags & Never ? ANY : ofType(cx, typed.passed);
        const covered = typed.covered.flags & Any ? NOTHING : ofClaim(cx, typed.covered);
        const isExact = typed.passed === typed.covered && !(typed.passed.flags & (Any | Never));
        return isExact ? covered : anyOf([covered, allOf([passed, OPAQUE])]);
      }
      case "view":
        return this.view(typed.type, typed.pattern);
      case "custom": {
        const { matched } = typed;
        if (!matched.getProperty("input") || !matched.getProperty("output")) return ofType(cx, matched);
        const judge = ({ type }: ValueSet): Verdict =>
          this.verdictOn(type, ofType(cx, outputFor(cx, matched, type))) === true || "maybe";
        return passes({ is: "judged", what: "this matcher", judge });
      }
    }
  }

  private view(viewed: ts.Type, inner: SourcePattern): Lowered {
    const verdict = this.verdictOn(viewed, this.of(inner));
    return verdict === "maybe" ? OPAQUE : verdict ? ANY : NOTHING;
  }

  /** An empty collection passes whatever its items have to match, so they can only decide whether all do. */
  private collection(pattern: SourcePattern & { is: "set" | "map" | "record" }): Lowered {
    const [key, item] = ["key" in pattern ? this.of(pattern.key) : ANY, this.of(pattern.item)];
    const verdicts = new Map<ts.Type, Verdict>();
    const judge = (set: ValueSet): Verdict =>
      remember(verdicts, set.type, () => {
        const contents = possibleContentsOf(this.cx, set, pattern.is);
        const takesKey = (forms: readonly ts.Type[]): boolean => forms.some((it) => this.verdictOn(it, key) === true);
        return (contents.keys.every(takesKey) && this.verdictOn(contents.item, item) === true) || "maybe";
      });
    return allOf([collectionOf(this.cx, pattern.is), passes({ is: "judged", what: `P.${pattern.is}`, judge })]);
  }
}

/** Any collection of the form. */
export function collectionOf(cx: Context, form: "set" | "map" | "record"): Lowered {
  if (form === "record") {
    const isNoArray = passes({
      is: "judged",
      what: "P.record, which takes no array",
      judge: (it) => it.is !== "sequence",
    });
    return allOf([passes({ is: "object", fields: new Map() }), isNoArray]);
  }
  const declared = standardInterface(cx, form === "set" ? "Set" : "Map");
  return declared ? instanceOf(cx, declared) : OPAQUE;
}

function allowsAbsence(pattern: SourcePattern): Verdict {
  if (pattern.is !== "unknown") return pattern.is === "optional";
  const { typed } = pattern;
  if (!typed) return "maybe";
  return typed.is === "exactly" && allowsAbsence(typed.pattern);
}
