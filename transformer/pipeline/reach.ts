// What the checker can reach from a statement: the statements whose names it mentions, in its file and through imports.
import type ts from "typescript";
import { memoized, type Context } from "../core/compiler/context.js";
import { isGenerated } from "../core/model/generated-files.js";
import { twinOf } from "../core/model/records.js";
import { linksIn } from "../core/model/sight.js";
import { actsOnOthers, mentionsIn, statementsNamed, type Mention } from "./mentions.js";

/** A whole file, one of its top-level statements, or its frame: what comes with any statement of it. */
export interface Part {
  readonly file: ts.SourceFile;
  readonly is: "whole" | "frame" | ts.Statement;
}

export const wholeOf = memoized((_: Context, file: ts.SourceFile): Part => ({ file, is: "whole" }));
const frameOf = memoized((_: Context, file: ts.SourceFile): Part => ({ file, is: "frame" }));
const partsOf = memoized(
  (_: Context, file: ts.SourceFile) => new Map(file.statements.map((is): [ts.Statement, Part] => [is, { file, is }])),
);

export function partOf(cx: Context, file: ts.SourceFile, statement: ts.Statement | undefined): Part {
  return (statement && isPlain(cx, file) && partsOf(cx, file).get(statement)) || wholeOf(cx, file);
}

/** Whether all that it takes from other files comes by its import and export statements. */
const importsByName = memoized((cx: Context, file: ts.SourceFile): boolean => {
  // A package seldom changes, and is not worth the time.
  const isOwn = !file.fileName.includes("/node_modules/") && /\.[cm]?tsx?$/.test(file.fileName);
  return isOwn && cx.ts.isExternalModule(file) && !/\b(import|require)\s*(\(|\.\s*\w+\s*\(|\/[*/])/.test(file.text);
});

/** Any other is taken whole. JSX mentions its factory without naming it. */
const isPlain = memoized(
  (cx: Context, file: ts.SourceFile): boolean =>
    importsByName(cx, file) &&
    !file.fileName.endsWith("x") &&
    !file.statements.some((it) => cx.ts.isExportAssignment(it) && it.isExportEquals),
);

type Link = ts.ImportDeclaration | ts.ExportDeclaration;

const isLink = ({ ts }: Context, it: ts.Statement): it is Link =>
  ts.isImportDeclaration(it) || ts.isExportDeclaration(it);

function targetsOf(cx: Context, file: ts.SourceFile, { moduleSpecifier }: Link): readonly ts.SourceFile[] {
  const isNamed = moduleSpecifier && cx.ts.isStringLiteral(moduleSpecifier);
  return (isNamed && linksIn(cx, file).bySpecifier.get(moduleSpecifier.text)) || [];
}

export function nextOf(cx: Context, { file, is }: Part): Part[] {
  const twin = twinOf(cx, file);
  if (is === "whole") return [frameOf(cx, file), ...(twin ? [wholeOf(cx, twin)] : []), ...importedBy(cx, file)];
  if (is === "frame") {
    const acting = isPlain(cx, file) ? file.statements.filter((it) => actsOnOthers(cx.ts, it)) : [];
    const beside = twin ? [isPlain(cx, twin) ? frameOf(cx, twin) : wholeOf(cx, twin)] : [];
    return [...beside, ...acting.map((it) => partOf(cx, file, it))];
  }
  const mentions = mentionsIn(cx.ts, file, is);
  // An augmentation sees the exports of the module that it adds to.
  const source = cx.ts.isModuleDeclaration(is) && isGenerated(file) ? twin : undefined;
  return [
    frameOf(cx, file),
    ...mentions.flatMap((it) => named(cx, file, it)),
    ...(source ? mentions.flatMap((it) => exported(cx, source, it.name) ?? []) : []),
  ];
}

function importedBy(cx: Context, file: ts.SourceFile): Part[] {
  const { ts } = cx;
  const { imported, bySpecifier } = linksIn(cx, file);
  if (!importsByName(cx, file) || file.statements.some(ts.isImportEqualsDeclaration))
    return imported.map((it) => wholeOf(cx, it));
  const links = file.statements.filter((it) => isLink(cx, it));
  const written = new Set(links.flatMap((it) => targetsOf(cx, file, it)));
  const implied = [...bySpecifier.values()].flat().filter((it) => !written.has(it) || file.fileName.endsWith("x"));
  const taken = links.flatMap((link) => {
    const clause = ts.isImportDeclaration(link) ? link.importClause : undefined;
    const list = ts.isImportDeclaration(link) ? clause?.namedBindings : link.exportClause;
    const isByName = list ? "elements" in list : clause !== undefined;
    const elements: readonly ts.ImportOrExportSpecifier[] = list && "elements" in list ? list.elements : [];
    const names = [...(clause?.name ? ["default"] : []), ...elements.map((it) => (it.propertyName ?? it.name).text)];
    return targetsOf(cx, file, link).flatMap((target) =>
      isByName && names.length > 0 ? names.flatMap((it) => imports(cx, target, it)) : [wholeOf(cx, target)],
    );
  });
  return [...taken, ...implied.map((it) => wholeOf(cx, it))];
}

/** What a name means in a file. A global is nothing here. */
function named(cx: Context, file: ts.SourceFile, { name, member }: Mention, asked?: Set<string>): Part[] {
  const { ts } = cx;
  return statementsNamed(ts, file, name).flatMap((statement) => {
    if (ts.isImportEqualsDeclaration(statement)) return [wholeOf(cx, file)];
    if (!ts.isImportDeclaration(statement)) return [partOf(cx, file, statement)];
    const { name: first, namedBindings: list } = statement.importClause ?? {};
    const element = list && ts.isNamedImports(list) ? list.elements.find((it) => it.name.text === name) : undefined;
    const wanted = first?.text === name ? "default" : element ? (element.propertyName ?? element.name).text : member;
    return targetsOf(cx, file, statement).flatMap((it) =>
      wanted === undefined ? [wholeOf(cx, it)] : imports(cx, it, wanted, asked),
    );
  });
}

/** The compiler makes up a default export for some modules that have none. */
function imports(cx: Context, file: ts.SourceFile, name: string, asked?: Set<string>): Part[] {
  return exported(cx, file, name, asked) ?? [wholeOf(cx, file)];
}

const exportsIn = memoized((cx: Context, file: ts.SourceFile) => {
  const byName = new Map<string, { readonly link: ts.ExportDeclaration; readonly name?: string }>();
  const links = file.statements.filter(cx.ts.isExportDeclaration);
  for (const link of links) {
    const list = link.exportClause;
    if (list && !cx.ts.isNamedExports(list)) byName.set(list.name.text, { link });
    else
      for (const it of list?.elements ?? [])
        byName.set(it.name.text, { link, name: (it.propertyName ?? it.name).text });
  }
  return { byName, starred: links.flatMap((it) => (it.exportClause ? [] : targetsOf(cx, file, it))) };
});

/** `undefined` if a file surely has no such export. Of the files behind an `export *`, only those that may have it count. */
function exported(cx: Context, file: ts.SourceFile, name: string, asked = new Set<string>()): Part[] | undefined {
  if (!isPlain(cx, file)) return mayExport(cx, file, name) ? [wholeOf(cx, file)] : undefined;
  if (asked.has(`${name} ${file.fileName}`)) return undefined;
  asked.add(`${name} ${file.fileName}`);
  const { byName, starred } = exportsIn(cx, file);
  const { link, name: inner } = byName.get(name) ?? {};
  const others = (link ? targetsOf(cx, file, link) : []).flatMap((it) =>
    inner === undefined ? [wholeOf(cx, it)] : imports(cx, it, inner, asked),
  );
  const locals = [name, ...(inner !== undefined && !link?.moduleSpecifier ? [inner] : [])];
  const parts = [
    ...others,
    ...locals.flatMap((it) => named(cx, file, { name: it, member: undefined }, asked)),
    ...starred.flatMap((it) => exported(cx, it, name, asked) ?? []),
  ];
  return link || parts.length > 0 ? [frameOf(cx, file), ...parts] : undefined;
}

function mayExport(cx: Context, file: ts.SourceFile, name: string): boolean {
  const isOpen = (it: ts.Statement): boolean =>
    (cx.ts.isExportDeclaration(it) && !it.exportClause) || cx.ts.isExportAssignment(it);
  return !importsByName(cx, file) || file.text.includes(name) || file.statements.some(isOpen);
}
