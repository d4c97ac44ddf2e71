// How generated code names a derived instance, and which types one serves.
import type ts from "typescript";
import type { Context } from "../compiler/context.js";
import { typeArguments } from "../compiler/types.js";
import { generatedNameOf, isGenerated } from "../generate/file-names.js";
import { prefixed } from "../generate/names.js";
import { Unnameable, type Scope } from "../generate/scope.js";
import { relativeSpecifier, specifiersIn } from "../generate/specifiers.js";
import { standardOf, type Rule } from "../givens/standard.js";
import { annotationsOf, type Derivable } from "../model/annotations.js";
import { declaredOfType, type Declared } from "../model/declared.js";
import { ancestorOf } from "../model/supertypes.js";
import { isHierarchy } from "../sealed/hierarchy.js";
import { topLevelAlias } from "../variance/type-forms.js";

export function instanceName(cx: Context, typeClass: Derivable, declared: Declared): string {
  const name = typeof typeClass === "string" ? typeClass : typeClass.name;
  return prefixed(
    cx,
    name.replace(/^[A-Z]+?(?=[A-Z][a-z]|$)|^[A-Z]/, (it) => it.toLowerCase()),
    declared,
  );
}

/**
 * A derived instance serves its own type, and a standard one also the classes below it. To let it serve whatever
 * conforms would skip the further fields of a wider type, and have a union hand its cases back to itself.
 */
export function mayServe(cx: Context, { how, provides }: Rule, goal: ts.Type): boolean {
  const home = how.is === "given" ? how.given.declaration?.getSourceFile() : undefined;
  const [[own], [wanted]] = [typeArguments(cx, provides), typeArguments(cx, goal)];
  if (!home || !own || !wanted || own === wanted) return true;
  if (!isGenerated(home)) return !yieldsToDerived(cx, own, wanted, goal);
  if (own.aliasSymbol && own.aliasSymbol === wanted.aliasSymbol) return true;
  const [above, below] = [declaredOfType(cx, own), declaredOfType(cx, wanted)];
  if (!above || !below) return false;
  if (above === below) return true;
  const isInherited = above.form === "class" || isHierarchy(cx, above);
  return isInherited && standardOf(cx, goal) !== undefined && ancestorOf(cx, below, above) !== undefined;
}

/** A given for another object type that merely has some of the same fields is not what a type with `@derive` asked for. */
function yieldsToDerived(cx: Context, own: ts.Type, wanted: ts.Type, goal: ts.Type): boolean {
  const [above, below] = [own, wanted].map((it) => topLevelAlias(cx, it) ?? declaredOfType(cx, it));
  const typeClass = standardOf(cx, goal)?.name ?? declaredOfType(cx, goal);
  const derives = below && [...(annotationsOf(cx, below)?.derive.keys() ?? [])].some((it) => it === typeClass);
  if (!derives || !(own.flags & cx.ts.TypeFlags.Object) || own.getProperties().length === 0) return false;
  const parents = wanted.isIntersection() ? wanted.types : [];
  return !parents.includes(own) && !(above && (above === below || ancestorOf(cx, below, above)));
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
    return module && cx.checker.tryGetMemberInModuleExports(name, module);
  });
  if (!library) throw new Unnameable(name);
  return scope.imported(library.text, name) + call;
}
