// Spells types for one place in the user's own code: by the names that it sees, or else by one to import.
import type ts from "typescript";
import { remember, type Context } from "../../core/compiler/context.js";
import { freshName } from "../../core/compiler/text.js";
import { resolveAlias } from "../../core/compiler/types.js";
import type { TypeImport } from "../../core/diagnostics/finding.js";
import { exportsOf } from "../../core/model/exports.js";
import { specifiersIn } from "../../core/model/loads.js";
import type { Bindings } from "../../core/printing/bounds.js";
import { boundsOf } from "../../core/printing/print-type.js";
import { Scope, Unnameable } from "../../core/printing/scope.js";

export interface WantedImport extends TypeImport {
  readonly from: ts.SourceFile;
}

export class Spelling extends Scope {
  readonly wanted = new Set<WantedImport>();

  /** The places of one file share `chosen`, so that no two of them import different types under one name. */
  constructor(
    cx: Context,
    private readonly site: ts.Node,
    private readonly chosen: Map<string, WantedImport>,
  ) {
    super(cx, site.getSourceFile());
  }

  spell(type: ts.Type, bindings: Bindings = new Map()): string {
    return boundsOf({ scope: this, bindings }, type).upper;
  }

  override typeName(declaration: ts.Declaration): string {
    return this.nameInScope(declaration) ?? this.importedName(declaration);
  }

  override valueName(declaration: ts.Declaration): string {
    return this.typeName(declaration);
  }

  protected override isInside(): boolean {
    return false;
  }

  private nameInScope(declaration: ts.Declaration): string | undefined {
    const { cx } = this;
    const { Type, Value, Namespace, Alias, Module } = cx.ts.SymbolFlags;
    const meaning = cx.ts.isVariableDeclaration(declaration) || cx.ts.isFunctionDeclaration(declaration) ? Value : Type;
    // A probe's copy of the file has those imports already, and the user's has not.
    const pending = new Set([...this.chosen.values()].map((it) => it.as));
    const visible = cx.checker
      .getSymbolsInScope(this.site, meaning | Namespace | Alias)
      .filter((it) => !pending.has(it.name));
    // An exported declaration stands in its scope as a symbol that only leads to the real one.
    const targetOf = (it: ts.Symbol): ts.Symbol => resolveAlias(cx, cx.checker.getExportSymbolOfSymbol(it));
    const direct = visible.find((it) => targetOf(it).declarations?.includes(declaration));
    if (direct) return direct.name;
    for (const it of visible.filter((one) => targetOf(one).flags & Module && /^(?!globalThis$)[^"]/.test(one.name))) {
      const exported = exportsOf(cx, targetOf(it)).get(declaration);
      if (exported) return [it.name, ...exported.path].join(".");
    }
    return undefined;
  }

  private importedName(declaration: ts.Declaration): string {
    const { cx } = this;
    const { specifier, path, from } = this.packageRoute(declaration) ?? {
      ...this.routeTo(declaration),
      from: declaration.getSourceFile(),
    };
    const [name = "", ...inner] = path;
    if (specifier === undefined) return ["globalThis", ...path].join(".");
    const own = cx.ts.getNameOfDeclaration(declaration)?.getText() ?? "Default";
    if (from === this.file) throw new Unnameable(own);
    const isTaken = (it: string): boolean =>
      cx.checker.resolveName(it, this.site, cx.ts.SymbolFlags.All, false) !== undefined ||
      [...this.chosen.values()].some(({ as }) => as === it);
    const entry = remember(this.chosen, `${specifier} ${name}`, () => ({
      specifier,
      name,
      as: freshName(name === "default" ? own : name, isTaken),
      from,
    }));
    this.wanted.add(entry);
    return [entry.as, ...inner].join(".");
  }

  /** A package that any of the project's files imports is one that this file can import. */
  private packageRoute(
    declaration: ts.Declaration,
  ): { specifier: string; path: readonly string[]; from: ts.SourceFile } | undefined {
    const { cx } = this;
    if (cx.sources.has(declaration.getSourceFile())) return undefined;
    for (const specifier of [this.file, ...cx.sources].flatMap((it) => specifiersIn(cx, it))) {
      const module = specifier.text.startsWith(".") ? undefined : cx.checker.getSymbolAtLocation(specifier);
      const exported = module && exportsOf(cx, module).get(declaration);
      const from = module?.declarations?.[0]?.getSourceFile();
      if (exported && from) return { specifier: specifier.text, path: exported.path, from };
    }
    return undefined;
  }
}
