import type ts from "typescript";
import type { Compiler } from "../../core/compiler/context.js";
import type { Finding, Fix } from "../../core/diagnostics/finding.js";

type Insertion = readonly [position: number, text: string];

export function quickFixFor(compiler: Compiler, { fix, at }: Finding): ts.CodeFixAction | undefined {
  if (!fix) return undefined;
  const file = fix.is === "make-readonly" ? fix.member.getSourceFile() : at.file;
  const newLine = file.text.includes("\r\n") ? "\r\n" : "\n";
  const [description, ...insertions] = edit(compiler, file, fix);
  const textChanges = insertions.map(([start, text]) => ({
    span: { start, length: 0 },
    newText: text.replaceAll("\n", newLine),
  }));
  return { fixName: `covary-${fix.is}`, description, changes: [{ fileName: file.fileName, textChanges }] };
}

function edit(compiler: Compiler, file: ts.SourceFile, fix: Fix): [description: string, ...Insertion[]] {
  const lastImport = file.statements.findLast(compiler.isImportDeclaration);
  const importing = (line: string): Insertion =>
    lastImport ? [lastImport.end, `\n${line}`] : [file.statements[0]?.getStart(file, true) ?? 0, `${line}\n`];
  switch (fix.is) {
    case "make-readonly": {
      const name = compiler.getNameOfDeclaration(fix.member as ts.Declaration) ?? fix.member;
      return [`Make '${name.getText()}' readonly`, [name.getStart(), "readonly "]];
    }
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
