// Holds subtypes to what was proved of the sealed types above them, and records it for those in other packages.
import type ts from "typescript";
import { allFiles, emitsDeclarations, type Context } from "../../core/compiler/context.js";
import { fact } from "../../core/compiler/facts.js";
import { isTopLevel, walk } from "../../core/compiler/syntax.js";
import { isPrivate } from "../../core/compiler/types.js";
import type { Part } from "../../core/contract/part.js";
import { placeOf, type Finding } from "../../core/diagnostics/finding.js";
import { annotatedByFile, isSealed, annotatedTypes } from "../../core/model/annotations.js";
import { holderOf, type Declared } from "../../core/model/declared.js";
import { isGenerated } from "../../core/model/generated-files.js";
import { isWritten } from "../../core/model/member-uses.js";
import { ancestorOf, subtypesIn, subtypesOf, withAncestors } from "../../core/model/supertypes.js";
import type { Scope } from "../../core/printing/scope.js";
import { targetsIn } from "../../core/printing/targets.js";
import { claimRecord, claimsOf } from "../../core/signs/claims.js";
import * as say from "./messages.js";
import { isAssignment, isReflectivelyWritten } from "./proof/flow.js";
import { aliasedMethod, functionsOf, keyOf } from "./proof/members.js";
import { obligationsOf, overrideVerdicts, reliedOn } from "./proof/verdicts.js";
import { propertyNamed } from "./proof/widening.js";

const signedSealedTypes = fact("signed sealed types", (cx) =>
  [...annotatedTypes.all(cx).keys()].filter((it) => it.parameters.length > 0 && claimsOf(cx, it).length > 0),
);

/** A library's type that is not exported has its claims on record, even if its tags are gone. */
const hasClaims = fact(
  "claims",
  (cx) =>
    signedSealedTypes(cx).length > 0 ||
    allFiles(cx).some((it) => it.isDeclarationFile && isGenerated(it) && it.text.includes('"proved ')),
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

/** The name of a member in the type's own text, if that is the user's. */
export function writtenName(cx: Context, type: Declared, member: ts.Symbol): ts.Node | undefined {
  const written = member.declarations?.find((it) =>
    cx.ts.findAncestor(it, (node) => type.nodes.some((own) => own === node)),
  );
  return written && cx.sources.has(written.getSourceFile()) ? cx.ts.getNameOfDeclaration(written) : undefined;
}

/** `tsc` lets a method be assigned to, which gives it an implementation that no proof has read. */
export function replacedMembersIn(cx: Context, file: ts.SourceFile): Finding[] {
  if (!hasClaims(cx)) return [];
  const { ts, checker } = cx;
  const above = subtypesIn(cx, [file]).flatMap((it) => withAncestors(cx, it));
  const near = [...signedSealedTypes(cx), ...above].flatMap((it) => obligationsOf(cx, it));
  const names = new Set(near.map((it) => it.member.name));
  const findings: Finding[] = [];
  const judge = (name: ts.Node, object: ts.Expression, key: ts.__String): void => {
    const member = propertyNamed(cx, checker.getNonNullableType(checker.getTypeAtLocation(object)), key);
    const holder = holderOf(cx, member?.valueDeclaration);
    if (!member || !holder || member.flags & ts.SymbolFlags.Accessor || !functionsOf(cx, member, "read").isCode) return;
    // A plain class may supply the method to a case that extends it.
    const claims = [holder, ...subtypesOf(cx, holder)]
      .flatMap((it) => withAncestors(cx, it))
      .flatMap((it) => obligationsOf(cx, it));
    const claim = claims.find(
      (it) =>
        it.member.escapedName === key && (withAncestors(cx, holder).includes(it.owner) || holder.form === "class"),
    );
    if (claim) findings.push({ name: "unsound-override", at: placeOf(name), message: say.replacedMember(cx, claim) });
  };
  walk(file, (node) => {
    if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) {
      const name = ts.isPropertyAccessExpression(node) ? node.name : node.argumentExpression;
      const text = ts.isMemberName(name) || ts.isStringLiteralLike(name) ? name.text : "";
      const key = names.has(text) && isWritten(cx, node) && !isHarmless(cx, node) ? keyOf(cx, node) : undefined;
      if (key) judge(name, node.expression, key);
    }
    const [target, ...sources] = ts.isCallExpression(node) ? node.arguments : [];
    if (!target || !isReflectivelyWritten(cx, target)) return;
    for (const { name } of sources.filter(ts.isObjectLiteralExpression).flatMap((it) => it.properties))
      if (name && ts.isIdentifier(name) && names.has(name.text)) judge(name, target, name.escapedText);
  });
  return findings;
}

/** The method itself, bound to its object or under its other name. `any`, as a mock may be, is the user's word. */
function isHarmless(cx: Context, target: ts.Expression): boolean {
  const value = isAssignment(cx, target.parent) ? target.parent.right : undefined;
  if (!value) return false;
  const isBound = cx.ts.isCallExpression(value) && value.expression.getText() === `${target.getText()}.bind`;
  const member = cx.checker.getSymbolAtLocation(
    cx.ts.isElementAccessExpression(target) ? target.argumentExpression : target,
  );
  const aliased = member && aliasedMethod(cx, member);
  const isAlias =
    aliased && new RegExp(`^(this|\\S+\\.prototype)\\.${aliased.name.replaceAll("$", "\\$")}$`).test(value.getText());
  return isBound || isAlias || (cx.checker.getTypeAtLocation(value).flags & cx.ts.TypeFlags.Any) !== 0;
}

export function proofParts(cx: Context, { file }: Scope): Part[] {
  if (file.isDeclarationFile || !hasClaims(cx)) return [];
  const own = subtypesIn(cx, [file]).filter((it) => it.file === file);
  const types = [...new Set([...(annotatedByFile.get(cx, file) ?? []), ...own])];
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
