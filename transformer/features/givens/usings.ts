// Which parameters covary fills in.
import type ts from "typescript";
import { allFiles, bind, emitsDeclarations, grouped, perProgram, type Context } from "../../core/compiler/context.js";
import { index } from "../../core/compiler/facts.js";
import { nodeAt } from "../../core/compiler/syntax.js";
import { placeOf, type Finding } from "../../core/diagnostics/finding.js";
import { declaredAt } from "../../core/model/declared.js";
import { exportFrom } from "../../core/model/exports.js";
import { extensionBehind } from "../../core/model/extensions.js";
import { markOf } from "../../core/model/marks.js";
import { importsCovary } from "../../core/model/own-package.js";
import { hasOwnTag, pathOf, recordsAbout } from "../../core/model/records.js";
import { seesMarks } from "../../core/model/sight.js";
import { supertypesOf } from "../../core/model/supertypes.js";
import * as say from "./messages.js";

interface Usings {
  /** Those written `= using()`, and those of the signatures through which their functions can be called. */
  readonly parameters: ReadonlySet<ts.ParameterDeclaration>;
  readonly findings: readonly Finding[];
}

/** A call with no arguments, after `=` or by the name `using`. */
const POSSIBLE_USING = /=\s*[\p{ID_Continue}$.]+\s*(?:<[^;(]*>)?\(\s*\)|\busing\s*\(\s*\)/gu;

const usingsOf = perProgram((cx): Usings => {
  const parameters = new Set<ts.ParameterDeclaration>();
  const findings: Finding[] = [];
  // A project that never says `using` cannot have it under another name either, short of a library's alias.
  const files = allFiles(cx).filter((it) => !it.isDeclarationFile);
  const mayImport = (it: ts.SourceFile): boolean =>
    /\busing\b/.test(it.text) && (it.text.includes("covary") || importsCovary(cx, it));
  if (!files.some((it) => mayImport(it) || /\busing\(/.test(it.text))) return { parameters, findings };
  bind(cx);
  for (const file of files.filter((it) => seesMarks(cx, it))) {
    for (const { index, 0: text } of file.text.matchAll(POSSIBLE_USING)) {
      const call = nodeAt(file, index + text.length - 1);
      if (!cx.ts.isCallExpression(call) || markOf(cx, call.expression) !== "using") continue;
      const { parent } = call;
      if (cx.ts.isParameter(parent) && parent.initializer === call) parameters.add(parent);
      else findings.push({ name: "bad-annotation", at: placeOf(call), message: say.strayUsing() });
    }
  }
  for (const parameter of parameters) {
    const method = implicitlyCalledName(cx, parameter.parent);
    if (method)
      findings.push({ name: "unfilled-using", at: placeOf(parameter), message: say.calledImplicitly(method) });
    const position = positionOf(cx, parameter);
    for (const signature of signaturesAbove(cx, parameter.parent)) {
      const above = signature.parameters[position]?.valueDeclaration;
      if (above && cx.ts.isParameter(above) && !above.dotDotDotToken) parameters.add(above);
      else if (
        signature.declaration &&
        (isPublished(cx, parameter) || !isOverloadOf(cx, signature.declaration, parameter.parent))
      ) {
        const message = say.hiddenUsing(parameter.name.getText(), placeOf(signature.declaration));
        findings.push({ name: "unfilled-using", at: placeOf(parameter), message });
      }
    }
  }
  return { parameters, findings };
});

export const usingParameters = index("usings", (cx) => new Map([...usingsOf(cx).parameters].map((it) => [it, true])));
export const badUsings = index("bad usings", (cx) => grouped(usingsOf(cx).findings, (it) => it.at.file));

/** A method that the language calls by itself, in a template, a loop, an `await` or `JSON.stringify`. */
function implicitlyCalledName({ ts }: Context, owner: ts.SignatureDeclaration): string | undefined {
  const member = ts.isArrowFunction(owner) || ts.isFunctionExpression(owner) ? owner.parent : owner;
  const name = ts.isClassElement(member) || ts.isObjectLiteralElement(member) ? member.name?.getText() : undefined;
  return name && /^(["']?(toString|toLocaleString|valueOf|toJSON|then)["']?|\[Symbol\.\w+\])$/.test(name)
    ? name
    : undefined;
}

/** A declaration file shows overloads without their implementation. */
function isPublished(cx: Context, node: ts.Node): boolean {
  return emitsDeclarations(cx) && isExposed(cx, node);
}

/** Whether it is part of an export's declaration, and not of a body. */
export function isExposed(cx: Context, node: ts.Node): boolean {
  const file = node.getSourceFile();
  const outer = cx.ts.findAncestor(node, (it) => cx.ts.isBlock(it) || exportFrom(cx, file, it) !== undefined);
  return outer !== undefined && !cx.ts.isBlock(outer);
}

/** A `this` parameter takes no argument. */
export function positionOf(cx: Context, parameter: ts.ParameterDeclaration): number {
  return parameter.parent.parameters.filter((it) => it.name.getText() !== "this").indexOf(parameter);
}

function isOverloadOf(cx: Context, signature: ts.Node, implementation: ts.Node): boolean {
  return (
    signature.parent === implementation.parent &&
    signature.kind === implementation.kind &&
    !cx.ts.isArrowFunction(signature)
  );
}

/** The implementation behind an overload. */
export function implementationOf(cx: Context, signature: ts.SignatureDeclaration): ts.SignatureDeclaration | undefined {
  const siblings: ts.SignatureDeclaration[] = [];
  signature.parent.forEachChild(
    (it) =>
      void (
        cx.ts.isFunctionLike(it) &&
        isOverloadOf(cx, signature, it) &&
        it.name?.getText() === signature.name?.getText() &&
        siblings.push(it)
      ),
  );
  return siblings.length > 1 ? siblings.find((it) => "body" in it && it.body) : undefined;
}

/** The other signatures by which a function is known: its overloads, what it overrides, and its contextual type. */
function signaturesAbove(cx: Context, owner: ts.SignatureDeclaration): ts.Signature[] {
  const { ts, checker } = cx;
  const callsOf = (type: ts.Type | undefined): readonly ts.Signature[] =>
    type ? checker.getNonNullableType(type).getCallSignatures() : [];
  const holder = ts.isArrowFunction(owner) || ts.isFunctionExpression(owner) ? owner.parent : owner;
  const name = ts.getNameOfDeclaration(holder as ts.Declaration);
  const memberOf = (type: ts.Type | undefined): readonly ts.Signature[] => {
    const member = name && type && checker.getNonNullableType(type).getProperty(name.getText());
    return callsOf(member && checker.getTypeOfSymbol(member));
  };
  const container = holder.parent;
  const declared =
    ts.isClassLike(container) || ts.isInterfaceDeclaration(container) ? declaredAt(cx, container) : undefined;
  const constructs =
    ts.isConstructorDeclaration(owner) && declared
      ? checker.getTypeOfSymbol(declared.type.symbol).getConstructSignatures()
      : [];
  const all = [
    ...constructs,
    ...(holder === owner && name ? callsOf(checker.getTypeAtLocation(name)) : []),
    ...(holder === owner ? [] : callsOf(checker.getContextualType(owner as ts.Expression))),
    ...(ts.isObjectLiteralExpression(container) && holder === owner
      ? memberOf(checker.getContextualType(container))
      : []),
    ...(declared ? supertypesOf(cx, declared).flatMap((it) => memberOf(it.type)) : []),
  ];
  return all.filter((it) => it.declaration !== owner);
}

export function isUsing(cx: Context, declaration: ts.Node | undefined): boolean {
  if (!declaration || !cx.ts.isParameter(declaration)) return false;
  const extension = extensionBehind(cx, declaration.parent);
  if (extension) return isUsing(cx, extension.parameters[positionOf(cx, declaration) + 1]);
  if (usingParameters.has(cx, declaration)) return true;
  const file = declaration.getSourceFile();
  // Before a required parameter, a default is declared as `T | undefined`.
  const mayBeAbsent = declaration.questionToken ?? (declaration.type && cx.ts.isUnionTypeNode(declaration.type));
  if (!file.isDeclarationFile || !mayBeAbsent) return false;
  return hasOwnTag(declaration, "@using") || recordsAbout(cx, file).has(recordOf(cx, declaration));
}

export function recordOf(cx: Context, parameter: ts.ParameterDeclaration): string {
  return `using ${pathOf(cx, parameter.parent)} ${positionOf(cx, parameter)}`;
}

/** The positions of a signature's `using()` parameters. */
export function usingPositions(cx: Context, signature: ts.Signature): number[] {
  return signature.parameters.flatMap((it, at) => (isUsing(cx, it.valueDeclaration) ? [at] : []));
}
