// What other files can see of a file. A check that learns to look into another file's function bodies has to add what
// it looks for to `isSeenOutside`, or a watcher would keep that check's old verdicts.
import type ts from "typescript";
import type { Context } from "../core/compiler/context.js";
import { isTypeDeclaration, walk } from "../core/compiler/syntax.js";
import { writesIn } from "../core/model/references.js";

/** The text without its closed bodies. Two versions of a file that agree in it mean the same to every other file. */
export function visibleText(cx: Context, fileName: string, text: string): string {
  const file = cx.ts.createSourceFile(fileName, text, cx.ts.ScriptTarget.Latest, true);
  const pieces: string[] = [];
  let position = 0;
  walk(file, (node) => {
    const body = node.pos >= position ? closedBodyOf(cx, node) : undefined;
    if (!body) return;
    pieces.push(text.slice(position, body.pos));
    position = body.end;
  });
  pieces.push(text.slice(position));
  // A pattern or a name that is assigned to anywhere is not trusted anywhere.
  const words = new Set(pieces.join(" ").match(/[\p{ID_Continue}$]+/gu));
  const writes = Object.values(writesIn(cx, file)).map((names) => [...names].filter((it) => words.has(it)).sort());
  return JSON.stringify([pieces, writes]);
}

/** A body from which no type is inferred, and which holds nothing that counts for the whole program. */
function closedBodyOf(cx: Context, node: ts.Node): ts.Node | undefined {
  const { ts } = cx;
  const body = ts.isFunctionLike(node) && node.type && "body" in node ? node.body : undefined;
  // How a generic class uses its private members decides its variance, and a constructor decides what can be derived.
  const isRead = (it: ts.Node): boolean =>
    ts.isConstructorDeclaration(it) || (ts.isClassLike(it) && !!it.typeParameters);
  // How a given uses its parameters decides whether it may need itself.
  const isGiven = (it: ts.Node): boolean =>
    ts.isFunctionDeclaration(it) &&
    it.parameters.length > 0 &&
    it.getFullText().slice(0, it.getLeadingTriviaWidth()).includes("@given");
  if (!body || ts.findAncestor(node, (it) => isRead(it) || isGiven(it))) return undefined;
  let isClosed = true;
  walk(body, (it) => void (isClosed &&= !isSeenOutside(cx, it)));
  return isClosed ? body : undefined;
}

function isSeenOutside({ ts }: Context, node: ts.Node): boolean {
  // A `using()` parameter makes one of the parameter that it implements.
  if (ts.isParameter(node)) return node.initializer !== undefined;
  // `other["secret"]` reaches a private member.
  if (ts.isElementAccessExpression(node)) return ts.isStringLiteralLike(node.argumentExpression);
  if (ts.isComputedPropertyName(node) || ts.isImportTypeNode(node) || node.kind === ts.SyntaxKind.ImportKeyword)
    return true;
  // Members can contest an extension's name, a getter changes how patterns read, and local types are numbered.
  return ts.isTypeElement(node) || ts.isClassElement(node) || isTypeDeclaration(ts, node) || ts.isEnumDeclaration(node);
}
