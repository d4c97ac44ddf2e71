// Digests of all that the checker can say about a file or a statement. It caches its answers and does not tell what it
// read for them, so they take in each file that it can reach, and whatever is global.
import type ts from "typescript";
import { memoized, perProgram, type Context } from "../core/compiler/context.js";
import { isUnbound, onSyntaxAlone } from "../core/compiler/lazy-binding.js";
import { digestOf } from "../core/compiler/text.js";
import { holdsTypeScript } from "../core/model/component-files.js";
import { isGenerated } from "../core/model/generated-files.js";
import { twinOf } from "../core/model/records.js";
import { linksIn } from "../core/model/sight.js";
import { closureOf, frameDigestOf } from "./closures.js";
import { namesOf } from "./mentions.js";
import { partOf, wholeOf, type Part } from "./reach.js";
import { countUpTo, surfaceOf, textDigestOf, wordsOf } from "./surface.js";

/** What a file declares for the whole program. Of a module, that is a few statements and what they name. */
function globalPartOf(cx: Context, file: ts.SourceFile): string[] {
  const { ts } = cx;
  if (isUnbound(file) || file.fileName.endsWith(".json")) return [];
  const isPlain = holdsTypeScript(file.fileName) && !file.statements.some(ts.isNamespaceExportDeclaration);
  if (!isPlain || !ts.isExternalModule(file)) return [closureOf(cx, wholeOf(cx, file))];
  // An augmentation of a barrel lands in whichever file declares the name.
  const isOurs = isGenerated(file) && twinOf(cx, file) !== undefined;
  const isGlobal = (it: ts.ModuleDeclaration): boolean =>
    ts.isStringLiteral(it.name) ? !isOurs : (it.flags & ts.NodeFlags.GlobalAugmentation) !== 0;
  const part = new Set<ts.Node>(file.statements.filter(ts.isModuleDeclaration).filter(isGlobal));
  if (part.size === 0) return [];
  const texts: string[] = [];
  for (const statement of part) {
    // Any other may have an inferred type, or one that a generated file adds to.
    const isWritten = ts.isImportDeclaration(statement) || (ts.isModuleDeclaration(statement) && isGlobal(statement));
    if (!isWritten && !isOurs) return [closureOf(cx, wholeOf(cx, file))];
    const text = statement.getText(file);
    const words = new Set(wordsOf(text));
    for (const it of file.statements) if (namesOf(ts, it).some((name) => words.has(name))) part.add(it);
    const imported = [...linksIn(cx, file).bySpecifier].flatMap(([name, all]) => (text.includes(name) ? all : []));
    texts.push(text, ...imported.map((it) => closureOf(cx, wholeOf(cx, it))));
  }
  return [file.fileName, ...texts];
}

/** In the program's order, which is that in which declarations merge. */
const globals = perProgram((cx) => digestOf(cx.program.getSourceFiles().flatMap((it) => globalPartOf(cx, it))));

export const surfaceVersionOf = memoized((cx: Context, file: ts.SourceFile): string =>
  digestOf([closureOf(cx, wholeOf(cx, file)), globals(cx)]),
);

/** Of the top-level statement at a position. */
export function statementVersionOf(cx: Context, file: ts.SourceFile, position: number): string {
  const partAt = (): Part => partOf(cx, file, file.statements[countUpTo(file.statements, position)]);
  return closureOf(cx, onSyntaxAlone(partAt)) + globals(cx);
}

/** Without what its imports lead to, which is most of the cost. */
export function syntaxVersionOf(cx: Context, file: ts.SourceFile): string {
  return digestOf([frameDigestOf(cx, file), textDigestOf(file), globals(cx)]);
}

export const textVersionOf = memoized((cx: Context, file: ts.SourceFile): string =>
  digestOf([surfaceVersionOf(cx, file), textDigestOf(file)]),
);

export function bodiesVersionOf(cx: Context, file: ts.SourceFile, from?: number, to?: number): string {
  const bodies = surfaceOf(cx.ts, file).bodies.slice(from, to);
  return digestOf([surfaceVersionOf(cx, file), ...bodies.map((it) => file.text.slice(it.pos, it.end))]);
}

export const programVersionOf = perProgram((cx): string =>
  digestOf(cx.program.getSourceFiles().flatMap((it) => [frameDigestOf(cx, it), textDigestOf(it)])),
);
