// How generated code names a derived instance.
import type { Context } from "../compiler/context.js";
import { generatedNameOf } from "../generate/file-names.js";
import { prefixed } from "../generate/names.js";
import { Unnameable, type Scope } from "../generate/scope.js";
import { relativeSpecifier, specifiersIn } from "../generate/specifiers.js";
import type { Derivable } from "../model/annotations.js";
import type { Declared } from "../model/declared.js";

export function instanceName(cx: Context, typeClass: Derivable, declared: Declared): string {
  const name = typeof typeClass === "string" ? typeClass : typeClass.name;
  return prefixed(
    cx,
    name.replace(/^[A-Z]+?(?=[A-Z][a-z]|$)|^[A-Z]/, (it) => it.toLowerCase()),
    declared,
  );
}

/** The instance of a type class over kinds. With further type parameters it is a function, so that it can be generic. */
export function kindInstance(scope: Scope, typeClass: Derivable, declared: Declared): string {
  const { cx, file } = scope;
  const name = instanceName(cx, typeClass, declared);
  const call = declared.parameters.length > 1 ? "()" : "";
  if (declared.file === file) return name + call;
  if (cx.sources.has(declared.file))
    return scope.imported(relativeSpecifier(cx, file, generatedNameOf(declared.file.fileName)), name) + call;
  const library = specifiersIn(cx, file).find((specifier) => {
    const module = cx.checker.getSymbolAtLocation(specifier);
    return module && cx.checker.tryGetMemberInModuleExports(name, module);
  });
  if (!library) throw new Unnameable(name);
  return scope.imported(library.text, name) + call;
}
