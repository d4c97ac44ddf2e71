// Types that add members to an array, another collection or one of the platform's classes.
import type ts from "typescript";
import type { Context } from "../compiler/context.js";
import { instantiate, mappedSource, thisTypeOf } from "../compiler/internals.js";
import { hasObjectFlag, isOptional, typeArguments, type Sequence, type TupleElement } from "../compiler/types.js";
import { membersOf, type Declared } from "../model/declared.js";
import type { Category, Extension } from "./category.js";
import { hasMethods } from "./classes.js";

/** What an interface extends, with the arguments that an instance of it gives them. */
export function parentsOf(cx: Context, type: ts.Type, declared: Declared): ts.Type[] {
  if (declared.form !== "interface" || !declared.type.isClassOrInterface()) return [];
  const given = typeArguments(cx, type);
  const bindings = new Map(declared.parameters.map((it, at) => [it, given[at] ?? it]));
  const self = thisTypeOf(declared.type);
  if (self) bindings.set(self, type);
  const parents = cx.checker.getBaseTypes(declared.type).flatMap((it) => (it.isIntersection() ? it.types : [it]));
  // A base that covary has added holds only phantoms.
  const written = parents.filter((it) => membersOf(cx, it).length > 0 || it.getProperties().length === 0);
  return written.map((it) => instantiate(cx, it, bindings));
}

/** The `X` of a `Readonly<X>` or its like: a mapped type that has all of its members, and that every `X` fits. */
export function mappedFrom(cx: Context, type: ts.Type, isWanted: (source: ts.Type) => boolean): ts.Type | undefined {
  const source = hasObjectFlag(cx, type, cx.ts.ObjectFlags.Mapped) ? mappedSource(cx, type) : undefined;
  if (!source || !(source.flags & cx.ts.TypeFlags.Object) || source === type || !isWanted(source)) return undefined;
  const required = (it: ts.Type): number => membersOf(cx, it).filter((member) => !isOptional(cx, member)).length;
  return required(type) === required(source) && cx.checker.isTypeAssignableTo(source, type) ? source : undefined;
}

/** `parts` are an interface's parents, or the parts of an intersection. */
export function extensionOf(cx: Context, type: ts.Type, parts: readonly Category[]): Extension | undefined {
  const [base, ...rivals] = new Set(parts.map((it) => it.extension?.base ?? it).filter((it) => isBase(cx, it)));
  if (!base || rivals.length > 0) return undefined;
  const isPlain = (it: Category): boolean => it === base || it.is === "object" || it.is === "extended";
  if (!parts.every(isPlain) || addsSignatures(cx, type, base.type)) return undefined;

  const inherited = new Map(base.type.getProperties().map((it) => [it.escapedName, it]));
  const extras = membersOf(cx, type).filter((member) => {
    const original = inherited.get(member.escapedName);
    if (!original || member.declarations?.some((it) => !original.declarations?.includes(it))) return true;
    return isAboutItems(base, member) && cx.checker.getTypeOfSymbol(member) !== cx.checker.getTypeOfSymbol(original);
  });
  return { base, extras };
}

/** An object literal can have all the members of a class without methods, such as `Error`. */
export function isBase(cx: Context, { is, type, globalName, classes }: Category): boolean {
  if (["array", "tuple", "set", "map", "date"].includes(is)) return true;
  // What extends `Promise` is as a rule a thenable of another class.
  const isLoose = ["Object", "Function", "Promise"].includes(globalName ?? "Object");
  return !isLoose && !!classes?.length && hasMethods(cx, type);
}

function addsSignatures({ checker }: Context, type: ts.Type, base: ts.Type): boolean {
  const inherited = checker.getIndexInfosOfType(base);
  const isNew = ({ keyType, type: item }: ts.IndexInfo): boolean =>
    !inherited.some((it) => it.keyType === keyType && it.type === item);
  const calls = type.getCallSignatures().length + type.getConstructSignatures().length;
  return calls > 0 || checker.getIndexInfosOfType(type).some(isNew);
}

/** Whether an extra member only says more about the items of an array, as `0` and `length` do. */
export function isAboutItems(base: Category, { name }: ts.Symbol): boolean {
  return base.sequence !== undefined && /^(length|0|[1-9]\d*)$/.test(name);
}

/** The base's elements, after the items that an extension requires of an array, as `{ 0: A }` does the first. */
export function extendedSequence(cx: Context, { base, extras }: Extension): Sequence | undefined {
  if (base.is !== "array") return base.sequence;
  const required = new Map(extras.filter((it) => !isOptional(cx, it)).map((it) => [it.name, it]));
  const first: TupleElement[] = [];
  for (let member = required.get("0"); member; member = required.get(String(first.length)))
    first.push({ type: cx.checker.getTypeOfSymbol(member), form: "required" });
  const length = required.get("length");
  const count = length && cx.checker.getTypeOfSymbol(length);
  const isFixed = count?.isNumberLiteral() && count.value === first.length;
  return { ...base.sequence, elements: isFixed ? first : [...first, ...base.sequence.elements] };
}
