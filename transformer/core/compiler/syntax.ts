// Small questions about syntax trees.
import type ts from "typescript";
import { remember, type Compiler } from "./context.js";
import { note } from "./reads.js";

export type TypeDeclaration = ts.ClassLikeDeclaration | ts.InterfaceDeclaration | ts.TypeAliasDeclaration;

export type CallOrNew = ts.CallExpression | ts.NewExpression;

export function isTypeDeclaration(compiler: Compiler, node: ts.Node): node is TypeDeclaration {
  return compiler.isClassLike(node) || compiler.isInterfaceDeclaration(node) || compiler.isTypeAliasDeclaration(node);
}

export const contains = (outer: ts.Node, node: ts.Node): boolean =>
  node.getSourceFile() === outer.getSourceFile() && outer.pos <= node.pos && node.end <= outer.end;

/** Visits a tree in source order. It keeps its own stack, since a long chain of operators overflows the real one. */
export function walk(root: ts.Node, visit: (node: ts.Node) => void): void {
  note(root);
  const pending = [root];
  const children: ts.Node[] = [];
  const collect = (child: ts.Node): void => void children.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    visit(node);
    node.forEachChild(collect);
    for (let child = children.pop(); child; child = children.pop()) pending.push(child);
  }
}

/** The nodes at each depth, from the root down. It goes only through those that `enters` lets in. */
export function levelsOf(root: ts.Node, enters: (node: ts.Node) => boolean = () => true): ts.Node[][] {
  note(root);
  const levels = [[root]];
  for (const level of levels) {
    const next: ts.Node[] = [];
    for (const node of level) node.forEachChild((child) => void (enters(child) && next.push(child)));
    if (next.length > 0) levels.push(next);
  }
  return levels;
}

/** A recursion may safely go this deep. */
export const SHALLOW = 50;

/** The nodes that lie deeper than that, each before those around it. */
export function deepLinksOf(root: ts.Node, enters?: (node: ts.Node) => boolean): ts.Node[] {
  return levelsOf(root, enters).slice(SHALLOW).reverse().flat();
}

interface Outline {
  readonly types: readonly TypeDeclaration[];
  readonly decorators: readonly ts.Decorator[];
}

const outlines = new WeakMap<ts.SourceFile, Outline>();

/** A file's type declarations and decorators, at any depth. It outlives a program, as the file does. */
export function outlineOf(compiler: Compiler, file: ts.SourceFile): Outline {
  return remember(outlines, file, () => {
    const types: TypeDeclaration[] = [];
    const decorators: ts.Decorator[] = [];
    walk(file, (node) => {
      if (isTypeDeclaration(compiler, node)) types.push(node);
      else if (compiler.isDecorator(node)) decorators.push(node);
    });
    return { types, decorators };
  });
}

/** The innermost node that holds a position, counting a node's leading comments as its own. */
export function nodeAt(file: ts.SourceFile, position: number): ts.Node {
  note(file);
  let node: ts.Node = file;
  for (;;) {
    const child: ts.Node | undefined = node.forEachChild((it) =>
      it.pos <= position && position < it.end ? it : undefined,
    );
    if (!child) return node;
    node = child;
  }
}

/** Whether a declaration stands in a file or a namespace, rather than in a function or an expression. */
export function isTopLevel(compiler: Compiler, node: ts.Node): boolean {
  return compiler.isSourceFile(node.parent) || compiler.isModuleBlock(node.parent);
}

/** A statement that is only a string, as `"use strict"` is. */
export function isDirective(compiler: Compiler, statement: ts.Node): boolean {
  return compiler.isExpressionStatement(statement) && compiler.isStringLiteral(statement.expression);
}

/** The names of the namespaces around a node, the outermost first. */
export function namespacesOf(compiler: Compiler, node: ts.Node): string[] {
  const outer = compiler.findAncestor(node.parent, compiler.isModuleDeclaration);
  return outer ? [...namespacesOf(compiler, outer), outer.name.text] : [];
}

/** The expression inside any parentheses and `!`. */
export function unwrap(compiler: Compiler, expression: ts.Expression): ts.Expression {
  let inner = expression;
  while (compiler.isParenthesizedExpression(inner) || compiler.isNonNullExpression(inner)) inner = inner.expression;
  return inner;
}
