// Where a value that serves as a pattern comes from, which decides how far its type can be taken at its word.
import type ts from "typescript";
import { isClassLike } from "../../../core/classification/classes.js";
import { classify, partsOf } from "../../../core/classification/classify.js";
import type { Context } from "../../../core/compiler/context.js";
import { memberForm, unionMembers } from "../../../core/compiler/types.js";
import { declaredOf, type Declared } from "../../../core/model/declared.js";
import { bare, initializerOf, isConstant, isWrittenIn, symbolOf } from "../../../core/model/references.js";

export function isPrimitive(cx: Context, type: ts.Type): boolean {
  const isOne = (member: ts.Type): boolean =>
    partsOf(classify(cx, member)).some((it) => it.primitive ?? (it.is === "empty" && it.name !== "void"));
  return unionMembers(type).every(isOne);
}

/** The class that an expression surely is. A value whose type is `typeof Shape` may be any subclass. */
export function classNamedBy(cx: Context, written: ts.Expression): Declared | undefined {
  const followed = new Set<ts.Node>();
  for (let node: ts.Expression | undefined = written; node && !followed.has(node); node = initializerOf(cx, node)) {
    followed.add(node);
    node = bare(cx, node);
    const declared = cx.ts.isClassExpression(node)
      ? declaredOf(cx, cx.checker.getTypeAtLocation(node).getSymbol())
      : declaredOf(cx, symbolOf(cx, node));
    if (declared && isClassLike(cx, declared)) return declared;
  }
  return undefined;
}

/** The class that a property was set to where it was declared. */
export function classHeldBy(cx: Context, property: ts.Symbol | undefined): Declared | undefined {
  const declaration = property?.declarations?.length === 1 ? property.declarations[0] : undefined;
  const value = declaration && valueGivenIn(cx, declaration);
  return value && classNamedBy(cx, value);
}

/** The expression that a member of an object literal, or a class's field, is set to. */
export function valueGivenIn({ ts }: Context, member: ts.Node): ts.Expression | undefined {
  if (ts.isShorthandPropertyAssignment(member)) return member.name;
  return ts.isPropertyAssignment(member) || ts.isPropertyDeclaration(member) ? member.initializer : undefined;
}

/**
 * Whether it is put together from constants alone, so that whoever made the value also gave it its type. A parameter or
 * a variable can be handed any subtype, and as a pattern that would test more keys than the type shows.
 */
export function isFixed(cx: Context, expression: ts.Expression): boolean {
  const { ts, checker } = cx;
  const seen = new Set<ts.Node>();

  const holds = (written: ts.Expression | undefined): boolean => {
    if (!written) return false;
    const node = bare(cx, written);
    if (seen.has(node)) return true;
    seen.add(node);
    if (ts.isSpreadElement(node)) return holds(node.expression);
    if (ts.isFunctionLike(node) || ts.isClassExpression(node)) return true;
    if (ts.isArrayLiteralExpression(node)) return node.elements.every(holds);
    if (ts.isObjectLiteralExpression(node)) return node.properties.every(holdsMember);
    if (isPrimitive(cx, checker.getTypeAtLocation(node))) return true;
    if (ts.isCallExpression(node) || ts.isNewExpression(node))
      return holds(node.expression) && (node.arguments?.every(holds) ?? true);
    if (ts.isElementAccessExpression(node)) return holds(node.expression);
    if (ts.isPropertyAccessExpression(node) && node.expression.kind !== ts.SyntaxKind.ThisKeyword)
      return holds(node.expression);
    const symbol = symbolOf(cx, node);
    return symbol !== undefined && holdsName(symbol);
  };

  const holdsMember = (member: ts.ObjectLiteralElementLike): boolean =>
    ts.isFunctionLike(member) || holds(ts.isSpreadAssignment(member) ? member.expression : valueGivenIn(cx, member));

  const holdsName = (symbol: ts.Symbol): boolean => {
    const declaration = symbol.valueDeclaration;
    if (!declaration) return false;
    if (symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Function | ts.SymbolFlags.Module)) return true;
    if (ts.isExportAssignment(declaration)) return holds(declaration.expression);
    if (ts.isPropertyDeclaration(declaration))
      return memberForm(cx, symbol) === "readonly" && !declaration.type && holds(declaration.initializer);
    const file = declaration.getSourceFile();
    const variable = ts.findAncestor(declaration, ts.isVariableDeclaration);
    if (!variable || !isConstant(cx, declaration) || isWrittenIn(cx, file, symbol.name, "mutated")) return false;
    const isAmbient =
      file.isDeclarationFile || (ts.getCombinedModifierFlags(variable) & ts.ModifierFlags.Ambient) !== 0;
    return isAmbient || holds(variable.initializer);
  };

  return holds(expression);
}
