// What tells the tags of two declarations apart.
import type ts from "typescript";
import type { Category } from "../../core/classification/category.js";
import { isPlatform } from "../../core/classification/classify.js";
import { type Context } from "../../core/compiler/context.js";
import { fileFact } from "../../core/compiler/facts.js";
import { isTypeDeclaration, namespacesOf, walk } from "../../core/compiler/syntax.js";
import { quote } from "../../core/compiler/text.js";
import { fullName } from "../../core/compiler/types.js";
import { baseName } from "../../core/diagnostics/finding.js";
import { annotationsOf } from "../../core/model/annotations.js";

export function atomName(cx: Context, type: ts.Type): string {
  const file = baseName(type.symbol.declarations?.[0]?.getSourceFile().fileName ?? "").replace(/\..*/, "");
  return `${file} ${fullName(cx, type)} ${type.symbol.name}`;
}

/** A library's file has one path in its own build and another in its users', so only a source has an origin. */
export function originOf(cx: Context, symbol: ts.Symbol | undefined): string {
  const node = symbol?.declarations?.[0];
  const file = node?.getSourceFile();
  if (!node || !file || file.isDeclarationFile || !cx.sources.has(file)) return "";
  const { configFilePath: config } = cx.program.getCompilerOptions();
  const root = (typeof config === "string" ? config : `${cx.program.getCurrentDirectory()}/`).split("/").slice(0, -1);
  const steps = file.fileName.split("/");
  const path = steps.slice(steps.findIndex((it, at) => it !== root[at])).join("/");
  const isLocal = cx.ts.findAncestor(node, cx.ts.isBlock) !== undefined;
  const within = isLocal ? [namedTypesIn(cx, file).indexOf(node)] : namespacesOf(cx.ts, node);
  return `, file: ${quote([path, ...within].join(":"))}`;
}

const namedTypesIn = fileFact("named types", (cx, file): readonly ts.Node[] => {
  const { isEnumDeclaration, isEnumMember } = cx.ts;
  const types: ts.Node[] = [];
  walk(file, (it) => {
    if (isTypeDeclaration(cx.ts, it) || isEnumDeclaration(it) || isEnumMember(it)) types.push(it);
  });
  return types;
});

/** Whether it counts by its declaration, rather than by its members. */
export function hasIdentity(cx: Context, category: Category): boolean {
  const { declared, libraryName } = category;
  const annotations = declared && annotationsOf(cx, declared);
  return (
    declared?.form === "class" ||
    isPlatform(category) ||
    !!(annotations?.sealed ?? annotations?.variance ?? libraryName)
  );
}
