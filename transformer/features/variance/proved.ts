// Holds subtypes to what was proved of the sealed types above them, and records it for those in other packages.
import type ts from "typescript";
import { emitsDeclarations, perProgram, type Context } from "../../core/compiler/context.js";
import { isTopLevel, walk } from "../../core/compiler/syntax.js";
import { isPrivate } from "../../core/compiler/types.js";
import type { Part } from "../../core/contract/part.js";
import { placeOf, type Finding } from "../../core/diagnostics/finding.js";
import { annotatedByFile, isSealed, modelOf } from "../../core/model/annotations.js";
import { holderOf, type Declared } from "../../core/model/declared.js";
import { isGenerated } from "../../core/model/generated-files.js";
import { ancestorOf, subtypesIn, withAncestors } from "../../core/model/supertypes.js";
import type { Scope } from "../../core/printing/scope.js";
import { targetsIn } from "../../core/printing/targets.js";
import { claimRecord, claimsOf } from "../../core/signs/claims.js";
import * as say from "./messages.js";
import { isAssignment } from "./proof/flow.js";
import { functionsOf } from "./proof/members.js";
import { obligationsOf, overrideVerdicts, reliedOn } from "./proof/verdicts.js";
import { propertyNamed } from "./proof/widening.js";

const signedSealedTypes = perProgram((cx) =>
  [...modelOf(cx).types.keys()].filter((it) => it.parameters.length > 0 && claimsOf(cx, it).length > 0),
);

/** A library's type that is not exported has its claims on record, even if its tags are gone. */
const hasClaims = perProgram(
  (cx) =>
    signedSealedTypes(cx).length > 0 ||
    cx.program.getSourceFiles().some((it) => it.isDeclarationFile && isGenerated(it) && it.text.includes('"proved ')),
);

/** By member, so that one which breaks several claims is reported once. */
export function brokenClaimsIn(cx: Context, file: ts.SourceFile): Map<ts.Node, Finding> {
  const findings = new Map<ts.Node, Finding>();
  for (const type of hasClaims(cx) ? subtypesIn(cx, [file]) : []) {
    for (const { claim, fault } of overrideVerdicts(cx, type)) {
      const member = fault && propertyNamed(cx, type.type, claim.member.escapedName);
      if (!member) continue;
      const clause = ancestorOf(cx, type, claim.owner)?.route[0]?.node ?? type.node;
      const node = writtenName(cx, type, member) ?? clause;
      if (findings.has(node)) continue;
      findings.set(node, {
        name: "unsound-override",
        at: placeOf(node),
        message: say.brokenClaim(cx, type, claim, fault),
      });
    }
  }
  return findings;
}

/** The name of a member in the type's own text. */
export function writtenName(cx: Context, type: Declared, member: ts.Symbol): ts.Node | undefined {
  const written = member.declarations?.find((it) =>
    cx.ts.findAncestor(it, (node) => type.nodes.some((own) => own === node)),
  );
  return cx.ts.getNameOfDeclaration(written);
}

/** `tsc` lets a method be assigned to, which gives it an implementation that no proof has read. */
export function replacedMembersIn(cx: Context, file: ts.SourceFile): Finding[] {
  if (!hasClaims(cx)) return [];
  const { ts, checker } = cx;
  const above = subtypesIn(cx, [file]).flatMap((it) => withAncestors(cx, it));
  const near = [...signedSealedTypes(cx), ...above].flatMap((it) => obligationsOf(cx, it));
  const names = new Set(near.map((it) => it.member.name));
  const findings: Finding[] = [];
  walk(file, (node) => {
    if (!isAssignment(cx, node) || !ts.isPropertyAccessExpression(node.left) || !names.has(node.left.name.text)) return;
    const member = checker.getSymbolAtLocation(node.left);
    const holder = holderOf(cx, member?.valueDeclaration);
    if (!member || !holder || member.flags & ts.SymbolFlags.Accessor || !functionsOf(cx, member, "read").isCode) return;
    const claims = withAncestors(cx, holder).flatMap((it) => obligationsOf(cx, it));
    const claim = claims.find((it) => it.member.escapedName === member.escapedName);
    if (claim && !isHarmless(cx, node.left, node.right))
      findings.push({ name: "unsound-override", at: placeOf(node.left.name), message: say.replacedMember(cx, claim) });
  });
  return findings;
}

/** The method itself, bound to its object. `any`, as a mock may be, is the user's word. */
function isHarmless(cx: Context, target: ts.Expression, value: ts.Expression): boolean {
  const isBound = cx.ts.isCallExpression(value) && value.expression.getText() === `${target.getText()}.bind`;
  return isBound || (cx.checker.getTypeAtLocation(value).flags & cx.ts.TypeFlags.Any) !== 0;
}

export function proofParts(cx: Context, { file }: Scope): Part[] {
  if (file.isDeclarationFile || !hasClaims(cx)) return [];
  const types = [...new Set([...(annotatedByFile(cx).get(file) ?? []), ...subtypesIn(cx, [file])])];
  const canBeExtended = (it: Declared): boolean =>
    !isSealed(cx, it) && it.form === "class" && isTopLevel(cx.ts, it.node);
  // A file that needs nothing else gets a generated one only if another package could go against its proofs.
  const isNeeded = targetsIn(cx, file).length > 0 || (emitsDeclarations(cx) && types.some(canBeExtended));
  const records = (isNeeded ? types : []).flatMap((type) => [
    ...claimsOf(cx, type)
      .filter((it) => !isPrivate(cx, it.member))
      .map((it) => claimRecord(cx, it, "proved")),
    ...reliedOn(cx, type)
      .filter((it) => !isPrivate(cx, it.member))
      .map((it) => claimRecord(cx, it, "relied")),
  ]);
  return records.length > 0 && cx.ts.isExternalModule(file) ? [{ records }] : [];
}
