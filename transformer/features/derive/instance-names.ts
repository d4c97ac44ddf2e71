// How generated code names a derived instance.
import type ts from "typescript";
import type { Context } from "../../core/compiler/context.js";
import { quote } from "../../core/compiler/text.js";
import type { Derivable } from "../../core/model/annotations.js";
import type { Declared } from "../../core/model/declared.js";
import { exportNamed } from "../../core/model/exports.js";
import { generatedNameOf } from "../../core/model/generated-files.js";
import { specifiersIn } from "../../core/model/loads.js";
import { prefixed } from "../../core/printing/names.js";
import { Unnameable, type Scope } from "../../core/printing/scope.js";
import { relativeSpecifier } from "../../core/printing/specifiers.js";

export function instanceName(cx: Context, typeClass: Derivable, declared: Declared): string {
  const name = typeof typeClass === "string" ? typeClass : typeClass.name;
  return prefixed(
    cx,
    name.replace(/^[A-Z]+?(?=[A-Z][a-z]|$)|^[A-Z]/, (it) => it.toLowerCase()),
    declared,
  );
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
  if (!library) throw new Unnameable(name);
  return scope.imported(library.text, name) + call;
}
