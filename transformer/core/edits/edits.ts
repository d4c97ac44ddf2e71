// What the rewrites change in one file. Code is text in which `embed` stands for the user's own nodes, so that one
// description serves both the compiler's emit and the bundlers.
import path from "node:path";
import type ts from "typescript";
import { fileNamed, remember, type Context } from "../compiler/context.js";
import { isDirective } from "../compiler/syntax.js";
import { access, EMBED, quote } from "../compiler/text.js";
import { isDefinition } from "../model/references.js";
import { meaningAt } from "../model/scope-names.js";
import { Scope, SUPPORT_MODULE, Unnameable } from "../printing/scope.js";
import { sourceFirst } from "../printing/specifiers.js";
import { camelCase, freshNamesIn } from "./fresh-names.js";
import { keepsRequire } from "./import-anchor.js";
import { spanOf, statementAt } from "./places.js";
import type { SharedModule } from "./shared-module.js";

/** An arrow function's expression body that becomes a block. */
interface BlockBody {
  readonly prelude: string[];
  /** Statements that return the body's value. Without them, the block returns the body itself. */
  tail?: string;
}

export class Edits extends Scope {
  readonly embedded: ts.Node[] = [];
  /** An expression, statements or a property, by what it replaces. The empty text removes a decorator. */
  readonly replaced = new Map<ts.Node, string>();
  /** Further arguments. */
  readonly appended = new Map<ts.Node, string>();
  readonly before = new Map<ts.Node, string[]>();
  readonly bodies = new Map<ts.Node, BlockBody>();
  /** Declarations for the end of the file. They are functions, which exist before any code runs. */
  readonly hoisted: string[] = [];
  /** Arrow functions whose bodies now stand in the function around them. */
  readonly inlined = new Set<ts.Node>();
  /** The modules that have to be delivered with the file, at any depth. */
  readonly sharedModules: SharedModule[] = [];
  private readonly importedFirst = new Set<string>();
  private readonly loaded = new Set<string>();
  private readonly accessors = new Map<ts.Node, string>();
  /** A name that nothing in the file has. */
  readonly fresh: (hint: string) => string;

  constructor(cx: Context, file: ts.SourceFile) {
    super(cx, file);
    this.fresh = freshNamesIn(cx, file);
  }

  get isEmpty(): boolean {
    return this.replaced.size + this.appended.size + this.bodies.size === 0;
  }

  /** Every node that changes, or holds one that does. */
  touched(): ReadonlySet<ts.Node> {
    const touched = new Set<ts.Node>();
    for (const node of [this.replaced, this.appended, this.before, this.bodies].flatMap((it) => [...it.keys()])) {
      for (let it: ts.Node | undefined = node; it && !touched.has(it); it = it.parent) touched.add(it);
    }
    return touched;
  }

  /** A name for a node of the user's, which is rewritten in its turn. */
  embed(node: ts.Node): string {
    return `${EMBED}${this.embedded.push(node) - 1}`;
  }

  /** The parentheses keep a comment above the expression from ending the `return`. */
  returned(expression: ts.Node): string {
    const isCommented = /\/[/*]/.test(this.file.text.slice(expression.pos, expression.getStart(this.file)));
    return isCommented ? `(${this.embed(expression)})` : this.embed(expression);
  }

  /** What an arrow's body becomes as a block. */
  statementsOf(body: ts.Node, { prelude, tail }: BlockBody): string[] {
    const original = this.cx.ts.getOriginalNode(body);
    if (tail !== undefined || this.cx.ts.isBlock(original)) return [...prelude, tail ?? ""];
    return [...prelude, statementAt(spanOf(original), `return ${this.returned(body)}`)];
  }

  /** Assigns an expression of the user's. The comma keeps a function or class from taking the variable's name. */
  assignment(variable: string, value: ts.Expression): string {
    const { ts } = this.cx;
    if (isDefinition(this.cx, value)) return `${variable} = (0, ${this.embed(value)})`;
    return `${variable} = ${ts.isBinaryExpression(value) ? `(${this.embed(value)})` : this.embed(value)}`;
  }

  /** Adds a statement to the start of a function's body, or of a namespace or the file. */
  prepend(body: ts.ConciseBody | ts.ModuleBlock | ts.SourceFile, code: string): void {
    const { ts } = this.cx;
    const statements = "statements" in body ? body.statements : undefined;
    const first = statements?.find((it) => !isDirective(ts, it));
    if (first) remember(this.before, first, () => []).push(code);
    else this.bodyOf(body).prelude.push(code);
  }

  bodyOf(body: ts.Node): BlockBody {
    return remember(this.bodies, body, () => ({ prelude: [] }));
  }

  /** The imports to add. They go after the file's own, so that modules load in the order that they did. */
  addedImports(): string[] {
    return [...this.imports.keys()].flatMap((it) => (this.importedFirst.has(it) ? [] : this.importOf(it)));
  }

  private importOf(specifier: string): string[] {
    const [alias, quoted] = [this.aliasOf(specifier), quote(specifier)];
    const isRequired = keepsRequire(this.cx, this.file);
    return [
      ...sourceFirst(this.cx, this.file, specifier).map((it) =>
        isRequired ? it.replace(/^import (.*);$/, "require($1);") : it,
      ),
      // A bundler drops an import whose name is not used.
      ...(this.loaded.has(specifier) ? [this.loadOf(specifier)] : []),
      isRequired ? `import ${alias} = require(${quoted});` : `import * as ${alias} from ${quoted};`,
    ];
  }

  /** A statement that only loads a module. */
  loadOf(specifier: string, attributes = ""): string {
    const quoted = quote(specifier);
    return keepsRequire(this.cx, this.file) ? `require(${quoted});` : `import ${quoted}${attributes};`;
  }

  /** Imports a module before the file's own imports. Loading it must have no effect. */
  importFirst(specifier: string): void {
    this.importedFirst.add(specifier);
    for (const it of this.importOf(specifier)) this.prepend(this.file, it);
  }

  /** Comes last. An arm that is never reached, or a test that is shared, may have asked for it in vain. */
  dropUnusedSupport(): void {
    const alias = this.imports.get(SUPPORT_MODULE)?.alias;
    const bodies = [...this.bodies.values()].flatMap((it) => [...it.prelude, it.tail ?? ""]);
    const all = [...this.replaced.values(), ...this.appended.values(), ...this.before.values(), this.hoisted, bodies];
    if (alias === undefined || all.flat().some((it) => it.includes(`${alias}.`))) return;
    const lines = this.importOf(SUPPORT_MODULE);
    this.imports.delete(SUPPORT_MODULE);
    for (const [node, codes] of this.before)
      this.before.set(
        node,
        codes.filter((it) => !lines.includes(it)),
      );
  }

  /** Loads the modules that other edits of the same file would import, in their order. */
  loadAsWell({ imports }: Edits): void {
    for (const it of imports.keys()) {
      this.aliasOf(it);
      if (it !== SUPPORT_MODULE) this.loaded.add(it);
    }
  }

  /** The name of all of a module's exports. */
  moduleName(specifier: string): string {
    return this.aliasOf(specifier);
  }

  /** The project's files among those imports. */
  addedFiles(): ts.SourceFile[] {
    const bareName = (name: string): string => name.replace(/\.[cm]?[jt]sx?$/, "");
    const relative = [...this.imports.keys()].filter((it) => it.startsWith("."));
    const stems = relative.map((it) => bareName(path.posix.join(this.file.fileName, "..", it)));
    return stems
      .flatMap((it) => [it.replace(/\.covary$/, ""), it])
      .flatMap((stem) => ["ts", "tsx", "mts", "cts"].flatMap((it) => fileNamed(this.cx, `${stem}.${it}`) ?? []));
  }

  override helper(): string {
    return "any";
  }

  override typeName(): string {
    return "any";
  }

  override generatedName(): string {
    return "any";
  }

  override global(name: string, site: ts.Node = this.file): string {
    const meaning = meaningAt(this.cx, site, name);
    if (meaning && this.cx.program.isSourceFileDefaultLibrary(meaning.getSourceFile())) return name;
    if (meaningAt(this.cx, site, "globalThis")) throw new Unnameable(name);
    return `globalThis.${name}`;
  }

  /** A value's name, as seen from `site` or else from the top of the file. */
  override valueName(declaration: ts.Declaration, _use?: "value" | "typeof", site: ts.Node = this.file): string {
    if (declaration.getSourceFile() !== this.file) {
      const { specifier, path } = this.routeTo(declaration, true);
      const [first = "", ...others] = path;
      return specifier === undefined
        ? others.reduce(access, this.global(first, site))
        : path.reduce(access, this.aliasOf(specifier));
    }
    const name = this.cx.ts.getNameOfDeclaration(declaration);
    if (!name) throw new Unnameable("an anonymous declaration");
    const isVisibleAt = (place: ts.Node): boolean => {
      // Another block of the same namespace sees the name, but only as a property at run time.
      const block = this.cx.ts.findAncestor(declaration, this.cx.ts.isModuleBlock);
      if (block && !this.cx.ts.findAncestor(place, (it) => it === block)) return false;
      const meaning = meaningAt(this.cx, place, name.getText());
      return meaning !== undefined && this.cx.checker.getSymbolAtLocation(name)?.valueDeclaration === meaning;
    };
    if (isVisibleAt(site)) return this.embed(name);
    if (isVisibleAt(this.file)) return `${remember(this.accessors, name, () => this.accessor(name))}()`;
    const container = this.cx.ts.findAncestor(
      declaration,
      (it) => this.cx.ts.isModuleDeclaration(it) || (it !== declaration && this.cx.ts.isFunctionLike(it)),
    );
    const isExported = this.cx.ts.getCombinedModifierFlags(declaration) & this.cx.ts.ModifierFlags.Export;
    const outer =
      container === declaration
        ? this.cx.ts.findAncestor(declaration.parent, this.cx.ts.isModuleDeclaration)
        : container;
    if (!outer || !this.cx.ts.isModuleDeclaration(outer) || !(isExported || outer === declaration.parent))
      throw new Unnameable(name.getText());
    return access(this.valueName(outer, "value", site), name.getText());
  }

  private accessor(name: ts.Node): string {
    const accessor = this.fresh(camelCase("get", name.getText()));
    this.hoisted.push(`function ${accessor}() { return ${this.embed(name)}; }`);
    return accessor;
  }

  protected override isInside(): boolean {
    return false;
  }

  protected override aliasOf(specifier: string): string {
    const stem = specifier.replace(/^.*\/(covary-)?|-[0-9a-f]{12}|\..*$/g, "");
    return remember(this.imports, specifier, () => ({
      alias: this.fresh(specifier === SUPPORT_MODULE ? "covary" : camelCase("from", stem)),
      isValue: true,
    })).alias;
  }

  /** Runs a rewrite that may give up half-way, and then leaves no trace of it. */
  attempt(rewrite: () => void): boolean {
    const tables = [this.replaced, this.imports, this.inlined, this.accessors];
    const [sizes, hoisted] = [tables.map((it) => it.size), this.hoisted.length];
    try {
      rewrite();
      return true;
    } catch (error) {
      if (!(error instanceof Unnameable)) throw error;
      tables.forEach((table, at) => [...table.keys()].slice(sizes[at]).forEach((key) => table.delete(key as never)));
      this.hoisted.length = hoisted;
      return false;
    }
  }
}
