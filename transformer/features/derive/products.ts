// The state of a class or object type, and how to build one from it.
import type ts from "typescript";
import { isOptionalBrand } from "../../core/classification/brands.js";
import { isClassLike } from "../../core/classification/classes.js";
import { globalNameOf } from "../../core/classification/platform.js";
import type { Context } from "../../core/compiler/context.js";
import { isStrict, unionOf } from "../../core/compiler/internals.js";
import { unwrap, walk } from "../../core/compiler/syntax.js";
import { compareText } from "../../core/compiler/text.js";
import {
  hasObjectFlag,
  isFromStandardLibrary,
  isOptional,
  isPublic,
  literalOf,
  memberForm,
  unionMembers,
  whenPresent,
} from "../../core/compiler/types.js";
import { NoInstance } from "../../core/contract/search-rule.js";
import { declaredOfType, isAbstract, membersOf, type Declared } from "../../core/model/declared.js";
import { ancestorsOf, derivesFrom, withAncestors } from "../../core/model/supertypes.js";
import { withoutEmpties } from "../../core/model/unions.js";

export interface Field {
  readonly name: string;
  readonly type: ts.Type;
  readonly optional: boolean;
  readonly isMethod: boolean;
  readonly symbol: ts.Symbol;
}

/** Whether the user can edit its declaration, so that advice to do so is of use. */
export function isOwned(cx: Context, { file }: Declared): boolean {
  return cx.sources.has(file) && !file.isDeclarationFile;
}

/** In declaration order, a base's first. A class's methods and accessors are behaviour, not state. */
export function fieldsOf(
  cx: Context,
  type: ts.Type,
  name: string,
  among: readonly ts.Symbol[] = membersOf(cx, type),
): Field[] {
  const declared = declaredOfType(cx, type);
  const isClass = declared?.form === "class";
  const lineage = declared ? withAncestors(cx, declared) : [];
  const isBuiltIn = (it: Declared): boolean =>
    isFromStandardLibrary(cx, it.type.getSymbol()) || (globalNameOf(cx, it) !== undefined && isClassLike(cx, it));
  const builtIn = lineage.find((it) => isClass && isBuiltIn(it) && derivesFrom(cx, declared, it));
  if (builtIn)
    throw new NoInstance(
      `'${name}' extends '${builtIn.name}', whose state cannot be seen`,
      "Write the instance by hand.",
    );

  const depthOf = (member: ts.Symbol): number =>
    lineage.findIndex((it) =>
      it.nodes.some((node) => cx.ts.findAncestor(member.declarations?.[0], (above) => above === node)),
    );
  const isState = (member: ts.Symbol): boolean => !isClass || ["readonly", "writable"].includes(memberForm(cx, member));
  const members = among.filter((it) => isState(it) && !isOptionalBrand(cx, it));
  const isMapped = (type.isIntersection() ? type.types : [type]).some((it) =>
    hasObjectFlag(cx, it, cx.ts.ObjectFlags.Mapped),
  );
  const depths = new Map(members.map((it) => [it, depthOf(it)]));
  members.sort(
    isMapped
      ? byPlace
      : (a, b) => (depths.get(b) ?? 0) - (depths.get(a) ?? 0) || (a.declarations || b.declarations ? 0 : byPlace(a, b)),
  );
  return members.map((symbol) => {
    if (!isPublic(cx, symbol) || (symbol.escapedName as string).startsWith("__@")) {
      const shown = cx.checker.symbolToString(symbol);
      const isForeign = symbol.declarations?.[0]?.getSourceFile().isDeclarationFile;
      const reason = isPublic(cx, symbol) ? "has a symbol for its key" : "is not public";
      throw new NoInstance(
        `the field '${shown}' of '${name}' ${reason}, so derived code cannot see it`,
        isForeign
          ? "Write the instance by hand."
          : "Make it a public field with a plain name, or write the instance by hand.",
      );
    }
    const isMethod = memberForm(cx, symbol) === "method";
    return {
      name: symbol.name,
      type: withPlainUndefined(cx, cx.checker.getTypeOfSymbol(symbol)),
      optional: isOptional(cx, symbol),
      isMethod,
      symbol,
    };
  });
}

/** Under `exactOptionalPropertyTypes`, absence is an `undefined` of its own, which no given could name. */
function withPlainUndefined(cx: Context, type: ts.Type): ts.Type {
  if (whenPresent(cx, type) === type) return type;
  const nulls = unionMembers(type).filter((it) => it.flags & cx.ts.TypeFlags.Null);
  return unionOf(cx, [withoutEmpties(cx, type), ...nulls, cx.checker.getUndefinedType()]);
}

/** A mapped type lists its keys by when the checker first met each, which differs from one run to the next. */
function byPlace(a: ts.Symbol, b: ts.Symbol): number {
  const [x, y] = [a.declarations?.[0], b.declarations?.[0]];
  return (
    compareText(x?.getSourceFile().fileName ?? "", y?.getSourceFile().fileName ?? "") ||
    (x?.pos ?? 0) - (y?.pos ?? 0) ||
    compareText(a.name, b.name)
  );
}

/** Without `strictNullChecks` an optional field's type has no `undefined`, so its instance would be handed one unawares. */
export function assertPresent(cx: Context, { name, optional }: Field): void {
  if (!optional || isStrict(cx, "strictNullChecks")) return;
  throw new NoInstance(
    `the field '${name}' is optional, which its type shows only under strictNullChecks`,
    "Turn that option on, or write the instance by hand.",
  );
}

/** The field that one constructor parameter sets. */
export interface Argument {
  readonly field: string;
  readonly spread: boolean;
}

/** The arguments that rebuild an instance. Every field has to be among them, or be a constant. */
export function constructorArguments(cx: Context, declared: Declared, fields: readonly Field[]): Argument[] {
  const { name } = declared;
  const { constructor, sources } = constructionOf(cx, declared);
  if (isAbstract(cx, declared))
    throw new NoInstance(
      `'${name}' is abstract and not sealed, so it cannot be built`,
      isOwned(cx, declared) ? "Mark it @sealed." : "Write a given for it.",
    );
  if (constructor && cx.ts.getCombinedModifierFlags(constructor) & cx.ts.ModifierFlags.NonPublicAccessibilityModifier) {
    throw new NoInstance(
      `the constructor of '${name}' is not public`,
      "Make it public, or write the instance by hand.",
    );
  }
  const taken = new Set<number>();
  for (const field of fields) {
    const source = sources.get(field.name);
    const isFixed = memberForm(cx, field.symbol) === "readonly" && (source === "constant" || literalOf(cx, field.type));
    if (typeof source === "number" && !taken.has(source)) taken.add(source);
    else if (!isFixed && declared.file.isDeclarationFile) {
      throw new NoInstance(
        `'${name}' comes from a declaration file, which does not show how its constructor sets '${field.name}'`,
        "Derive the instance in the package that declares it, or write a given for it.",
      );
    } else if (!isFixed) {
      const fix = `Take it as a parameter, as in 'constructor(readonly ${field.name}: …)', or make it a getter.`;
      throw new NoInstance(
        `no constructor parameter of '${name}' sets the field '${field.name}' unchanged, so it would be lost`,
        fix,
      );
    }
  }
  const parameters = constructor?.parameters ?? [];
  const needed = parameters.findLastIndex(
    (it, at) => taken.has(at) || !(cx.checker.isOptionalParameter(it) || it.dotDotDotToken),
  );
  const bySource = new Map(fields.toReversed().map((it) => [sources.get(it.name), it]));
  return parameters.slice(0, needed + 1).map((parameter, at) => {
    const field = bySource.get(at);
    if (
      field &&
      parameter.initializer &&
      cx.checker.isTypeAssignableTo(cx.checker.getUndefinedType(), field.type) &&
      isStrict(cx, "strictNullChecks") &&
      memberForm(cx, field.symbol) === "writable"
    ) {
      throw new NoInstance(
        `the constructor of '${name}' would put its default in place of an undefined '${field.name}'`,
        "Remove the default.",
      );
    }
    if (field) return { field: field.name, spread: parameter.dotDotDotToken !== undefined };
    throw new NoInstance(
      `the constructor parameter '${parameter.name.getText()}' of '${name}' is kept in no field`,
      "Declare it 'readonly'.",
    );
  });
}

/** The index of the constructor parameter that a field gets unchanged, or `constant` for a literal. */
type Source = number | "constant" | undefined;

interface Construction {
  readonly constructor: ts.ConstructorDeclaration | undefined;
  readonly sources: ReadonlyMap<string, Source>;
}

function constructionOf(cx: Context, declared: Declared): Construction {
  const { ts } = cx;
  const parent = ancestorsOf(cx, declared).find((it) => it.inherited && it.declared.form === "class")?.declared;
  const above = parent && constructionOf(cx, parent);
  const members: readonly ts.ClassElement[] = ts.isClassLike(declared.node) ? declared.node.members : [];
  const constructors = members.filter(ts.isConstructorDeclaration);
  const constructor = constructors.find((it) => it.body) ?? constructors[0];

  const writes = new Map<string, number>();
  const count = (target: string): void => void writes.set(target, (writes.get(target) ?? 0) + 1);
  if (constructor?.body) walk(constructor.body, (node) => writtenBy(cx, node).forEach(count));
  const places = new Map(constructor?.parameters.map((it, at) => [it.name.getText(), at]));
  const sourceOf = (written: ts.Expression | undefined): Source => {
    const expression = written && unwrap(ts, written);
    if (!expression) return undefined;
    if (!ts.isIdentifier(expression)) return isLiteral(cx, expression) ? "constant" : undefined;
    return writes.has(expression.text) ? undefined : places.get(expression.text);
  };
  const body: readonly ts.Statement[] = constructor?.body?.statements ?? [];
  const statements = body.filter(ts.isExpressionStatement).map((it) => it.expression);
  const superCall = statements
    .filter(ts.isCallExpression)
    .find((it) => it.expression.kind === ts.SyntaxKind.SuperKeyword);

  /** A rest parameter has to come from one spread, and any other from one plain argument. */
  const passedAs = (at: number): ts.Expression | undefined => {
    const inputs: readonly ts.Expression[] = superCall?.arguments ?? [];
    const input = inputs[at];
    if (!input || inputs.slice(0, at).some(ts.isSpreadElement)) return undefined;
    if (!above?.constructor?.parameters[at]?.dotDotDotToken) return input;
    return ts.isSpreadElement(input) && at === inputs.length - 1 ? input.expression : undefined;
  };

  const sources = new Map<string, Source>();
  for (const [field, source] of above?.sources ?? []) {
    sources.set(field, constructor && typeof source === "number" ? sourceOf(passedAs(source)) : source);
  }
  for (const member of members.filter(ts.isPropertyDeclaration)) {
    const { name, initializer } = member;
    if (initializer && !(ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static))
      sources.set("text" in name ? name.text : name.getText(), isLiteral(cx, initializer) ? "constant" : undefined);
  }
  constructor?.parameters.forEach(
    (it, at) => ts.isParameterPropertyDeclaration(it, constructor) && sources.set(it.name.text, at),
  );
  for (const target of writes.keys()) if (target.startsWith("this.")) sources.set(target.slice(5), undefined);
  for (const statement of statements.filter(ts.isBinaryExpression)) {
    const [target] =
      statement.operatorToken.kind === ts.SyntaxKind.EqualsToken && !isPattern(cx, statement.left)
        ? writtenBy(cx, statement)
        : [];
    const isOnlyWrite = target?.startsWith("this.") && writes.get(target) === 1;
    if (target && isOnlyWrite) sources.set(target.slice(5), sourceOf(statement.right));
  }
  return { constructor: constructor ?? above?.constructor, sources };
}

function isPattern({ ts }: Context, node: ts.Node): boolean {
  return ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node);
}

function isLiteral({ ts }: Context, written: ts.Expression): boolean {
  const bare = unwrap(ts, written);
  const expression = ts.isPrefixUnaryExpression(bare) ? bare.operand : bare;
  const { TrueKeyword, FalseKeyword, NullKeyword } = ts.SyntaxKind;
  const isPrimitive = ts.isLiteralExpression(expression) && !ts.isRegularExpressionLiteral(expression);
  return isPrimitive || [TrueKeyword, FalseKeyword, NullKeyword].includes(expression.kind);
}

/** What a node assigns to or declares: `name` or `this.name`. */
function writtenBy(cx: Context, node: ts.Node): string[] {
  const { ts } = cx;
  const { FirstAssignment, LastAssignment, PlusPlusToken, MinusMinusToken } = ts.SyntaxKind;
  const isAssignment =
    ts.isBinaryExpression(node) &&
    node.operatorToken.kind >= FirstAssignment &&
    node.operatorToken.kind <= LastAssignment;
  const isStep =
    (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) &&
    [PlusPlusToken, MinusMinusToken].includes(node.operator);
  const target = isAssignment ? node.left : isStep ? node.operand : undefined;
  if (!target || !isPattern(cx, target)) return target ? placeNamed(cx, unwrap(ts, target)) : [];
  const places: string[] = [];
  walk(target, (it) => void places.push(...placeNamed(cx, it)));
  return places;
}

function placeNamed({ ts }: Context, node: ts.Node): string[] {
  if (ts.isIdentifier(node)) return [node.text];
  if (!ts.isPropertyAccessExpression(node) && !ts.isElementAccessExpression(node)) return [];
  if (unwrap(ts, node.expression).kind !== ts.SyntaxKind.ThisKeyword) return [];
  if (ts.isPropertyAccessExpression(node)) return [`this.${node.name.text}`];
  return ts.isLiteralExpression(node.argumentExpression) ? [`this.${node.argumentExpression.text}`] : [];
}
