// What a generated file records about its source's givens and `using()` parameters.
import type ts from "typescript";
import { emitsDeclarations, type Context } from "../../core/compiler/context.js";
import { typeArguments } from "../../core/compiler/types.js";
import type { Part } from "../../core/contract/part.js";
import { exportsOf } from "../../core/model/exports.js";
import { MAX_FLOW_DEPTH, userMembers } from "../../core/model/flows.js";
import { pathOf } from "../../core/model/records.js";
import type { Scope } from "../../core/printing/scope.js";
import { mayUse } from "./candidate-calls.js";
import { holdsUsing, signaturesOf } from "./escapes.js";
import { givensExportedBy } from "./levels.js";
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

function writtenRecords(cx: Context, file: ts.SourceFile): string[] {
  const givens = [...givensExportedBy(cx, file).values()];
  return [
    ...givens.flatMap((given) => {
      const { declaration } = given;
      if (!declaration) return [];
      // Only a consumer of the declaration files cannot read the body.
      const lazy = emitsDeclarations(cx) ? lazyNeedsOf(cx, given) : [];
      return [`given ${pathOf(cx, declaration)}`, ...lazy.map((at) => lazyRecordOf(cx, declaration, at))];
    }),
    ...[...usingParameters.within(cx, file).keys()].filter((it) => isExposed(cx, it)).map((it) => recordOf(cx, it)),
  ];
}

export function givenParts(cx: Context, { file }: Scope): Part[] {
  const records = [...writtenRecords(cx, file), ...inferredRecords(cx, file)];
  return records.length > 0 ? [{ records }] : [];
}
