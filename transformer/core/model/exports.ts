import type ts from "typescript";
import { memoized, type Context } from "../compiler/context.js";
import { exportTable, isTypeOnlyAlias } from "../compiler/internals.js";
import { note, recorded, surfaceRead } from "../compiler/reads.js";
import { namespacesOf } from "../compiler/syntax.js";
import { compareText, isIdentifier } from "../compiler/text.js";
import { resolveAlias } from "../compiler/types.js";
import type { Declared } from "./declared.js";

export interface Export {
  /** The names that lead from the module to it, such as `["Shapes", "Circle"]` or `["default"]`. */
  readonly path: readonly string[];
  readonly typeOnly: boolean;
}

/** Whoever looks among a module's exports reads more of it than an import of one name does. */
function noteModule(module: ts.Symbol): void {
  for (const it of module.declarations ?? []) note(surfaceRead(it.getSourceFile().fileName));
}

export function exportNamed(cx: Context, module: ts.Symbol, name: string): ts.Symbol | undefined {
  noteModule(module);
  return cx.checker.tryGetMemberInModuleExports(name, module);
}

/** How a module exports each declaration, through its namespaces too. The shortest and plainest path wins. */
export const exportsOf = memoized((cx: Context, module: ts.Symbol): ReadonlyMap<ts.Node, Export> => {
  noteModule(module);
  const found = new Map<ts.Node, Export>();
  const containers = new Map<ts.Symbol, Export>([[module, { path: [], typeOnly: false }]]);
  for (const [container, outer] of containers) {
    const erased = new Set(typeOnlyExports(cx, container));
    const entries = [...exportTable(cx, container)].map(([name, symbol]) => {
      const target = resolveAlias(cx, symbol);
      const typeOnly = outer.typeOnly || erased.has(name) || isTypeOnlyAlias(cx, symbol);
      return { name, target, typeOnly, rank: Number(typeOnly) * 2 + Number(name !== target.name) };
    });
    entries.sort((a, b) => a.rank - b.rank || compareText(a.name, b.name));
    for (const { name, target, typeOnly } of entries.filter((it) => isIdentifier(it.name))) {
      const entry = { path: [...outer.path, name], typeOnly };
      for (const declaration of target.declarations ?? []) if (!found.has(declaration)) found.set(declaration, entry);
      if (target.flags & cx.ts.SymbolFlags.Module && !containers.has(target)) containers.set(target, entry);
    }
  }
  return found;
});

/** By syntax, since an augmentation replaces the alias that would tell. */
function typeOnlyExports({ ts }: Context, module: ts.Symbol): string[] {
  const statements = module.declarations?.find(ts.isSourceFile)?.statements.filter(ts.isExportDeclaration) ?? [];
  return statements.flatMap(({ exportClause, isTypeOnly }) => {
    const elements = exportClause && ts.isNamedExports(exportClause) ? exportClause.elements : [];
    return elements.filter((it) => isTypeOnly || it.isTypeOnly).map((it) => it.name.text);
  });
}

export function exportFrom(cx: Context, file: ts.SourceFile, declaration: ts.Node): Export | undefined {
  const module = cx.checker.getSymbolAtLocation(file);
  const find = (): Export | undefined => module && exportsOf(cx, module).get(declaration);
  // How a file exports its own declaration stands in its own text.
  return declaration.getSourceFile() === file ? recorded(find).value : find();
}

export function exportOf(cx: Context, declared: Declared): Export | undefined {
  return exportFrom(cx, declared.file, declared.node);
}

/** Whether generated code can use it in full: as a type, and as a value if it is a class. */
export function isUsable(cx: Context, declared: Declared): boolean {
  const exported = exportOf(cx, declared);
  return exported !== undefined && !(exported.typeOnly && declared.form === "class");
}

/** The namespaces around a declaration, outermost first, and then its own name. */
export function qualifiedName(cx: Context, declared: Declared): string[] {
  return [...namespacesOf(cx.ts, declared.node), declared.name];
}
