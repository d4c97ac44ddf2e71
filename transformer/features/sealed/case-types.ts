// Spells a case in terms of its sealed type's parameters, with the evidence that a handler gets.
import type ts from "typescript";
import type { Context } from "../../core/compiler/context.js";
import { constraintOf } from "../../core/compiler/internals.js";
import { angled, freshName, operand } from "../../core/compiler/text.js";
import { parameterNames, type Declared } from "../../core/model/declared.js";
import { isClosed } from "../../core/model/generic-types.js";
import { ANYTHING, exact, type Bounds } from "../../core/printing/bounds.js";
import { localStem } from "../../core/printing/names.js";
import { constraintText, selfType, unknownArgument } from "../../core/printing/print-parameters.js";
import { boundsOf } from "../../core/printing/print-type.js";
import { ifNameable, type Scope } from "../../core/printing/scope.js";
import { positionsIn, signsOf } from "../../core/signs/graph.js";
import { lineageOf, type Lineage } from "./lineage.js";

export interface CaseType {
  /** The handler's own type parameters, for those of the case that nothing reveals. */
  readonly generics: readonly string[];
  readonly type: string;
  /** Whether `type` is a view rather than the class itself. */
  readonly isView: boolean;
  readonly evidence: readonly string[];
  readonly internals: readonly string[];
}

/** A handler can be generic in what is hidden. Anywhere else, all that is known of it is its constraint. */
export function caseTypeOf(scope: Scope, base: Declared, subtype: Declared, where: "handler" | "union"): CaseType {
  const { cx } = scope;
  const lineage = lineageOf(cx, base, subtype);
  const names = parameterNames(base);
  const bindings = new Map<ts.Type, Bounds | ts.Type>(lineage.along);
  const hidden = new Map<ts.Type, string>();
  const ceilings = new Map<ts.Type, string>();
  const internals: string[] = [];
  subtype.parameters.forEach((parameter, at) => {
    const recovered = lineage.recovered[at] ?? { how: "hidden" };
    const unknown = unknownArgument(scope, subtype, parameter);
    const name = recovered.how === "hidden" ? "" : (names[recovered.index] ?? "");
    const constrained = (text: string): string =>
      unknown.upper === "unknown" ? text : `${text} & ${operand(unknown.upper)}`;
    const reader =
      recovered.how === "nested" ? readerOf(scope, base, subtype, lineage, parameter, recovered.index) : undefined;
    if (reader) {
      internals.push(reader.declaration);
      bindings.set(parameter, exact(constrained(`${reader.name}<${name}>`)));
    } else if (recovered.how === "passed" && recovered.sign !== "=" && tiesAnother(cx, subtype, parameter)) {
      // In `K extends keyof T`, a bound for `T` gives none for `K`, so a handler is generic in both.
      const fresh = freshName(`Own${name}`, (it) => names.includes(it));
      if (where === "handler") hidden.set(parameter, fresh);
      if (recovered.sign === "+") ceilings.set(parameter, constrained(name));
      bindings.set(
        parameter,
        where === "handler" ? exact(fresh) : { lower: "never", upper: ceilings.get(parameter) ?? unknown.upper },
      );
    } else if (recovered.how === "passed") {
      const own = meetsConstraint(scope, base.parameters[recovered.index], parameter) ? name : constrained(name);
      bindings.set(parameter, {
        lower: recovered.sign === "+" ? "never" : own,
        upper: recovered.sign === "-" ? unknown.upper : own,
      });
    } else if (where === "handler") {
      const fresh = freshName(parameter.symbol.name, (it) => names.includes(it) || [...hidden.values()].includes(it));
      hidden.set(parameter, fresh);
      bindings.set(parameter, exact(fresh));
    } else bindings.set(parameter, unknown);
  });

  const spell = (type: ts.Type): Bounds => ifNameable(() => boundsOf({ scope, bindings }, type)) ?? ANYTHING;
  const generics = [...hidden].map(([parameter, name]) => {
    const constraint = ceilings.get(parameter) ?? constraintText(scope, subtype, parameter, bindings);
    return constraint === undefined ? name : `${name} extends ${constraint}`;
  });
  const signs = signsOf(cx, base);
  const evidence = lineage.arguments.map((argument, index) => {
    const name = names[index] ?? "";
    const isPassed = lineage.recovered.some((it) => it.how === "passed" && it.index === index);
    const { lower, upper } = isPassed ? exact(name) : spell(argument);
    const [from, to] = [`From<${lower}, ${name}>`, `To<${upper}, ${name}>`];
    if (signs[index] !== "=") return scope.helper(signs[index] === "+" ? from : to);
    return lower === upper ? scope.helper(`Same<${lower}, ${name}>`) : `${scope.helper(from)} & ${scope.helper(to)}`;
  });
  const { upper } = subtype === base ? exact(selfType(scope, base)) : spell(subtype.type);
  const isView = !upper.startsWith(scope.nameOf(subtype));
  return { generics, type: upper === "unknown" ? selfType(scope, base) : upper, isView, evidence, internals };
}

/** Whether another parameter's bound holds this one in a position that does not widen with it. */
function tiesAnother(cx: Context, owner: Declared, parameter: ts.Type): boolean {
  const index = owner.parameters.indexOf(parameter);
  return owner.parameters.some((other) => {
    const bound = other === parameter ? undefined : constraintOf(cx, other);
    return bound !== undefined && positionsIn(cx, owner, index, bound).some((it) => it !== "+");
  });
}

function meetsConstraint({ cx }: Scope, baseParameter: ts.Type | undefined, parameter: ts.Type): boolean {
  const constraint = constraintOf(cx, parameter);
  if (!constraint || !isClosed(cx, constraint)) return true;
  return baseParameter !== undefined && cx.checker.isTypeAssignableTo(baseParameter, constraint);
}

/** An alias that reads one of the case's arguments out of the base's. While that is generic, it stays opaque. */
function readerOf(
  scope: Scope,
  base: Declared,
  subtype: Declared,
  lineage: Lineage,
  parameter: ts.Type,
  index: number,
): { name: string; declaration: string } | undefined {
  const pattern = patternOf(scope, subtype, lineage, index, parameter);
  const name = [localStem(scope, base), localStem(scope, subtype), parameter.symbol.name].join("$");
  return pattern === undefined
    ? undefined
    : { name, declaration: `type ${name}<$Whole> = [$Whole] extends [${pattern}] ? $Part : never;` };
}

/** The base's argument, with a wildcard for each of the case's parameters. */
function patternOf(
  scope: Scope,
  subtype: Declared,
  lineage: Lineage,
  index: number,
  wanted?: ts.Type,
): string | undefined {
  const wildcards = subtype.parameters.map(
    (it) => [it, exact(it === wanted ? "infer $Part" : scope.helper("Erased"))] as const,
  );
  const argument = lineage.arguments[index];
  return (
    argument &&
    ifNameable(
      () =>
        boundsOf({ scope, bindings: new Map<ts.Type, Bounds | ts.Type>([...lineage.along, ...wildcards]) }, argument)
          .upper,
    )
  );
}

/** `then` where a value of the base's type can be this case, and `otherwise` where its arguments rule that out. */
export function ifReachable(scope: Scope, base: Declared, subtype: Declared, then: string, otherwise: string): string {
  const { cx } = scope;
  const lineage = lineageOf(cx, base, subtype);
  const signs = signsOf(cx, base);
  const names = parameterNames(base);
  return names.reduceRight((inner, name, index) => {
    const argument = lineage.arguments[index];
    const [sign, pattern] = [signs[index], patternOf(scope, subtype, lineage, index)];
    const test = (helper: string, caseType: string, yes = inner): string =>
      scope.helper(helper) + angled([caseType, name, yes, otherwise]);
    if (!argument || pattern === undefined) return inner;
    if (subtype.parameters.includes(argument)) {
      const bound = unknownArgument(scope, subtype, argument);
      const isNarrower = !meetsConstraint(scope, base.parameters[index], argument);
      // As in `Refl<A> extends Same<A, A>`.
      const twin = names.find((_, at) => at < index && lineage.arguments[at] === argument && signs[at] === "=");
      if (twin && sign === "=")
        return test("IfAbove", twin, scope.helper("IfAbove") + angled([name, twin, inner, otherwise]));
      return isNarrower && sign !== "+" ? test("IfAbove", bound.upper, test("IfOverlaps", bound.upper)) : inner;
    }
    if (pattern === (sign === "+" ? "never" : sign === "-" ? "unknown" : "") || argument.flags & cx.ts.TypeFlags.Any)
      return inner;
    if (sign === "-") return test("IfAbove", pattern);
    const isFixed = subtype.parameters.length === 0 || !pattern.includes(scope.helper("Erased"));
    if (!isFixed) return test("IfOverlaps", pattern);
    if (sign === "+") return test("IfBelow", pattern);
    return test("IfAbove", pattern, pattern === "never" ? inner : test("IfBelow", pattern));
  }, then);
}
