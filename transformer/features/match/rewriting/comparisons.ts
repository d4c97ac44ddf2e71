// The conditions on a primitive: that it is some value, or passes a refinement.
import type ts from "typescript";
import { typeofNameOf } from "../../../core/classification/primitives.js";
import type { Context } from "../../../core/compiler/context.js";
import { contains } from "../../../core/compiler/syntax.js";
import { unitText } from "../../../core/compiler/text.js";
import { unionMembers, type Literal } from "../../../core/compiler/types.js";
import { step, type Step } from "../../../core/edits/condition-steps.js";
import { bare, initializerOf, isStable, symbolOf } from "../../../core/model/references.js";
import { constantCode, statelessRegex } from "./operands.js";
import { reference, type MatchSite } from "./site.js";
import type { RefinementName, SourcePattern } from "../reading/source-pattern.js";

export function enumValueOf(cx: Context, node: ts.Expression): Literal {
  const declaration = isStable(cx, node) ? symbolOf(cx, node)?.valueDeclaration : undefined;
  return declaration && cx.ts.isEnumMember(declaration) ? cx.checker.getConstantValue(declaration) : undefined;
}

/** Patterns compare as `Object.is` does, which keeps `0` and `-0` apart. */
export function equalsLiteral(value: string, literal: Literal): string {
  if (literal === 0) return `${value} === 0 && 1 / ${value} ${Object.is(literal, 0) ? ">" : "<"} 0`;
  return `${value} === ${unitText(literal)}`;
}

export function equalsValue(site: MatchSite, value: string, { node, type }: SourcePattern & { is: "value" }): string {
  const { cx } = site.edits;
  const member = enumValueOf(cx, node);
  if (member !== undefined && !Number.isNaN(member)) return equalsLiteral(value, member);
  // The type `0` also holds `-0`.
  const isPlain = unionMembers(type).every(
    (it) => typeofNameOf(cx, it) !== "number" || (it.isNumberLiteral() && it.value !== 0),
  );
  const other = primitiveCode(site, node);
  return isPlain ? `${value} === ${other}` : `${site.edits.global("Object", site.call)}.is(${value}, ${other})`;
}

/** A pattern in a `const` may name a constant that the match cannot, but whose value is written out. */
function primitiveCode(site: MatchSite, node: ts.Expression): string {
  const { cx } = site.edits;
  const initializer = !contains(site.call, node) && isStable(cx, node) && initializerOf(cx, bare(cx, node));
  return (initializer ? constantCode(cx, initializer) : undefined) ?? reference(site, node);
}

/** Each has to agree with the method of its name in src/patterns/nodes.ts. */
const TESTS: Record<
  Exclude<RefinementName, "regex" | "int" | "finite">,
  (it: string, a: string, b: string) => string
> = {
  startsWith: (it, start) => `${it}.startsWith(${start})`,
  endsWith: (it, end) => `${it}.endsWith(${end})`,
  includes: (it, part) => `${it}.includes(${part})`,
  length: (it, length) => `${it}.length === ${length}`,
  minLength: (it, least) => `${it}.length >= ${least}`,
  maxLength: (it, most) => `${it}.length <= ${most}`,
  between: (it, least, most) => `${it} >= ${least} && ${it} <= ${most}`,
  lt: (it, bound) => `${it} < ${bound}`,
  gt: (it, bound) => `${it} > ${bound}`,
  lte: (it, bound) => `${it} <= ${bound}`,
  gte: (it, bound) => `${it} >= ${bound}`,
  positive: (it) => `${it} > 0`,
  negative: (it) => `${it} < 0`,
};

/** For a value that is known to be of the refinement's kind. */
export function refinementStep(site: MatchSite, value: string, pattern: SourcePattern & { is: "refined" }): Step {
  const { method, arguments: given } = pattern;
  if (method === "int" || method === "finite")
    return step(`${site.edits.global("Number", site.call)}.${method === "int" ? "isInteger" : "isFinite"}(${value})`);
  const regex = method === "regex" && given[0] && statelessRegex(site.edits.cx, given[0]);
  if (regex) return step(`${regex}.test(${value})`);
  const [first = "void 0", second = "void 0"] = given.map((it) => primitiveCode(site, it));
  // It may move the expression's `lastIndex`, so no two arms share it.
  return method === "regex" ? step(`${value}.match(${first})`, "call") : step(TESTS[method](value, first, second));
}
