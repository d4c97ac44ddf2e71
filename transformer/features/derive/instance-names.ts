// How generated code names a derived instance.
import type ts from "typescript";
import type { Context } from "../../core/compiler/context.js";
import { quote } from "../../core/compiler/text.js";
import { annotationsOf, type Derivable } from "../../core/model/annotations.js";
import type { Declared } from "../../core/model/declared.js";
import { exportNamed } from "../../core/model/exports.js";
import { generatedNameOf } from "../../core/model/generated-files.js";
import { specifiersIn } from "../../core/model/loads.js";
import { reExportAdvice, strandedAdvice } from "../../core/model/messages.js";
import { isStranded, runsAsSource } from "../../core/model/other-projects.js";
import { prefixed } from "../../core/printing/names.js";
import { Unnameable, type Scope } from "../../core/printing/scope.js";
import { relativeSpecifier } from "../../core/printing/specifiers.js";
import { isOwned } from "./products.js";

export function instanceName(cx: Context, typeClass: Derivable, declared: Declared): string {
  const name = typeof typeClass === "string" ? typeClass : typeClass.name;
  return prefixed(
    cx,
    name.replace(/^[A-Z]+?(?=[A-Z][a-z]|$)|^[A-Z]/, (it) => it.toLowerCase()),
    declared,
  );
}

/** What gives a type an instance. One of another project may have asked already, and its instance be out of sight. */
export function askingAdvice(cx: Context, declared: Declared, typeClass: string, otherwise = ""): string | undefined {
  if (isOwned(cx, declared)) return `Add @derive(${typeClass}) to '${declared.name}'${otherwise}.`;
  const hasAsked = [...(annotationsOf(cx, declared)?.derive.keys() ?? [])].some((it) => it === typeClass);
  const subject = `The instance that '${declared.name}' derives`;
  return hasAsked ? reExportAdvice(generatedNameOf(declared.file.fileName), subject) : undefined;
}

/** An instance that exists only by name, and throws when it is used. */
export function standInFor(scope: Scope, name: string): string {
  return `${scope.runtime("lazily")}(() => ${scope.runtime("notDerived")}(${quote(name)}))`;
}

/** Where a container's instance comes from. */
export type Provider = { readonly deriving: Declared } | { readonly given: ts.Declaration };

/** The instance of a type class over kinds. With further type parameters it is a function, so that it can be generic. */
export function kindInstance(scope: Scope, typeClass: Derivable, by: Provider): string {
  if ("given" in by) return scope.valueName(by.given);
  const declared = by.deriving;
  const { cx, file } = scope;
  const name = instanceName(cx, typeClass, declared);
  const call = declared.parameters.length > 1 ? "()" : "";
  if (declared.file === file) return name + call;
  if (cx.sources.has(declared.file))
    return scope.imported(relativeSpecifier(cx, file, generatedNameOf(declared.file.fileName)), name) + call;
  const library = specifiersIn(cx, file).find((specifier) => {
    const module = cx.checker.getSymbolAtLocation(specifier);
    return module && exportNamed(cx, module, name);
  });
  if (library && isStranded(cx, file, library.text)) throw new Unnameable(name, strandedAdvice(library.text));
  if (library) return scope.imported(library.text, name) + call;
  const generated = generatedNameOf(declared.file.fileName);
  if (!runsAsSource(cx, declared.file.fileName)) throw new Unnameable(name, reExportAdvice(generated));
  return scope.imported(relativeSpecifier(cx, file, generated), name) + call;
}
