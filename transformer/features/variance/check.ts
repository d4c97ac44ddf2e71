import type ts from "typescript";
import type { Context } from "../../core/compiler/context.js";
import { walk } from "../../core/compiler/syntax.js";
import { placeOf, type Finding } from "../../core/diagnostics/finding.js";
import { annotatedByFile } from "../../core/model/annotations.js";
import { parameterNames, type Declared } from "../../core/model/declared.js";
import { sharersOf, violationsIn } from "./causes.js";
import { remediesFor } from "./cures.js";
import * as say from "./messages.js";
import type { Violation } from "./violations.js";

export function checkVariance(cx: Context, file: ts.SourceFile): Finding[] {
  return [
    ...violationsIn(cx, file).flatMap((it) => violationFinding(cx, it) ?? []),
    ...(annotatedByFile.get(cx, file) ?? []).flatMap((owner) => shadowedParameters(cx, owner)),
  ];
}

function violationFinding(cx: Context, violation: Violation): Finding | undefined {
  const others = sharersOf(cx, violation);
  if (!others) return undefined;
  const sets = [violation, ...others].map((it) => remediesFor(cx, it) ?? []).filter((it) => it.length > 0);
  const message = say.violationMessage(cx, violation, others);
  return {
    name: "variance",
    at: violation.at,
    message,
    fix: sets.length > 0 ? { is: "make-readonly", sets } : undefined,
  };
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
