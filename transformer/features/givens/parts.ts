// What a generated file records about its source's givens and `using()` parameters.
import type ts from "typescript";
import { emitsDeclarations, remember, type Context } from "../../core/compiler/context.js";
import { index } from "../../core/compiler/facts.js";
import { typeArguments } from "../../core/compiler/types.js";
import type { Part } from "../../core/contract/part.js";
import { givensByHolder } from "../../core/model/annotations.js";
import { exportFrom, exportsOf } from "../../core/model/exports.js";
import { MAX_FLOW_DEPTH, userMembers } from "../../core/model/flows.js";
import { pathOf } from "../../core/model/records.js";
import type { Scope } from "../../core/printing/scope.js";
import { mayUse } from "./candidate-calls.js";
import { holdsUsing, signaturesOf } from "./escapes.js";
import { exportedGivens } from "./levels.js";
import { lazyNeedsOf, lazyRecordOf } from "./self-needs.js";
import { isExposed, isUsing, recordOf, usingParameters } from "./usings.js";

/** A declaration file spells an inferred type out, so a `using()` parameter turns up under the export's own name. */
function inferredRecords(cx: Context, file: ts.SourceFile): string[] {
  if (!emitsDeclarations(cx) || !mayUse(cx, file)) return [];
  const { ts, checker } = cx;
  const module = checker.getSymbolAtLocation(file);
  const within = (type: ts.Type, path: string, depth: number): string[] => {
    if (!holdsUsing(cx, type, depth)) return [];
    if (type.isUnion()) return type.types.flatMap((it) => within(it, path, depth));
    const ofSignatures = signaturesOf(type).flatMap((signature) => [
      ...signature.parameters.flatMap(({ valueDeclaration: it }, at) => {
        if (!it || !ts.isParameter(it) || !isUsing(cx, it)) return [];
        return [`using ${path} ${at}`, ...(it.getSourceFile() === file ? [recordOf(cx, it)] : [])];
      }),
      ...within(signature.getReturnType(), `${path}.()`, depth - 1),
    ]);
    return [
      ...ofSignatures,
      ...typeArguments(cx, type).flatMap((it) => within(it, path, depth - 1)),
      ...userMembers(cx, type).flatMap((it) => within(checker.getTypeOfSymbol(it), `${path}.${it.name}`, depth - 1)),
    ];
  };
  return [...(module ? exportsOf(cx, module).keys() : [])].flatMap((node) => {
    if (node.getSourceFile() !== file) return [];
    const members = ts.isClassDeclaration(node) ? node.members : [node];
    return members.flatMap((it) => {
      const isValue = ts.isVariableDeclaration(it) || ts.isPropertyDeclaration(it) || ts.isFunctionLike(it);
      const value = ts.isExportAssignment(it) ? it.expression : isValue && !it.type ? it.name : undefined;
      return value ? within(checker.getTypeAtLocation(value), pathOf(cx, it), MAX_FLOW_DEPTH) : [];
    });
  });
}

const writtenRecords = index("records", (cx): ReadonlyMap<ts.SourceFile, readonly string[]> => {
  const records = new Map<ts.SourceFile, string[]>();
  const add = (node: ts.Node, key: string): void => void remember(records, node.getSourceFile(), () => []).push(key);
  for (const it of [...givensByHolder.all(cx).values()].flat())
    if (cx.sources.has(it.getSourceFile()) && exportFrom(cx, it.getSourceFile(), it))
      add(it, `given ${pathOf(cx, it)}`);
  // Only a consumer of the declaration files cannot read the body.
  for (const given of emitsDeclarations(cx) ? exportedGivens(cx) : []) {
    const { declaration } = given;
    if (declaration && cx.sources.has(declaration.getSourceFile()))
      for (const at of lazyNeedsOf(cx, given)) add(declaration, lazyRecordOf(cx, declaration, at));
  }
  for (const it of usingParameters.all(cx).keys()) if (isExposed(cx, it)) add(it, recordOf(cx, it));
  return records;
});

export function givenParts(cx: Context, { file }: Scope): Part[] {
  const records = [...(writtenRecords.get(cx, file) ?? []), ...inferredRecords(cx, file)];
  return records.length > 0 ? [{ records }] : [];
}
