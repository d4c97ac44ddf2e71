import type ts from "typescript";
import { remember, type Context } from "../compiler/context.js";
import { walk } from "../compiler/syntax.js";
import { freshName } from "../compiler/text.js";

/** Puts `_` before each type parameter in an interface or alias that is never used, as `noUnusedParameters` asks. */
export function withUnusedParametersMarked({ ts }: Context, declaration: string): string {
  if (!/^(?:\/\*\*.*\*\/\n)?(?:export )?(?:interface|type) /.test(declaration) || !declaration.includes("<"))
    return declaration;
  const parameters: ts.TypeParameterDeclaration[] = [];
  const uses = new Map<string, number[]>();
  walk(ts.createSourceFile("part.ts", declaration, ts.ScriptTarget.Latest, true), (node) => {
    if (ts.isTypeParameterDeclaration(node) && !ts.isMappedTypeNode(node.parent)) parameters.push(node);
    if (ts.isTypeReferenceNode(node) && ts.isIdentifier(node.typeName))
      remember(uses, node.typeName.text, () => []).push(node.end);
  });
  const unused = parameters.filter(({ name, parent }) => {
    const reach = ts.isInferTypeNode(parent) ? parent.getSourceFile() : parent;
    return !name.text.startsWith("_") && !uses.get(name.text)?.some((end) => end > reach.pos && end <= reach.end);
  });
  const isTaken = (name: string): boolean => parameters.some((it) => it.name.text === name);
  return unused
    .sort((a, b) => b.pos - a.pos)
    .reduce(
      (text, { name }) => text.slice(0, name.getStart()) + freshName(`_${name.text}`, isTaken) + text.slice(name.end),
      declaration,
    );
}
