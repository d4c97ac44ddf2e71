// The names that one generated module can use, and the imports that it needs for them.
import type ts from "typescript";
import { remember, type Context } from "../compiler/context.js";
import { access, compareText, quote } from "../compiler/text.js";
import type { Declared } from "../model/declared.js";
import { exportFrom, exportsOf } from "../model/exports.js";
import { filesTiedTo } from "../model/family-files.js";
import { generatedNameOf, isGenerated } from "../model/generated-files.js";
import { specifiersIn } from "../model/loads.js";
import { reExportAdvice, strandedAdvice } from "../model/messages.js";
import { isStranded, runsAsSource } from "../model/other-projects.js";
import { twinOf } from "../model/records.js";
import { packageRouteTo } from "./packages.js";
import { relativeSpecifier, sourceFirst } from "./specifiers.js";

export const SUPPORT_MODULE = "covary/generated";

/** Thrown where generated code would have to spell something that it cannot reach. */
export class Unnameable extends Error {
  constructor(
    readonly what: string,
    /** In place of the usual advice, which is to export it and import it. */
    readonly advice?: string,
  ) {
    super(`'${what}' cannot be named`);
  }
}

/** The result, or `undefined` if it needs something that cannot be named. */
export function ifNameable<Result>(compute: () => Result): Result | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof Unnameable) return undefined;
    throw error;
  }
}

interface Route {
  readonly specifier: string | undefined;
  readonly path: readonly string[];
}

export class Scope {
  protected readonly imports = new Map<string, { readonly alias: string; isValue: boolean }>();
  /** By the alias that was wanted. A hierarchy may import thousands of files. */
  private readonly lastNumbers = new Map<string, number>();
  private knownSpecifier: string | undefined;

  constructor(
    readonly cx: Context,
    readonly file: ts.SourceFile,
  ) {}

  /** On demand, since every file gets a scope and most need nothing from it. */
  get sourceSpecifier(): string {
    return (this.knownSpecifier ??= relativeSpecifier(this.cx, this.file, this.file.fileName));
  }

  /** A type from covary's support module. */
  helper(name: string): string {
    return `${this.aliasOf(SUPPORT_MODULE, "covary", false)}.${name}`;
  }

  /** A value from covary's support module. */
  runtime(name: string): string {
    return `${this.aliasOf(SUPPORT_MODULE, "covary", true)}.${name}`;
  }

  /** An export of any module, as a value. */
  imported(specifier: string, name: string): string {
    return access(this.aliasOf(specifier, "imported", true), name);
  }

  /** Where a function keeps a value. A `let` would not exist yet when a cycle of imports calls the function early. */
  cacheOf(owner: string, key = "cache"): string {
    return `(${owner} as ${this.helper("Erased")}).${key}`;
  }

  /** A global such as `Array`. A generated module has no name that could hide one. */
  global(name: string): string {
    return name;
  }

  /** `tsc` does not check the arguments of an `import()` type in depth, so it calls what only they use unused. */
  typeName(declaration: ts.Declaration, hasDeepArguments = false): string {
    const { specifier, path } = this.routeTo(declaration);
    if (specifier === undefined) return path.join(".");
    // An interface cannot extend an `import()` type, and one may have to extend a case.
    const isCase = filesTiedTo(this.cx, this.file).includes(declaration.getSourceFile());
    const module =
      specifier === this.sourceSpecifier
        ? this.aliasOf(specifier, "source", false)
        : isCase || hasDeepArguments
          ? this.aliasOf(specifier, "imported", false)
          : `import(${quote(specifier)})`;
    return [module, ...path].join(".");
  }

  /** A value's name. Use it only inside a function: while this module loads, the other may not have. */
  valueName(declaration: ts.Declaration, use: "value" | "typeof" = "value"): string {
    const { specifier, path } = this.routeTo(declaration, use === "value");
    const wanted = specifier === this.sourceSpecifier ? "source" : "imported";
    return [...(specifier === undefined ? [] : [this.aliasOf(specifier, wanted, use === "value")]), ...path].join(".");
  }

  /** A type that the generated file of one of the project's sources declares. */
  generatedName(source: ts.SourceFile, name: string): string {
    if (source === this.file) return name;
    const specifier = relativeSpecifier(this.cx, this.file, generatedNameOf(source.fileName));
    return `${this.aliasOf(specifier, "generated", false)}.${name}`;
  }

  nameOf(declared: Declared): string {
    return this.typeName(declared.node);
  }

  /** The imports that a module with this text needs. A name that was tried and then dropped needs none. */
  importLines(text: string): string[] {
    return [...this.imports]
      .filter(([, { alias }]) => new RegExp(`(?<![\\w$.])${alias}[.[]`).test(text))
      .sort(([a], [b]) => Number(a.startsWith(".")) - Number(b.startsWith(".")) || compareText(a, b))
      .flatMap(([specifier, { alias, isValue }]) => [
        ...(isValue ? sourceFirst(this.cx, this.file, specifier) : []),
        `import ${isValue ? "" : "type "}* as ${alias} from ${quote(specifier)};`,
      ]);
  }

  /** Whether the source has a name that would hide ours: an export does inside the augmentation, a parameter anywhere. */
  isTaken(name: string): boolean {
    const { checker, ts } = this.cx;
    const module = checker.getSymbolAtLocation(this.file);
    if (module && checker.getExportsOfModule(module).some((it) => it.name === name)) return true;
    return this.file.statements.some(
      (it) => ts.isModuleDeclaration(it) && new RegExp(`\\b${name}\\b`).test(it.getText()),
    );
  }

  protected aliasOf(specifier: string, wanted: string, isValue: boolean): string {
    const entry = remember(this.imports, specifier, () => {
      let count = this.lastNumbers.get(wanted) ?? 0;
      const numbered = (): string => (count > 1 ? wanted + count : wanted);
      do count++;
      while (this.isTaken(numbered()));
      this.lastNumbers.set(wanted, count);
      return { alias: numbered(), isValue };
    });
    entry.isValue ||= isValue;
    return entry.alias;
  }

  /** Whether a file is the very module being written. */
  protected isInside(file: ts.SourceFile): boolean {
    return file.fileName === generatedNameOf(this.file.fileName);
  }

  protected routeTo(declaration: ts.Declaration, isValue = false): Route {
    const { cx, file } = this;
    const origin = declaration.getSourceFile();
    const own = origin === file ? exportFrom(cx, file, declaration) : undefined;
    if (own) return { specifier: this.sourceSpecifier, path: own.path };
    if (this.isInside(origin)) return { specifier: undefined, path: exportFrom(cx, origin, declaration)?.path ?? [] };
    const global = globalPath(cx, declaration);
    if (global) return { specifier: undefined, path: global };
    const local =
      cx.sources.has(origin) || (isGenerated(origin) && cx.sources.has(twinOf(cx, origin) ?? origin))
        ? exportFrom(cx, origin, declaration)
        : undefined;
    if (local) return { specifier: relativeSpecifier(cx, file, origin.fileName), path: local.path };
    let advice = isGenerated(origin) ? reExportAdvice(origin.fileName) : undefined;
    for (const specifier of specifiersIn(cx, file)) {
      const module = cx.checker.getSymbolAtLocation(specifier);
      const exported = module && exportsOf(cx, module).get(declaration);
      if (!exported || (isValue && exported.typeOnly)) continue;
      if (!isValue || !isStranded(cx, file, specifier.text)) return { specifier: specifier.text, path: exported.path };
      advice = strandedAdvice(specifier.text);
    }
    const behind = isValue ? packageRouteTo(cx, file, declaration) : undefined;
    if (behind) return behind;
    const inSource = isValue && runsAsSource(cx, origin.fileName) ? exportFrom(cx, origin, declaration) : undefined;
    if (inSource && !inSource.typeOnly)
      return { specifier: relativeSpecifier(cx, file, origin.fileName), path: inSource.path };
    throw new Unnameable(cx.ts.getNameOfDeclaration(declaration)?.getText() ?? "an anonymous type", advice);
  }
}

function globalPath(cx: Context, declaration: ts.Declaration): string[] | undefined {
  const path: string[] = [];
  for (let node: ts.Node = declaration; !cx.ts.isSourceFile(node); node = node.parent) {
    if (cx.ts.isModuleDeclaration(node) && node.flags & cx.ts.NodeFlags.GlobalAugmentation) return path;
    const isContainer =
      cx.ts.isModuleBlock(node) || cx.ts.isVariableStatement(node) || cx.ts.isVariableDeclarationList(node);
    if (isContainer) continue;
    const name =
      node === declaration || cx.ts.isModuleDeclaration(node)
        ? cx.ts.getNameOfDeclaration(node as ts.Declaration)
        : undefined;
    if (!name || !cx.ts.isIdentifier(name)) return undefined;
    path.unshift(name.text);
  }
  return cx.ts.isExternalModule(declaration.getSourceFile()) ? undefined : path;
}
