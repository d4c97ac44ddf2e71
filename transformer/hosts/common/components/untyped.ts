// The calls on values whose types a framework's own checker may know, while covary does not.
import type ts from "typescript";
import type { Context } from "../../../core/compiler/context.js";
import { fileResult } from "../../../core/compiler/facts.js";
import { walk } from "../../../core/compiler/syntax.js";
import { inFile } from "../../../core/diagnostics/internal-error.js";
import { extensionsOf } from "../../../core/model/annotations.js";
import { isComponentName } from "../../../core/model/component-files.js";
import { usingParameters } from "../../../features/givens/index.js";
import { standIns } from "./stand-in.js";

/**
 * `mayBe` has the name of an extension, or of a method with a `using()` parameter. `unseenMatch` is an `.exhaustive()`
 * that is not known to end a match, and `blindMatch` ends one on a value of no known type.
 */
export type UntypedCall = readonly [
  start: number,
  length: number,
  name: string,
  is: "mayBe" | "unseenMatch" | "blindMatch",
];

const LEADS_TO_COMPONENT = /^(useTemplateRef|\$refs|\$parent|\$root)$/;

/** The names of the project's extensions, and of whatever has a `using()` parameter. */
export function rewrittenNamesOf(cx: Context): Record<"methods" | "functions", ReadonlySet<string>> {
  const { ts } = cx;
  const takers = [...usingParameters.all(cx).keys()].map((it) => it.parent);
  const isFunction = (it: ts.Node): boolean => ts.isFunctionDeclaration(it) || ts.isVariableDeclaration(it.parent);
  const namesOf = (declarations: readonly ts.Declaration[]): Set<string> =>
    new Set(declarations.flatMap((it) => ts.getNameOfDeclaration(it)?.getText() ?? []));
  return {
    methods: namesOf([...extensionsOf(cx).keys(), ...takers.filter((it) => !isFunction(it))]),
    functions: namesOf(takers.filter(isFunction)),
  };
}

export const untypedCallsIn = fileResult("untyped calls", (cx: Context, file): UntypedCall[] =>
  inFile(file, () => {
    const { ts } = cx;
    const { methods, functions } = rewrittenNamesOf(cx);
    // A component may expose a function as a method.
    const names = new Set([...methods, ...functions, "exhaustive"]);
    const found: UntypedCall[] = [];
    if (![...names].some((it) => file.text.includes(`.${it}`))) return found;
    walk(file, (node) => {
      if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return;
      const { name, expression: receiver } = node.expression;
      if (!names.has(name.text)) return;
      const isTemplate = standIns.get(file)?.placeOf(name.getStart())?.isScript === false;
      const add = (at: ts.Node, is: UntypedCall[3]): void =>
        void found.push([at.getStart(), at.getWidth(), name.text, is]);
      if (name.text === "exhaustive" && ts.isCallExpression(receiver)) {
        if (isAny(cx, receiver) && isTemplate) add(name, "unseenMatch");
        else if (subjectsOf(cx, receiver).some((it) => isAny(cx, it) && (isTemplate || comesFromComponent(cx, it))))
          add(name, "blindMatch");
      } else if (
        hasAnyMember(cx, receiver, name.text) &&
        ((isTemplate && methods.has(name.text)) || comesFromComponent(cx, receiver))
      )
        add(node.expression, "mayBe");
    });
    return found;
  }),
);

function isAny({ ts, checker }: Context, node: ts.Node): boolean {
  return (checker.getTypeAtLocation(node).flags & ts.TypeFlags.Any) !== 0;
}

/** A component's instance has `any` for each member that is not known. */
function hasAnyMember(cx: Context, receiver: ts.Node, name: string): boolean {
  const type = cx.checker.getTypeAtLocation(receiver).getNonNullableType();
  const member = type.getProperty(name) ? undefined : type.getStringIndexType();
  return ((member ?? type).flags & cx.ts.TypeFlags.Any) !== 0;
}

/** What a chain of arms matches on, or its items if that is a tuple. */
function subjectsOf({ ts }: Context, arm: ts.CallExpression): readonly ts.Expression[] {
  let call = arm;
  while (ts.isPropertyAccessExpression(call.expression) && ts.isCallExpression(call.expression.expression))
    call = call.expression.expression;
  return call.arguments.flatMap((it) => (ts.isArrayLiteralExpression(it) ? [...it.elements] : it));
}

/** Whether a value's type is derived from a component's. Any other `any` is the user's own, as in a plain project. */
function comesFromComponent(cx: Context, value: ts.Node): boolean {
  const { ts, checker } = cx;
  const open = new Set([value]);
  const follow = (node: ts.Node | undefined): void => void (node && open.add(node));
  for (const node of open) {
    if (ts.isIdentifier(node)) {
      if (LEADS_TO_COMPONENT.test(node.text)) return true;
      const symbol = checker.getSymbolAtLocation(node);
      const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : undefined;
      for (const it of [symbol, target].flatMap((it) => it?.declarations ?? [])) {
        if (ts.isImportClause(it) && namesComponent(cx, it.parent.moduleSpecifier)) return true;
        if (cx.sources.has(it.getSourceFile()) && !ts.isSourceFile(it)) follow(originOf(cx, it));
      }
      if (node.text === "covary$component" || target?.name === "covary$component") return true;
    } else if (namesComponent(cx, node)) return true;
    else if (ts.isAssertionExpression(node) && !ts.isConstTypeReference(node.type)) follow(node.type);
    else node.forEachChild(follow);
  }
  return false;
}

function namesComponent({ ts }: Context, node: ts.Node): boolean {
  return ts.isStringLiteralLike(node) && isComponentName(node.text);
}

/** The code from which a declaration has its type. */
function originOf(cx: Context, declaration: ts.Node): ts.Node | undefined {
  const { ts } = cx;
  if (ts.isBindingElement(declaration)) return originOf(cx, declaration.parent.parent);
  if (ts.isShorthandPropertyAssignment(declaration)) {
    const variable = cx.checker.getShorthandAssignmentValueSymbol(declaration)?.valueDeclaration;
    return variable && originOf(cx, variable);
  }
  const { type, initializer, body } = declaration as { type?: ts.Node; initializer?: ts.Node; body?: ts.Node };
  const written = type ?? initializer ?? body;
  if (written) return written;
  // A callback's parameter, or a loop's variable.
  const around =
    ts.isParameter(declaration) || ts.isVariableDeclaration(declaration) ? declaration.parent.parent : undefined;
  if (around && ts.isForOfStatement(around)) return around.expression;
  return around && ts.isCallExpression(around) ? around : undefined;
}
