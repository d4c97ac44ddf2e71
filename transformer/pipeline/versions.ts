// A digest of all that the checker can say about a file. It caches its answers and does not tell what it read for them,
// so this goes by what it can reach: the file's imports at any distance, and whatever is global.
import type ts from "typescript";
import { componentsFrom } from "../core/compiler/components.js";
import { memoized, perProgram, type Context } from "../core/compiler/context.js";
import { linksOf, packageFolderOf } from "../core/compiler/internals.js";
import { onSyntaxAlone } from "../core/compiler/lazy-binding.js";
import { digestOf } from "../core/compiler/text.js";
import { isGenerated } from "../core/model/generated-files.js";
import { twinOf } from "../core/model/records.js";
import { surfaceOf, wordsOf } from "./surface.js";

const linksIn = memoized((cx: Context, file: ts.SourceFile) => linksOf(cx.program, file));

/** How the program takes a file, apart from its text. */
const standingOf = memoized((cx: Context, file: ts.SourceFile): string => {
  const { program } = cx;
  const kinds = [cx.sources.has(file), cx.ts.isExternalModule(file), program.isSourceFileDefaultLibrary(file)];
  const imports = [...linksIn(cx, file).bySpecifier].flatMap(([text, all]) => [text, ...all.map((it) => it.fileName)]);
  const isExternal = program.isSourceFileFromExternalLibrary(file);
  return [file.fileName, file.impliedNodeFormat, packageFolderOf(file), isExternal, ...kinds, ...imports].join("\n");
});

/** A generated file adds to its source's types, whether or not anything imports it. */
const neighboursOf = memoized((cx: Context, file: ts.SourceFile): readonly ts.SourceFile[] =>
  [...linksIn(cx, file).imported, twinOf(cx, file)].filter((it) => !!it),
);

const closures = perProgram((cx): ReadonlyMap<ts.SourceFile, string> => {
  const digests = new Map<ts.SourceFile, string>();
  const byName = (a: ts.SourceFile, b: ts.SourceFile): number => (a.fileName < b.fileName ? -1 : 1);
  for (const cycle of componentsFrom(cx.program.getSourceFiles(), (it) => neighboursOf(cx, it))) {
    const own = cycle.sort(byName).flatMap((it) => [standingOf(cx, it), surfaceOf(cx.ts, it).digest]);
    const below = new Set(cycle.flatMap((file) => neighboursOf(cx, file).map((it) => digests.get(it) ?? "")));
    const digest = digestOf([...own, ...below]);
    for (const it of cycle) digests.set(it, digest);
  }
  return digests;
});

const closureOf = (cx: Context, file: ts.SourceFile | undefined): string => (file && closures(cx).get(file)) ?? "";

/** What a file declares for the whole program. Of a module, that is a few statements and what they name. */
function globalPartOf(cx: Context, file: ts.SourceFile): string[] {
  const { ts } = cx;
  const isPlain = /\.([cm]?tsx?)$/.test(file.fileName) && !file.statements.some(ts.isNamespaceExportDeclaration);
  if (file.fileName.endsWith(".json")) return [];
  if (!isPlain || !ts.isExternalModule(file)) return [closureOf(cx, file)];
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
    if (!isWritten && !isOurs) return [closureOf(cx, file)];
    const text = statement.getText(file);
    const words = new Set(wordsOf(text));
    for (const it of file.statements) if (namesOf(cx, file, it).some((name) => words.has(name))) part.add(it);
    const imported = [...linksIn(cx, file).bySpecifier].flatMap(([name, all]) => (text.includes(name) ? all : []));
    texts.push(text, ...imported.map((it) => closureOf(cx, it)));
  }
  return [file.fileName, ...texts];
}

/** At least those that a statement declares. */
function namesOf({ ts }: Context, file: ts.SourceFile, statement: ts.Statement): string[] {
  if (ts.isModuleDeclaration(statement) && !ts.isIdentifier(statement.name)) return [];
  const names = ts.isVariableStatement(statement)
    ? statement.declarationList.declarations.map((it) => it.name)
    : [ts.isImportDeclaration(statement) ? statement.importClause : (statement as ts.DeclarationStatement).name];
  return names.flatMap((it) => wordsOf(it?.getText(file) ?? "")).filter((it) => it !== "as" && it !== "type");
}

/** In the program's order, which is that in which declarations merge. */
const globals = perProgram((cx) =>
  digestOf(cx.program.getSourceFiles().flatMap((it) => onSyntaxAlone(() => globalPartOf(cx, it)))),
);

export const surfaceVersionOf = memoized((cx: Context, file: ts.SourceFile): string =>
  digestOf([closureOf(cx, file), globals(cx)]),
);

export const textVersionOf = memoized((cx: Context, file: ts.SourceFile): string =>
  digestOf([surfaceVersionOf(cx, file), surfaceOf(cx.ts, file).textDigest]),
);

export function bodiesVersionOf(cx: Context, file: ts.SourceFile, from?: number, to?: number): string {
  const bodies = surfaceOf(cx.ts, file).bodies.slice(from, to);
  return digestOf([surfaceVersionOf(cx, file), ...bodies.map((it) => file.text.slice(it.pos, it.end))]);
}

export const programVersionOf = perProgram((cx): string =>
  digestOf(cx.program.getSourceFiles().flatMap((it) => [standingOf(cx, it), surfaceOf(cx.ts, it).textDigest])),
);
