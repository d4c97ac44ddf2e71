// A type as the data that a `TypeTag` compares. src/reflect/subtyping.ts reads it.
import type ts from "typescript";
import type { Category, Extension } from "../../core/classification/category.js";
import { READONLY_TWINS, standardInterface } from "../../core/classification/classes.js";
import { classify, isPlatform } from "../../core/classification/classify.js";
import { flagEnumsIn } from "../../core/classification/flags.js";
import { runtimeClassOf } from "../../core/classification/platform.js";
import type { Context } from "../../core/compiler/context.js";
import { instantiate } from "../../core/compiler/internals.js";
import { literalText, quote } from "../../core/compiler/text.js";
import { fullName, isOptional, isRestParameter, memberForm, show, typeArguments } from "../../core/compiler/types.js";
import type { Emitter, Recipe } from "../../core/contract/instance.js";
import { NoInstance, type Need } from "../../core/contract/search-rule.js";
import { baseName } from "../../core/diagnostics/finding.js";
import { aliasOf } from "../../core/model/aliases.js";
import { declaredOfType, membersOf, type Declared } from "../../core/model/declared.js";
import { qualifiedName } from "../../core/model/exports.js";
import { appliedTo, innerTypesOf, isClosed } from "../../core/model/generic-types.js";
import { supertypesOf } from "../../core/model/supertypes.js";
import { inSourceOrder } from "../../core/model/unions.js";
import { ifNameable } from "../../core/printing/scope.js";
import { signsOf } from "../../core/signs/graph.js";
import { atomName, hasIdentity, originOf } from "./tag-identity.js";
import { templateOf, templateText } from "./templates.js";

type Text = (emitter: Emitter, tag: (index: number) => string) => string;
type List = (types: readonly ts.Type[]) => Text;

export function tagRecipe(cx: Context, type: ts.Type, need: Need): Recipe {
  const form = formOf(cx, type, need);
  const parameters = new Map(freeParameters(cx, type).map((it) => [it.symbol.name, need(it)]));
  const build: Recipe["build"] = (emitter, instance) => {
    const { scope } = emitter;
    const tag = (index: number): string => emitter.needed(instance, instance.needs[index] ?? instance);
    // A type parameter's name gives way to that of its argument. A property's name is followed by a colon.
    const pieces = fullName(cx, type).split(/("(?:[^"\\]|\\.)*"|[\p{ID_Continue}$]+)/u);
    const name = pieces.reduce((code, piece, at) => {
      const [index, next = "", previous = ""] = [parameters.get(piece), pieces[at + 1], pieces[at - 1]];
      if (index === undefined || /^\??:/.test(next)) return code + quote(piece).slice(1, -1);
      const isTight = /^(\[| &)/.test(next) || previous.endsWith("& ");
      const isMember = next.startsWith(" |") || previous.endsWith("| ");
      const tight = (): string => `${scope.runtime("tightName")}(${tag(index)}${isTight ? "" : ', "=>"'})`;
      return `${code}" + ${isTight || isMember ? tight() : `${tag(index)}.name`} + "`;
    }, "");
    return `${scope.runtime("typeTagOf")}("${name}", () => ({ ${form(emitter, tag)} }))`;
  };
  return { build };
}

function freeParameters(cx: Context, root: ts.Type): ts.Type[] {
  const types = new Set([root]);
  for (const type of types) {
    if (isClosed(cx, type)) continue;
    const { is, isObject, declared, sequence } = classify(cx, type);
    const isSpelledOut = (isObject ?? is === "generic-mapped") && !aliasOf(cx, type) && !declared && !sequence;
    const signatures = isSpelledOut ? type.getCallSignatures().filter((it) => !it.typeParameters) : [];
    const symbols = isSpelledOut ? [...type.getProperties(), ...signatures.flatMap((it) => it.parameters)] : [];
    const inner = [
      ...symbols.map((it) => cx.checker.getTypeOfSymbol(it)),
      ...signatures.map((it) => it.getReturnType()),
    ];
    const indexed = isSpelledOut ? cx.checker.getIndexInfosOfType(type).map((it) => it.type) : [];
    for (const part of [...innerTypesOf(cx, type), ...inner, ...indexed]) if (types.size < 1000) types.add(part);
  }
  return [...types].filter((it) => it.flags & cx.ts.TypeFlags.TypeParameter);
}

function formOf(cx: Context, type: ts.Type, need: Need): Text {
  const category = classify(cx, type);
  const list: List = (types) => {
    const indexes = types.map((it) => need(it));
    return (_, tag) => `[${indexes.map(tag).join(", ")}]`;
  };
  const joined = (members: readonly ts.Type[], more: readonly Text[] = []): Text =>
    joinedForm(
      category.is,
      members.map((it) => need(it)),
      more,
    );
  const atom =
    (id: string, ...of: string[]): Text =>
    () =>
      `is: "atom", id: ${quote(id)}, of: [${of.map(quote).join(", ")}]${textParts(cx, type)}`;
  const namedAtom = (...of: string[]): Text => {
    const named = atom(atomName(cx, type), ...of);
    return (emitter, tag) => named(emitter, tag) + originOf(cx, type.symbol);
  };
  const erased = (): NoInstance =>
    new NoInstance(
      `'${show(cx, type)}' depends on a type parameter, which is erased`,
      "Take a TypeTag for it as a using() parameter.",
    );

  switch (category.is) {
    case "unknown":
    case "never":
      return () => `is: ${quote(category.is)}`;
    case "any":
    case "non-primitive":
      return atom(fullName(cx, type));
    case "empty":
      return atom(category.name, ...(category.name === "undefined" ? ["void"] : []));
    case "literal":
      return (category.isEnumMember ? namedAtom : atom)(literalText(category.value), category.primitive);
    case "computed":
      return namedAtom(category.primitive);
    case "template":
      if (/\$\{(?!(string|number|bigint)\})/.test(fullName(cx, type))) throw erased();
      return atom(fullName(cx, type), category.primitive);
    case "primitive":
      return atom(fullName(cx, type), category.primitive);
    case "generic":
    case "generic-mapped":
      throw erased();
    case "union":
      return joined(
        inSourceOrder(cx, category.members),
        flagEnumsIn(cx, type).map((it) => combinationsForm(cx, it)),
      );
    case "extended":
      return hasIdentity(cx, category)
        ? objectForm(cx, category, need, list)
        : extendedForm(cx, category.extension, need);
    case "intersection": {
      if (category.extension && !category.parts.some((it) => it.extension && hasIdentity(cx, it)))
        return extendedForm(cx, category.extension, need);
      const isOneObject = category.parts.every((it) => it.isObject && !it.sequence && !hasIdentity(cx, it));
      return isOneObject ? objectForm(cx, category, need, list) : joined(category.parts.map((it) => it.type));
    }
    case "array":
    case "tuple": {
      const { elements, readonly } = category.sequence;
      if (elements.some((it) => it.form === "spread")) throw erased();
      const items = list(elements.map((it) => it.type));
      const forms = elements.map((it) => (it.form === "required" ? "!" : it.form === "optional" ? "?" : "*")).join("");
      return (emitter, tag) =>
        `is: "sequence", readonly: ${readonly}, forms: ${quote(forms)}, items: ${items(emitter, tag)}`;
    }
    default:
      return objectForm(cx, category, need, list);
  }
}

/** `more` are members that are no types of their own. */
function joinedForm(is: string, members: readonly number[], more: readonly Text[]): Text {
  return (emitter, tag) => {
    const unnamed = more.map((it) => `{ name: "", "~form": { ${it(emitter, tag)} } }`);
    return `is: ${quote(is)}, members: [${[...members.map(tag), ...unnamed].join(", ")}]`;
  };
}

/** The values of an enum of flags that no member names. */
function combinationsForm(cx: Context, flags: ts.Type): Text {
  return () => `is: "atom", id: ${quote(atomName(cx, flags))}, of: ["number"]${originOf(cx, flags.symbol)}`;
}

function extendedForm(cx: Context, { base, extras }: Extension, need: Need): Text {
  const members = memberParts(cx, extras, [], need);
  const added: Text = (emitter, tag) => `is: "object", ${members(emitter, tag)}`;
  return joinedForm("intersection", [need(base.type)], extras.length > 0 ? [added] : []);
}

function objectForm(cx: Context, category: Category, need: Need, list: List): Text {
  const { type, declared } = category;
  const isNamed = hasIdentity(cx, category);
  const [call, ...others] = [...type.getCallSignatures(), ...type.getConstructSignatures()];
  if (call && !isNamed) {
    const isPlain =
      others.length + type.getProperties().length + type.getConstructSignatures().length === 0 &&
      !call.typeParameters &&
      !call.thisParameter &&
      !cx.checker.getTypePredicateOfSignature(call);
    // Overloads, predicates and generic signatures are compared by their text alone.
    if (!isPlain || call.parameters.some((it) => isRestParameter(cx, it))) return opaque(cx, type, list);
    const [inputs, result] = [
      list(call.parameters.map((_, at) => call.getTypeParameterAtPosition(at))),
      need(call.getReturnType()),
    ];
    const required = call.parameters.filter(
      ({ valueDeclaration: it }) => !(it && cx.ts.isParameter(it) && cx.checker.isOptionalParameter(it)),
    ).length;
    return (emitter, tag) =>
      `is: "function", inputs: ${inputs(emitter, tag)}, required: ${required}, result: ${tag(result)}`;
  }
  const parts = [
    ...(declared ? [namedParts(cx, category, declared, list)] : []),
    ...(isNamed ? [] : [memberParts(cx, membersOf(cx, type), cx.checker.getIndexInfosOfType(type), need)]),
  ];
  return (emitter, tag) => [`is: "object"`, ...parts.map((it) => it(emitter, tag))].join(", ");
}

function opaque(cx: Context, type: ts.Type, list: List): Text {
  const inputs = list(freeParameters(cx, type));
  const origin = originOf(cx, aliasOf(cx, type) ?? (declaredOfType(cx, type) && type.getSymbol()));
  return (emitter, tag) => `is: "object", id: ${quote(fullName(cx, type))}${origin}, inputs: ${inputs(emitter, tag)}`;
}

/** What lets a string literal be held against a template. */
function textParts(cx: Context, type: ts.Type): string {
  if (type.isStringLiteral()) return `, text: ${quote(type.value)}`;
  const template = templateOf(cx, type);
  return template ? `, template: [${templateText(template)}]` : "";
}

function namedParts(cx: Context, category: Category, declared: Declared, list: List): Text {
  const { type, libraryName } = category;
  const isBuiltIn = libraryName !== undefined || isPlatform(category);
  const given = typeArguments(cx, type);
  const bindings = new Map(declared.parameters.map((it, at) => [it, given[at] ?? it]));
  const twin = READONLY_TWINS.get(libraryName ?? "");
  const readonly = twin === undefined ? undefined : standardInterface(cx, twin);
  const above = [
    ...supertypesOf(cx, declared).map((it) => instantiate(cx, it.type, bindings)),
    ...(readonly ? [appliedTo(cx, readonly, ...given)] : []),
  ];
  const [inputs, parents] = [list(given), list(above)];
  const module = isBuiltIn ? "lib" : baseName(declared.file.fileName).replace(/\..*/, "");
  // Two modules of one name may each have a type of one name, so its members' names go in too.
  const label = quote(
    [
      module,
      qualifiedName(cx, runtimeClassOf(cx, declared)).join("."),
      ...(module === "lib"
        ? []
        : membersOf(cx, declared.type)
            .map((it) => cx.checker.symbolToString(it))
            .sort()),
    ].join(" "),
  );
  return (emitter, tag) => {
    const isValue =
      declared.form === "class" &&
      !isBuiltIn &&
      !(cx.ts.getCombinedModifierFlags(declared.node) & cx.ts.ModifierFlags.Ambient && cx.sources.has(declared.file));
    const value = isValue ? ifNameable(() => emitter.scope.valueName(declared.node)) : undefined;
    const id = `${label}${value ? `, class: ${value}` : ""}${originOf(cx, declared.type.getSymbol())}`;
    const identity = hasIdentity(cx, category)
      ? `id: ${id}, signs: ${quote(signsOf(cx, declared).join(""))}, inputs: ${inputs(emitter, tag)}, `
      : "";
    return `${identity}parents: ${parents(emitter, tag)}`;
  };
}

function memberParts(cx: Context, symbols: readonly ts.Symbol[], indexes: readonly ts.IndexInfo[], need: Need): Text {
  const { checker } = cx;
  const members = [
    ...symbols.map((it) => ({
      key: it.name.startsWith("__@") ? checker.symbolToString(it) : `.${it.name}`,
      index: need(checker.getTypeOfSymbol(it), it.name.startsWith("__@") ? checker.symbolToString(it) : it.name),
      optional: isOptional(cx, it),
      readonly: ["method", "readonly", "getter"].includes(memberForm(cx, it)),
    })),
    ...indexes.map((it) => ({
      key: `[${fullName(cx, it.keyType)}]`,
      index: need(it.type),
      optional: false,
      readonly: it.isReadonly,
    })),
  ];
  return (_, tag) =>
    `members: [${members.map((it) => `[${quote(it.key)}, { tag: ${tag(it.index)}, optional: ${it.optional}, readonly: ${it.readonly} }]`).join(", ")}]`;
}
