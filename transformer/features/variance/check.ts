import type ts from "typescript";
import type { Context } from "../../core/compiler/context.js";
import { walk } from "../../core/compiler/syntax.js";
import { placeOf, type Finding, type Fix } from "../../core/diagnostics/finding.js";
import { inFile } from "../../core/diagnostics/internal-error.js";
import { annotatedByFile } from "../../core/model/annotations.js";
import { declaredIn, parameterNames, type Declared } from "../../core/model/declared.js";
import { remediesFor } from "./cures.js";
import * as say from "./messages.js";
import { violationsOf, type Violation } from "./violations.js";

export function checkVariance(cx: Context, file: ts.SourceFile): Finding[] {
  const annotated = annotatedByFile(cx).get(file) ?? [];
  const checked = cx.options.checkInOut ? declaredIn(cx, file).filter((it) => it.file === file) : annotated;
  const violations = checked.flatMap((owner) => inFile(owner.node, () => violationsOf(cx, owner)));
  return [
    ...violations.map((it): Finding => ({
      name: "variance",
      at: it.at,
      message: say.violationMessage(cx, it),
      fix: readonlyFix(cx, it),
    })),
    ...annotated.flatMap((owner) => shadowedParameters(cx, owner)),
  ];
}

function readonlyFix(cx: Context, violation: Violation): Fix | undefined {
  const [only, ...others] = remediesFor(cx, violation) ?? [];
  return only?.is === "readonly-property" && others.length === 0
    ? { is: "make-readonly", member: only.node }
    : undefined;
}

function shadowedParameters(cx: Context, owner: Declared): Finding[] {
  const names = parameterNames(owner);
  const findings: Finding[] = [];
  for (const root of names.length > 0 ? owner.nodes : []) {
    walk(root, (node) => {
      if (!cx.ts.isTypeParameterDeclaration(node) || node.parent === root || !names.includes(node.name.text)) return;
      const member = cx.ts.findAncestor(node, (it) => it.parent === root);
      if (member && isStatic(cx, member)) return;
      const message = say.shadowed(node.name.text, owner.name);
      findings.push({ name: "shadowed-type-parameter", at: placeOf(node.name), message });
    });
  }
  return findings;
}

/** A static member cannot see the class's parameters, so it hides nothing. */
function isStatic(cx: Context, member: ts.Node): boolean {
  if (cx.ts.isClassStaticBlockDeclaration(member)) return true;
  return cx.ts.isClassElement(member) && (cx.ts.getCombinedModifierFlags(member) & cx.ts.ModifierFlags.Static) !== 0;
}
