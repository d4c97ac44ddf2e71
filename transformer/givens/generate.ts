// What a generated file records about its source's givens, `using()` parameters and extensions.
import type ts from "typescript";
import { emitsDeclarations, perProgram, remember, type Context } from "../compiler/context.js";
import { typeArguments } from "../compiler/types.js";
import { modelOf } from "../model/annotations.js";
import { exportFrom, exportsOf } from "../model/exports.js";
import { pathOf } from "../model/records.js";
import { carries, MAX_DEPTH, ownMembers, signaturesOf } from "./escapes.js";
import { mayUse } from "./reach.js";
import { isExposed, isUsing, recordOf, usingsOf } from "./usings.js";

/** A declaration file spells an inferred type out, so a `using()` parameter turns up under the export's own name. */
function inferredRecords(cx: Context, file: ts.SourceFile): string[] {
  if (!emitsDeclarations(cx) || !mayUse(cx, file)) return [];
  const { ts, checker } = cx;
  const module = checker.getSymbolAtLocation(file);
  const within = (type: ts.Type, path: string, depth: number): string[] => {
    if (!carries(cx, type, depth)) return [];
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
      ...ownMembers(cx, type).flatMap((it) => within(checker.getTypeOfSymbol(it), `${path}.${it.name}`, depth - 1)),
    ];
  };
  return [...(module ? exportsOf(cx, module).keys() : [])].flatMap((node) => {
    if (node.getSourceFile() !== file) return [];
    const members = ts.isClassDeclaration(node) ? node.members : [node];
    return members.flatMap((it) => {
      const isValue = ts.isVariableDeclaration(it) || ts.isPropertyDeclaration(it) || ts.isFunctionLike(it);
      const value = ts.isExportAssignment(it) ? it.expression : isValue && !it.type ? it.name : undefined;
      return value ? within(checker.getTypeAtLocation(value), pathOf(cx, it), MAX_DEPTH) : [];
    });
  });
}

const writtenRecords = perProgram((cx): ReadonlyMap<ts.SourceFile, readonly string[]> => {
  const records = new Map<ts.SourceFile, string[]>();
  const add = (node: ts.Node, key: string): void => void remember(records, node.getSourceFile(), () => []).push(key);
  const isExported = (node: ts.Node): boolean =>
    cx.sources.has(node.getSourceFile()) && exportFrom(cx, node.getSourceFile(), node) !== undefined;
  const { givens, extensions } = modelOf(cx);
  for (const it of [...givens.values()].flat().filter(isExported)) add(it, `given ${pathOf(cx, it)}`);
  for (const it of [...extensions.keys()].filter(isExported)) add(it, `extension ${pathOf(cx, it)}`);
  for (const it of usingsOf(cx).parameters) if (isExposed(cx, it)) add(it, recordOf(cx, it));
  return records;
});

export function valueRecords(cx: Context, file: ts.SourceFile): string[] {
  return [...new Set([...(writtenRecords(cx).get(file) ?? []), ...inferredRecords(cx, file)])].sort();
}
