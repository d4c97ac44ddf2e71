// A config in JavaScript or TypeScript: what it exports, and edits that keep to its style.
import type ts from "typescript";
import { parseErrorsOf } from "../../../core/compiler/parser-internals.js";
import { isDirective, walk } from "../../../core/compiler/syntax.js";
import { compiler } from "../../common/bundled-compiler.js";
import { lineEndOf } from "./draft.js";

/** Calls that return their argument, or whose last argument adds to the others. */
const PASSING = /(^|\.)(define(Config|Project)|merge(Config|Rsbuild\w*)?)$/;

export class ConfigFile {
  readonly file: ts.SourceFile;
  private readonly edits: { pos: number; end: number; text: string }[] = [];

  constructor(
    fileName: string,
    readonly text: string,
  ) {
    this.file = compiler.createSourceFile(fileName, text, compiler.ScriptTarget.Latest, true);
  }

  /** What the parser has made of it is then a guess. */
  private get isBroken(): boolean {
    return parseErrorsOf(this.file).length > 0;
  }

  all<Node extends ts.Node>(test: (node: ts.Node) => node is Node): Node[] {
    const found: Node[] = [];
    walk(this.file, (it) => void (test(it) && found.push(it)));
    return found;
  }

  /** Whether it names this module, outside its comments. */
  mentions(specifier: string): boolean {
    return this.all(compiler.isStringLiteralLike).some((it) => it.text === specifier);
  }

  /** What follows `export default` or `module.exports =`. */
  exported(): ts.Expression[] {
    if (this.isBroken) return [];
    const assigned = this.all(compiler.isBinaryExpression).filter(
      (it) => it.operatorToken.kind === compiler.SyntaxKind.EqualsToken && it.left.getText() === "module.exports",
    );
    return [...this.all(compiler.isExportAssignment).map((it) => it.expression), ...assigned.map((it) => it.right)];
  }

  /** The expression without its parentheses and types, or the value of the constant that it names. */
  resolved(given: ts.Node, depth = 0): ts.Node {
    const isWrapper =
      compiler.isParenthesizedExpression(given) ||
      compiler.isAsExpression(given) ||
      compiler.isSatisfiesExpression(given) ||
      compiler.isAwaitExpression(given);
    if (isWrapper) return this.resolved(given.expression, depth);
    if (!compiler.isIdentifier(given) || depth > 16) return given;
    const declares = (it: ts.Node): it is ts.NamedDeclaration =>
      (compiler.isVariableDeclaration(it) || compiler.isFunctionDeclaration(it) || compiler.isParameter(it)) &&
      it.name?.getText() === given.text;
    const isAssigned = this.all(compiler.isBinaryExpression).some(
      (it) => it.operatorToken.kind === compiler.SyntaxKind.EqualsToken && it.left.getText() === given.text,
    );
    const [only, ...others] = this.all(declares);
    if (!only || others.length > 0 || isAssigned) return given;
    if (compiler.isFunctionDeclaration(only)) return only;
    return compiler.isVariableDeclaration(only) && only.initializer
      ? this.resolved(only.initializer, depth + 1)
      : given;
  }

  /** Every object that the file can export, through lists, functions and conditions. `undefined` if one is out of sight. */
  objects(roots: readonly ts.Node[] = this.exportedNodes()): ts.ObjectLiteralExpression[] | undefined {
    const [open, objects] = [new Set(roots.map((it) => this.resolved(it))), new Array<ts.ObjectLiteralExpression>()];
    for (const node of open) {
      const parts = compiler.isObjectLiteralExpression(node) ? (objects.push(node), []) : this.partsOf(node);
      if (!parts) return undefined;
      for (const it of parts) open.add(this.resolved(it));
    }
    return objects.length > 0 && !this.isBroken ? objects : undefined;
  }

  private exportedNodes(): ts.Node[] {
    const isDefault = (it: ts.FunctionDeclaration): boolean =>
      !!it.modifiers?.some((it) => it.kind === compiler.SyntaxKind.DefaultKeyword);
    return [...this.exported(), ...this.all(compiler.isFunctionDeclaration).filter(isDefault)];
  }

  private partsOf(node: ts.Node): readonly ts.Node[] | undefined {
    if (compiler.isArrayLiteralExpression(node)) return node.elements;
    if (compiler.isSpreadElement(node)) return [node.expression];
    if (compiler.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
    if (compiler.isCallExpression(node)) {
      const callee = node.expression;
      if (PASSING.test(callee.getText())) return node.arguments.slice(-1);
      if (compiler.isPropertyAccessExpression(callee) && /^(flatM|m)ap$/.test(callee.name.text))
        return node.arguments.slice(0, 1);
      return compiler.isFunctionLike(this.resolved(callee)) ? [callee] : undefined;
    }
    const isFunction =
      compiler.isArrowFunction(node) || compiler.isFunctionExpression(node) || compiler.isFunctionDeclaration(node);
    if (!isFunction || !node.body) return undefined;
    if (!compiler.isBlock(node.body)) return [node.body];
    return this.all(compiler.isReturnStatement)
      .filter((it) => compiler.findAncestor(it, compiler.isFunctionLike) === node)
      .flatMap((it) => it.expression ?? []);
  }

  /** The member that gives an object this key: `absent`, or `unknown` where a spread may bring or replace it. */
  member(
    object: ts.ObjectLiteralExpression,
    key: string,
    depth = 0,
  ): ts.ObjectLiteralElementLike | "absent" | "unknown" {
    for (const it of [...object.properties].reverse()) {
      if (!compiler.isSpreadAssignment(it)) {
        if (it.name.getText().replace(/["']/g, "") === key) return it;
        continue;
      }
      const spread = this.resolved(it.expression);
      const isSeen = compiler.isObjectLiteralExpression(spread) && depth < 16;
      const found = isSeen ? this.member(spread, key, depth + 1) : "unknown";
      if (found !== "absent") return found;
    }
    return "absent";
  }

  /** A string in the file's quotes. */
  quote(text: string): string {
    const mark = this.all(compiler.isStringLiteral)[0]?.getText()[0] ?? '"';
    return `${mark}${JSON.stringify(text).slice(1, -1)}${mark}`;
  }

  /** Imports an entry's default, and gives the name that it has here. */
  importDefault(wanted: string, specifier: string): string {
    return this.addImport(wanted, specifier, (name) => name);
  }

  importNamed(wanted: string, specifier: string): string {
    const binding = (name: string, isModule: boolean): string =>
      `{ ${name === wanted ? name : `${wanted}${isModule ? " as" : ":"} ${name}`} }`;
    return this.addImport(wanted, specifier, binding);
  }

  private addImport(wanted: string, specifier: string, bind: (name: string, isModule: boolean) => string): string {
    const taken = new Set(this.all(compiler.isIdentifier).map((it) => it.text));
    let name = wanted;
    while (taken.has(name)) name += "Plugin";
    const first = this.file.statements.find((it) => !isDirective(compiler, it));
    const isPlain = (it: ts.Statement): boolean => !compiler.isFunctionDeclaration(it);
    const end = this.file.statements.find(isPlain)?.getText().endsWith(";") === false ? "" : ";";
    const isScript = /\.c?js$|\.cts$/.test(this.file.fileName) || /\brequire\(|\bmodule\.exports/.test(this.text);
    const isModule = compiler.isExternalModule(this.file) || /\.m[jt]s$/.test(this.file.fileName) || !isScript;
    const from = this.quote(specifier);
    const binding = bind(name, isModule);
    const line = isModule ? `import ${binding} from ${from}${end}` : `const ${binding} = require(${from})${end}`;
    // A comment such as `@type` belongs to the statement, and `@ts-check` or a reference to the file.
    const [at, pragma] = [first?.getStart(this.file, true) ?? 0, /@(ts-check|ts-nocheck|license)/];
    const isHeading = first && pragma.test(this.text.slice(at, first.getStart()));
    this.insert(isHeading ? first.getStart() : at, line + lineEndOf(this.text));
    return name;
  }

  /** Makes `text` the first element or member, on a line of its own if the others are. */
  prepend(container: ts.ArrayLiteralExpression | ts.ObjectLiteralExpression, text: string): void {
    const isObject = compiler.isObjectLiteralExpression(container);
    const at = container.getStart() + 1;
    const margin = /^\s*/.exec(this.text.slice(at))?.[0] ?? "";
    const isEmpty = (isObject ? container.properties : container.elements).length === 0;
    if (isEmpty && at + margin.length === container.end - 1)
      this.replace({ pos: at, end: container.end - 1 }, isObject ? ` ${text} ` : text);
    else this.insert(at, `${margin}${text},${margin ? "" : " "}`);
  }

  insert(pos: number, text: string): void {
    this.replace({ pos, end: pos }, text);
  }

  replace({ pos, end }: { pos: number; end: number }, text: string): void {
    if (!this.edits.some((it) => it.pos === pos && it.end === end && it.text === text))
      this.edits.unshift({ pos, end, text });
  }

  /** The text with the edits. Those at one place stand in the order in which they were made. */
  edited(): string {
    const inOrder = [...this.edits].sort((a, b) => b.pos - a.pos);
    return inOrder.reduce((text, it) => text.slice(0, it.pos) + it.text + text.slice(it.end), this.text);
  }
}
