// What the code around a node allows, and what other compilers will make of it.
import type ts from "typescript";
import { remember, type Context } from "../compiler/context.js";
import { isDirective, levelsOf } from "../compiler/syntax.js";
import type { Edits } from "./edits.js";

/** Whether other statements can stand beside it. */
export function isListed({ ts }: Context, statement: ts.Node): boolean {
  return ts.isStatement(statement) && "statements" in statement.parent;
}

/** Svelte evaluates the argument of `$derived(…)` again and again. */
export function isRune({ ts }: Context, node: ts.Node): boolean {
  return ts.isCallExpression(node) && node.getSourceFile().text.startsWith("$", node.getStart());
}

/** From a node's parent up to what it runs in: a function, a field, a member of an enum, a static block or the file. */
export function ancestorsInFunction({ cx: { ts }, inlined }: Edits, node: ts.Node): ts.Node[] {
  const ancestors: ts.Node[] = [];
  ts.findAncestor(node.parent, (it) => {
    ancestors.push(it);
    if (ts.isFunctionLike(it)) return !inlined.has(it);
    return ts.isPropertyDeclaration(it) || ts.isEnumMember(it) || ts.isClassStaticBlockDeclaration(it);
  });
  return ancestors;
}

/** Whether React Compiler takes a function around the node for a component or a hook, which it does by name. */
export function isInComponent({ ts }: Context, node: ts.Node): boolean {
  const isComponent = (it: ts.Node): boolean => {
    if (!ts.isFunctionDeclaration(it) && !ts.isFunctionExpression(it) && !ts.isArrowFunction(it)) return false;
    const { parent, body } = it;
    const first = body && ts.isBlock(body) ? body.statements[0] : undefined;
    if (first && isDirective(ts, first) && /^.use (memo|forget)/.test(first.getText())) return true;
    if (ts.isCallExpression(parent)) {
      const callee = ts.isPropertyAccessExpression(parent.expression) ? parent.expression.name : parent.expression;
      if (ts.isIdentifier(callee) && ["memo", "forwardRef"].includes(callee.text)) return true;
    }
    const name = ts.getNameOfDeclaration(it);
    return name !== undefined && ts.isIdentifier(name) && /^(use[A-Z\d]|[A-Z])/.test(name.text);
  };
  return ts.findAncestor(node, isComponent) !== undefined;
}

/** Whether it awaits or yields for the function around it, but for the parts that are left out. */
export function suspends({ ts }: Context, root: ts.Node, leftOut: readonly ts.Node[] = []): boolean {
  // A method's computed name and its decorators belong to the function outside.
  const isBody = (it: ts.Node): boolean => ts.isFunctionLike(it.parent) && "body" in it.parent && it.parent.body === it;
  const enters = (it: ts.Node): boolean => !isBody(it) && !leftOut.includes(it);
  const waits = (it: ts.Node): boolean => (ts.isAwaitExpression(it) || ts.isYieldExpression(it)) && enters(it);
  return waits(root) || levelsOf(root, enters).some((level) => level.some(waits));
}

/** The statement, or the arrow's body, before which a node's variables can be declared. A parameter has none. */
export function homeOf(edits: Edits, node: ts.Node): ts.Node | undefined {
  const { ts } = edits.cx;
  const path = [node, ...ancestorsInFunction(edits, node)];
  const [inner, owner] = path.slice(-2);
  const statement = path.slice(0, -1).find((it) => isListed(edits.cx, it));
  return statement ?? (owner && ts.isArrowFunction(owner) && owner.body === inner ? inner : undefined);
}

export function statementsBefore(edits: Edits, home: ts.Node): string[] {
  return edits.cx.ts.isStatement(home) ? remember(edits.before, home, () => []) : edits.bodyOf(home).prelude;
}

/** An expression for a node that needs a variable: `use` gets its name, and reads it after it is set to `value`. */
export function holding(
  edits: Edits,
  node: ts.Node,
  [hint, value]: readonly [string, string],
  use: (variable: string) => string,
): string {
  const variable = edits.fresh(hint);
  const home = suspends(edits.cx, node) ? homeOf(edits, node) : undefined;
  if (!home) return `((${variable}) => ${use(variable)})(${value})`;
  statementsBefore(edits, home).unshift(`let ${variable};`);
  return `(${variable} = ${value}, ${use(variable)})`;
}
