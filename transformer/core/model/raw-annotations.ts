// Finds annotations as they are written: JSDoc tags, decorators, and the records in a library's generated files.
import type ts from "typescript";
import { bind, type Context } from "../compiler/context.js";
import { isTypeDeclaration, nodeAt, outlineOf } from "../compiler/syntax.js";
import { resolveAlias } from "../compiler/types.js";
import { placeOf, type Place } from "../diagnostics/finding.js";
import { declaredOf } from "./declared.js";
import { isExcluded } from "./exclusion.js";
import { isGenerated } from "./generated-files.js";
import { isTagName, parseTags, TAG_NAMES, type Tag } from "./jsdoc-tags.js";
import { markOf } from "./marks.js";
import { pathOf, recordsAbout } from "./records.js";

export interface RawAnnotation {
  /** `stored` is a decorator whose call stands elsewhere, so its arguments are out of sight. */
  readonly name: Tag["name"] | "stored";
  readonly words: readonly string[];
  /** A decorator that takes arguments has to be called, and the others must not be. */
  readonly form: "tag" | "call" | "bare";
  readonly owner: ts.Node | undefined;
  readonly at: Place;
}

/** The alias under which a generated file records annotations, as `[Type, "variance + -", "sealed"]`. */
export const RECORD_NAME = "Annotation";

/** One of our tags, or any other that only signs follow. */
const TAG = new RegExp(`@(?:(?:${TAG_NAMES.join("|")})\\b|\\w+[ \\t]*[-+=][-+=, \\t]*(?=$|\\*\\/|@))`, "gm");
/** An `@` on a line that is neither a comment's nor an import's. */
const POSSIBLE_DECORATOR = /^(?![ \t]*(?:\/\/|\/?\*(?!.*\*\/.*@))).*(?<!["'])@/m;

export function mayHaveDecorators(file: ts.SourceFile): boolean {
  return !file.isDeclarationFile && file.text.includes("@") && POSSIBLE_DECORATOR.test(file.text);
}

export function rawAnnotationsIn(cx: Context, file: ts.SourceFile): RawAnnotation[] {
  if (isGenerated(file)) return [...(file.isDeclarationFile ? recordsIn(cx, file) : []), ...recordedValues(cx, file)];
  const decorators = mayHaveDecorators(file) ? outlineOf(cx.ts, file).decorators : [];
  // Tags that survive in a declaration file say what its records say.
  const recorded = file.isDeclarationFile ? recordedValues(cx, file) : [];
  const tags = (isExcluded(cx, file) ? [] : tagsIn(cx, file)).filter(
    (it) => !recorded.some(({ name, owner }) => name === it.name && owner === it.owner),
  );
  const written = [...tags, ...recorded, ...decorators.flatMap((it) => readDecorator(cx, it) ?? [])];
  return written.sort((a, b) => a.at.start - b.at.start);
}

export function tagsIn(cx: Context, file: ts.SourceFile): RawAnnotation[] {
  const written: RawAnnotation[] = [];
  let readUpTo = 0;
  for (const { index } of file.text.matchAll(TAG)) {
    const comment = index < readUpTo ? undefined : docCommentAt(cx, file, index);
    if (!comment) continue;
    readUpTo = comment.end;
    for (const { name, words, start, end } of parseTags(file.text.slice(comment.start, comment.end))) {
      const at = { file, start: comment.start + start, length: end - start };
      written.push({ name, words, form: "tag", owner: comment.owner, at });
    }
  }
  return written;
}

interface DocComment {
  readonly start: number;
  readonly end: number;
  readonly owner: ts.Node | undefined;
}

function docCommentAt(cx: Context, file: ts.SourceFile, position: number): DocComment | undefined {
  bind(cx);
  const node = nodeAt(file, position);
  const leads = position < node.getStart();
  if (cx.ts.isJsxText(node) || (!leads && cx.ts.isToken(node))) return undefined;

  // Between two children there is only punctuation, keywords and comments, which a scanner reads without context.
  let from = node.pos;
  node.forEachChild((child) => void (from = child.end <= position ? child.end : from));
  const scanner = cx.ts.createScanner(file.languageVersion, false, undefined, file.text, undefined, from);
  let token = scanner.scan();
  while (scanner.getTokenEnd() <= position) token = scanner.scan();
  if (token !== cx.ts.SyntaxKind.MultiLineCommentTrivia || !scanner.getTokenText().startsWith("/**")) return undefined;

  const owner = ownerOf(cx, node, position);
  return { start: scanner.getTokenStart(), end: scanner.getTokenEnd(), owner };
}

/** The declaration that a comment documents: it stands before that declaration's name, or among its modifiers. */
function ownerOf(cx: Context, node: ts.Node, position: number): ts.Node | undefined {
  for (let it: ts.Node = node; !cx.ts.isSourceFile(it); it = it.parent) {
    const isMember = cx.ts.isClassElement(it) || cx.ts.isTypeElement(it) || cx.ts.isParameter(it);
    if (isMember || isTypeDeclaration(cx.ts, it)) {
      const name = cx.ts.getNameOfDeclaration(it as ts.Declaration);
      return position < (name ?? it).getStart() ? it : undefined;
    }
    if (cx.ts.isStatement(it)) return position < it.getStart() ? it : undefined;
  }
  return undefined;
}

function readDecorator(cx: Context, decorator: ts.Decorator): RawAnnotation | undefined {
  bind(cx);
  const { expression } = decorator;
  const call = cx.ts.isCallExpression(expression) ? expression : undefined;
  const name = markOf(cx, call?.expression ?? expression);
  if (name === undefined || !(name === "stored" || isTagName(name))) return undefined;
  const words = (call?.arguments ?? []).map((argument) => {
    const type = cx.checker.getTypeAtLocation(argument);
    const known = name === "derive" ? markOf(cx, argument) : type.isStringLiteral() ? type.value : undefined;
    return known ?? `\`${argument.getText()}\``;
  });
  return { name, words, form: call ? "call" : "bare", owner: decorator.parent, at: placeOf(decorator) };
}

function recordsIn(cx: Context, file: ts.SourceFile): RawAnnotation[] {
  return outlineOf(cx.ts, file).types.flatMap((record): RawAnnotation[] => {
    if (!cx.ts.isTypeAliasDeclaration(record) || record.name.text !== RECORD_NAME) return [];
    const [target, ...texts] = cx.ts.isTupleTypeNode(record.type) ? record.type.elements : [];
    if (!target || !cx.ts.isTypeReferenceNode(target)) return [];
    const named = cx.checker.getSymbolAtLocation(target.typeName);
    const owner = declaredOf(cx, named && resolveAlias(cx, named))?.node;
    return texts.flatMap((text): RawAnnotation[] => {
      const tag = cx.checker.getTypeFromTypeNode(text);
      const [name = "", ...words] = tag.isStringLiteral() ? tag.value.split(" ") : [];
      return owner && isTagName(name) ? [{ name, words, form: "tag", owner, at: placeOf(owner.name ?? owner) }] : [];
    });
  });
}

/** The givens and extensions of a file that has no tags of its own to say so. */
function recordedValues(cx: Context, file: ts.SourceFile): RawAnnotation[] {
  const records = recordsAbout(cx, file);
  if (records.size === 0) return [];
  bind(cx);
  const statementsIn = (node: ts.Node): ts.Node[] => {
    if (cx.ts.isModuleDeclaration(node)) return node.body ? statementsIn(node.body) : [];
    return cx.ts.isSourceFile(node) || cx.ts.isModuleBlock(node) ? node.statements.flatMap(statementsIn) : [node];
  };
  return statementsIn(file).flatMap((owner) => {
    const named = cx.ts.isVariableStatement(owner)
      ? owner.declarationList.declarations[0]
      : cx.ts.isFunctionDeclaration(owner)
        ? owner
        : undefined;
    const names = isGenerated(file) ? (["derived"] as const) : (["given", "extension"] as const);
    const found = names.filter((it) => named && records.has(`${it} ${pathOf(cx, named)}`));
    return found.map((it): RawAnnotation => ({
      name: it === "derived" ? "given" : it,
      words: [],
      form: "tag",
      owner,
      at: placeOf(owner),
    }));
  });
}
