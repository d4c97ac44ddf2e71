import type ts from "typescript";
import { remember, type Compiler } from "../../core/compiler/context.js";
import type { Finding, Fix, Remedy } from "../../core/diagnostics/finding.js";
import { counted } from "../../core/diagnostics/wording.js";
import {
  describeRemedy,
  distinctRemedies,
  importInsertions,
  propertyName,
  typeArgumentsInsertion,
  type Insertion,
} from "../common/remedies.js";

export function quickFixFor(compiler: Compiler, { fix, at }: Finding): ts.CodeFixAction | undefined {
  if (!fix) return undefined;
  const fixName = `covary-${fix.is}`;
  if (!("sets" in fix)) {
    const [description, ...insertions] = edit(compiler, at.file, fix);
    return { fixName, description, changes: [changesTo(at.file, insertions)] };
  }
  const remedies = distinctRemedies(fix.sets.flat());
  const byFile = new Map<ts.SourceFile, Remedy[]>();
  for (const it of remedies) remember(byFile, it.node.getSourceFile(), () => []).push(it);
  const changes = [...byFile].map(([file, some]) =>
    changesTo(file, [...importInsertions(compiler, file, some), ...some.flatMap((it) => insertionsOf(compiler, it))]),
  );
  const [first = "", ...others] = remedies.map((it) => describeRemedy(compiler, it));
  const description = others.length > 0 ? `${first}, with ${counted(others.length, "more edit")}` : first;
  return { fixName, description, changes };
}

function changesTo({ fileName, text }: ts.SourceFile, insertions: readonly Insertion[]): ts.FileTextChanges {
  const newLine = text.includes("\r\n") ? "\r\n" : "\n";
  const textChanges = insertions.map(([start, added]) => ({
    span: { start, length: 0 },
    newText: added.replaceAll("\n", newLine),
  }));
  return { fileName, textChanges };
}

function insertionsOf(compiler: Compiler, remedy: Remedy): Insertion[] {
  const { node } = remedy;
  if (remedy.is === "re-export") return [[node.end, `\nexport * from "${remedy.specifier}";\n`]];
  if (remedy.is === "type-arguments") return [typeArgumentsInsertion(remedy)];
  if (remedy.is === "readonly-property") return [[propertyName(compiler, node).getStart(), "readonly "]];
  return [
    [node.getStart(), remedy.before],
    [node.end, remedy.after],
  ];
}

function edit(
  compiler: Compiler,
  file: ts.SourceFile,
  fix: Exclude<Fix, { sets: unknown }>,
): [description: string, ...Insertion[]] {
  const lastImport = file.statements.findLast(compiler.isImportDeclaration);
  const importing = (line: string): Insertion =>
    lastImport ? [lastImport.end, `\n${line}`] : [file.statements[0]?.getStart(file, true) ?? 0, `${line}\n`];
  switch (fix.is) {
    case "add-import":
      return [`Add ${fix.line}`, importing(fix.line)];
    case "add-arms": {
      const { end } = (fix.call.expression as ts.PropertyAccessExpression).expression;
      const margin = /^\s*\n([ \t]*)/.exec(file.text.slice(end, fix.call.end))?.[1];
      const arms = fix.patterns.map(
        (it) =>
          `${margin === undefined ? "" : `\n${margin}`}.with(${it}, () => { throw new Error("Not handled yet"); })`,
      );
      const needsP = fix.patterns.some((it) => /\bP\./.test(it)) && !/\bP\b/.test(file.text);
      return [
        "Add the missing arms",
        ...(needsP ? [importing(`import { P } from "covary";`)] : []),
        [end, arms.join("")],
      ];
    }
  }
}
