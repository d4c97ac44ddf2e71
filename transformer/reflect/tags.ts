// A type as the data that a `TypeTag` compares. src/reflect/subtyping.ts reads it.
import type ts from "typescript";
import { memoized, type Context } from "../compiler/context.js";
import { instantiate } from "../compiler/internals.js";
import { isTypeDeclaration, namespacesOf, walk } from "../compiler/syntax.js";
import { literalText, quote } from "../compiler/text.js";
import {
  isFromStandardLibrary,
  isOptional,
  isRestParameter,
  literalOf,
  memberForm,
  sequenceOf,
  show,
  standardName,
  typeArguments,
} from "../compiler/types.js";
import { Underivable } from "../derive/obstacle.js";
import { baseName } from "../diagnostics/finding.js";
import { ifNameable } from "../generate/scope.js";
import { isOpen, type Emitter } from "../givens/emit.js";
import type { Instance } from "../givens/resolve.js";
import { partsOf } from "../givens/scopes.js";
import { typeofNameOf } from "../match/kinds-of-value.js";
import { annotationsOf } from "../model/annotations.js";
import { declaredOfType, membersOf, type Declared } from "../model/declared.js";
import { qualifiedName } from "../model/exports.js";
import { supertypesOf } from "../model/supertypes.js";
import { signsOf } from "../variance/graph.js";
import { isClosed, isGenericMapped } from "../variance/type-forms.js";
import { fullName, type Need } from "./rules.js";
import { templateOf, templateText } from "./templates.js";

type Text = (emitter: Emitter, tag: (index: number) => string) => string;

export function tagRule(cx: Context, type: ts.Type, need: Need): (emitter: Emitter, instance: Instance) => string {
  const form = formOf(cx, type, need);
  const parameters = new Map(freeParameters(cx, type).map((it) => [it.symbol.name, need(it)]));
  return (emitter, instance) => {
    const { scope } = emitter;
    const tag = (index: number): string => emitter.dictionary(instance.needs[index] ?? instance, !isOpen(instance));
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
}

function freeParameters(cx: Context, root: ts.Type): ts.Type[] {
  const types = new Set([root]);
  for (const type of types) {
    if (isClosed(cx, type)) continue;
    const isSpelledOut =
      type.flags & cx.ts.TypeFlags.Object && !type.aliasSymbol && !declaredOfType(cx, type) && !sequenceOf(cx, type);
    const signatures = isSpelledOut ? type.getCallSignatures().filter((it) => !it.typeParameters) : [];
    const symbols = isSpelledOut ? [...type.getProperties(), ...signatures.flatMap((it) => it.parameters)] : [];
    const inner = [
      ...symbols.map((it) => cx.checker.getTypeOfSymbol(it)),
      ...signatures.map((it) => it.getReturnType()),
    ];
    const indexed = isSpelledOut ? cx.checker.getIndexInfosOfType(type).map((it) => it.type) : [];
    for (const part of [...partsOf(cx, type), ...inner, ...indexed]) if (types.size < 1000) types.add(part);
  }
  return [...types].filter((it) => it.flags & cx.ts.TypeFlags.TypeParameter);
}

function formOf(cx: Context, type: ts.Type, need: Need): Text {
  const { TypeFlags } = cx.ts;
  const list = (types: readonly ts.Type[]): Text => {
    const indexes = types.map((it) => need(it));
    return (_, tag) => `[${indexes.map(tag).join(", ")}]`;
  };
  const atom =
    (id: string, ...of: string[]): Text =>
    () =>
      `is: "atom", id: ${quote(id)}, of: [${of.map(quote).join(", ")}]${textParts(cx, type)}`;
  if (type.flags & (TypeFlags.Unknown | TypeFlags.Never)) return () => `is: ${quote(show(cx, type))}`;
  const joined = type.isUnionOrIntersection() ? type.types : [];
  if (type.isUnion() || !joined.every((it) => isPlainObject(cx, it))) {
    const members = list(joined);
    return (emitter, tag) =>
      `is: ${quote(type.isUnion() ? "union" : "intersection")}, members: ${members(emitter, tag)}`;
  }
  const [literal, primitive] = [literalOf(cx, type), typeofNameOf(cx, type)];
  const wider = [...(primitive ? [primitive] : []), ...(type.flags & TypeFlags.Undefined ? ["void"] : [])];
  if (type.flags & (TypeFlags.EnumLike | TypeFlags.UniqueESSymbol)) {
    const home = baseName(type.symbol.declarations?.[0]?.getSourceFile().fileName ?? "").replace(/\..*/, "");
    const values = literal ? [literalText(literal.value)] : [];
    const named = atom(`${home} ${fullName(cx, type)} ${type.symbol.name}`, ...values, ...wider);
    return (emitter, tag) => named(emitter, tag) + originOf(cx, type.symbol);
  }
  if (literal) return atom(literalText(literal.value), ...wider);
  const isGeneric = type.flags & (TypeFlags.InstantiableNonPrimitive | TypeFlags.Index) || isGenericMapped(cx, type);
  const isOpenText = type.flags & TypeFlags.Instantiable && /\$\{(?!(string|number|bigint)\})/.test(fullName(cx, type));
  const sequence = sequenceOf(cx, type);
  if (isGeneric || isOpenText || sequence?.elements.some((it) => it.form === "spread")) {
    throw new Underivable(
      `'${show(cx, type)}' depends on a type parameter, which is erased`,
      "Take a TypeTag for it as a using() parameter.",
    );
  }
  if (!(type.flags & (TypeFlags.Object | TypeFlags.Intersection))) return atom(fullName(cx, type), ...wider);
  if (sequence) {
    const items = list(sequence.elements.map((it) => it.type));
    const forms = sequence.elements
      .map((it) => (it.form === "required" ? "!" : it.form === "optional" ? "?" : "*"))
      .join("");
    return (emitter, tag) =>
      `is: "sequence", readonly: ${sequence.readonly}, forms: ${quote(forms)}, items: ${items(emitter, tag)}`;
  }

  const declared = declaredOfType(cx, type);
  const [call, ...others] = [...type.getCallSignatures(), ...type.getConstructSignatures()];
  if (call && !(declared && hasIdentity(cx, declared))) {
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
    ...(declared ? [namedParts(cx, type, declared, list)] : []),
    ...(declared && hasIdentity(cx, declared) ? [] : [memberParts(cx, type, need)]),
  ];
  return (emitter, tag) => [`is: "object"`, ...parts.map((it) => it(emitter, tag))].join(", ");
}

function opaque(cx: Context, type: ts.Type, list: (types: readonly ts.Type[]) => Text): Text {
  const inputs = list(freeParameters(cx, type));
  const origin = originOf(cx, type.aliasSymbol ?? (declaredOfType(cx, type) && type.getSymbol()));
  return (emitter, tag) => `is: "object", id: ${quote(fullName(cx, type))}${origin}, inputs: ${inputs(emitter, tag)}`;
}

/** What lets a string literal be held against a template. */
function textParts(cx: Context, type: ts.Type): string {
  if (type.isStringLiteral()) return `, text: ${quote(type.value)}`;
  const template = templateOf(cx, type);
  return template ? `, template: [${templateText(template)}]` : "";
}

/** A library's file has one path in its own build and another in its users', so only a source has an origin. */
function originOf(cx: Context, symbol: ts.Symbol | undefined): string {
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

const namedTypesIn = memoized((cx: Context, file: ts.SourceFile): readonly ts.Node[] => {
  const { isEnumDeclaration, isEnumMember } = cx.ts;
  const types: ts.Node[] = [];
  walk(file, (it) => {
    if (isTypeDeclaration(cx.ts, it) || isEnumDeclaration(it) || isEnumMember(it)) types.push(it);
  });
  return types;
});

function hasIdentity(cx: Context, declared: Declared): boolean {
  const annotations = annotationsOf(cx, declared);
  return (
    declared.form === "class" ||
    !!(annotations?.sealed ?? annotations?.variance) ||
    isFromStandardLibrary(cx, declared.type.getSymbol())
  );
}

function isPlainObject(cx: Context, type: ts.Type): boolean {
  const declared = declaredOfType(cx, type);
  return (
    (type.flags & cx.ts.TypeFlags.Object) !== 0 &&
    !sequenceOf(cx, type) &&
    !isGenericMapped(cx, type) &&
    !(declared && hasIdentity(cx, declared))
  );
}

function namedParts(cx: Context, type: ts.Type, declared: Declared, list: (types: readonly ts.Type[]) => Text): Text {
  const given = typeArguments(cx, type);
  const bindings = new Map(declared.parameters.map((it, at) => [it, given[at] ?? it]));
  const twin = /^(Map|Set)$/.test(standardName(cx, type) ?? "")
    ? cx.checker.resolveName(`Readonly${declared.name}`, undefined, cx.ts.SymbolFlags.Interface, false)
    : undefined;
  const readonly = twin && declaredOfType(cx, cx.checker.getDeclaredTypeOfSymbol(twin));
  const above = [
    ...supertypesOf(cx, declared).map((it) => instantiate(cx, it.type, bindings)),
    ...(readonly
      ? [instantiate(cx, readonly.type, new Map(readonly.parameters.map((it, at) => [it, given[at] ?? it])))]
      : []),
  ];
  const [inputs, parents] = [list(given), list(above)];
  const home = isFromStandardLibrary(cx, type.getSymbol())
    ? "lib"
    : baseName(declared.file.fileName).replace(/\..*/, "");
  // Two modules of one name may each have a type of one name, so its members' names go in too.
  const label = quote(
    [
      home,
      qualifiedName(cx, declared).join("."),
      ...(home === "lib"
        ? []
        : membersOf(cx, declared.type)
            .map((it) => cx.checker.symbolToString(it))
            .sort()),
    ].join(" "),
  );
  return (emitter, tag) => {
    const isValue =
      declared.form === "class" &&
      !(cx.ts.getCombinedModifierFlags(declared.node) & cx.ts.ModifierFlags.Ambient && cx.sources.has(declared.file));
    const value = isValue ? ifNameable(() => emitter.scope.valueName(declared.node)) : undefined;
    const id = `${label}${value ? `, class: ${value}` : ""}${originOf(cx, declared.type.getSymbol())}`;
    const identity = hasIdentity(cx, declared)
      ? `id: ${id}, signs: ${quote(signsOf(cx, declared).join(""))}, inputs: ${inputs(emitter, tag)}, `
      : "";
    return `${identity}parents: ${parents(emitter, tag)}`;
  };
}

function memberParts(cx: Context, type: ts.Type, need: Need): Text {
  const { checker } = cx;
  const members = [
    ...membersOf(cx, type).map((it) => ({
      key: it.name.startsWith("__@") ? checker.symbolToString(it) : `.${it.name}`,
      index: need(checker.getTypeOfSymbol(it), it.name),
      optional: isOptional(cx, it),
      readonly: ["method", "readonly", "getter"].includes(memberForm(cx, it)),
    })),
    ...checker.getIndexInfosOfType(type).map((it) => ({
      key: `[${fullName(cx, it.keyType)}]`,
      index: need(it.type),
      optional: false,
      readonly: it.isReadonly,
    })),
  ];
  return (_, tag) =>
    `members: [${members.map((it) => `[${quote(it.key)}, { tag: ${tag(it.index)}, optional: ${it.optional}, readonly: ${it.readonly} }]`).join(", ")}]`;
}
