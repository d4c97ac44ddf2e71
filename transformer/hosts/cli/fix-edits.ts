// Makes remedies in the text of their files, with ts-morph.
import type ts from "typescript";
import { NewLineKind, Node, Project, QuoteKind, type SourceFile } from "ts-morph";
import { remember } from "../../core/compiler/context.js";
import type { Remedy } from "../../core/diagnostics/finding.js";
import { compiler } from "../common/bundled-compiler.js";
import { distinctRemedies, importInsertions, propertyName, typeArgumentsInsertion } from "../common/remedies.js";

interface Step {
  readonly position: number;
  readonly make: (file: SourceFile) => void;
}

/** The new text of each file that the remedies touch. */
export function editedTexts(remedies: readonly Remedy[]): Map<string, string> {
  const byFile = new Map<string, { source: ts.SourceFile; some: Remedy[] }>();
  // Of two insertions at one position, the later ends up in front, and that has to be the outer type's.
  for (const it of distinctRemedies(remedies).sort((a, b) => a.node.end - b.node.end)) {
    const source = it.node.getSourceFile();
    remember(byFile, source.fileName, () => ({ source, some: [] })).some.push(it);
  }
  const project = new Project({ useInMemoryFileSystem: true, skipLoadingLibFiles: true });
  return new Map(
    [...byFile.values()].map(({ source, some }) => {
      const { fileName, text } = source;
      const imports = importInsertions(compiler, source, some).flatMap((it) => inserting(...it));
      const steps = [...imports, ...some.flatMap(stepsOf)];
      project.manipulationSettings.set({
        newLineKind: text.includes("\r\n") ? NewLineKind.CarriageReturnLineFeed : NewLineKind.LineFeed,
        quoteKind: /\bfrom '/.test(text) ? QuoteKind.Single : QuoteKind.Double,
      });
      const file = project.createSourceFile(fileName, text);
      // From the end, so that each position is still what it was.
      for (const it of steps.sort((a, b) => b.position - a.position)) it.make(file);
      return [fileName, file.getFullText()];
    }),
  );
}

function inserting(position: number, text: string): Step[] {
  return text === "" ? [] : [{ position, make: (file) => void file.insertText(position, text) }];
}

function stepsOf(remedy: Remedy): Step[] {
  const { node } = remedy;
  if (remedy.is === "re-export")
    return [
      { position: node.end, make: (file) => void file.addExportDeclaration({ moduleSpecifier: remedy.specifier }) },
    ];
  if (remedy.is === "type-arguments") return inserting(...typeArgumentsInsertion(remedy));
  if (remedy.is === "readonly-type")
    return [...inserting(node.getStart(), remedy.before), ...inserting(node.end, remedy.after)];
  const position = propertyName(compiler, node).getStart();
  const make = (file: SourceFile): void =>
    void file.getDescendantAtPos(position)?.getFirstAncestor(Node.isReadonlyable)?.setIsReadonly(true);
  return [{ position, make }];
}
