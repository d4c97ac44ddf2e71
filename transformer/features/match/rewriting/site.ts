// The place for which a condition is written, and how code there names the user's expressions.
import type ts from "typescript";
import { remember } from "../../../core/compiler/context.js";
import { contains } from "../../../core/compiler/syntax.js";
import { step, type Step } from "../../../core/edits/condition-steps.js";
import type { Edits } from "../../../core/edits/edits.js";
import { callExpression, type Temporaries } from "../../../core/edits/inlining.js";
import { bare, isStable, symbolOf } from "../../../core/model/references.js";
import { meaningAt } from "../../../core/model/scope-names.js";
import { Unnameable } from "../../../core/printing/scope.js";
import { constantCode, isInert } from "./operands.js";
import type { SelectionName } from "../reading/source-pattern.js";

/** The code for each selection. It holds still until the handler runs. */
export type Selections = Map<SelectionName, string>;

export interface MatchSite {
  readonly edits: Edits;
  readonly call: ts.Node;
  readonly temporary: Temporaries;
  /** The variable for a part of a value. Arms that read the same part get the same one, and so can share the read. */
  readonly variableFor: (read: string) => string;
  /** The code for each name, which means the same throughout a match. */
  readonly references: Map<string, string>;
  /** The variable that holds each of the arm's operands. */
  readonly operands: ReadonlyMap<ts.Expression, string>;
  /** Inside a hoisted loop, gives the parameter through which a piece of the caller's code arrives. */
  readonly passed?: (code: string) => string;
}

/** Throws unless the expression can be evaluated at the site, at any time. */
export function assertInert({ edits: { cx, file }, call }: MatchSite, written: ts.Expression): void {
  const node = bare(cx, written);
  let root = node;
  while (cx.ts.isPropertyAccessExpression(root)) root = bare(cx, root.expression);
  // A pattern in a `const` names things as they are seen from there.
  const meansTheSame = (): boolean =>
    node.getSourceFile() === file && meaningAt(cx, call, root.getText()) === symbolOf(cx, root)?.valueDeclaration;
  if (contains(call, node) ? !isInert(cx, node) : !isStable(cx, node) || !meansTheSame())
    throw new Unnameable(node.getText());
}

export function reference(site: MatchSite, node: ts.Expression): string {
  const { edits, operands, references, passed } = site;
  const constant = constantCode(edits.cx, node);
  if (constant !== undefined) return constant;
  const held = operands.get(bare(edits.cx, node));
  if (!held) assertInert(site, node);
  const embedded = (): string => `(${edits.embed(node)})`;
  const code = held ?? (isStable(edits.cx, node) ? remember(references, node.getText(), embedded) : embedded());
  return passed?.(code) ?? code;
}

export function callStep(site: MatchSite, callee: ts.Expression, value: string): Step {
  if (site.passed || site.operands.has(bare(site.edits.cx, callee)))
    return step(`${reference(site, callee)}(${value})`, "call");
  assertInert(site, callee);
  return step(callExpression(site.edits, { callee, inputs: [{ code: value }] }, site.temporary), "call");
}
