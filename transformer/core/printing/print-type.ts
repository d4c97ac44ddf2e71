// Spells the checker's types for a generated module.
import type ts from "typescript";
import { READONLY_TWINS } from "../classification/classes.js";
import type { Context } from "../compiler/context.js";
import { constraintOf, isThisType } from "../compiler/internals.js";
import { access, angled, compareText, isIdentifier, literalText, operand, quote } from "../compiler/text.js";
import {
  hasFlag,
  literalOf,
  sequenceOf,
  show,
  standardLibraryName,
  typeArguments,
  unionMembers,
} from "../compiler/types.js";
import { declaredOf, declaredOfType, ownParameters, type Declared } from "../model/declared.js";
import { filesTiedTo } from "../model/family-files.js";
import { isClosed, isGenericMapped, topLevelAlias } from "../model/generic-types.js";
import { signOf } from "../signs/graph.js";
import {
  ANYTHING,
  exact,
  flip,
  isExact,
  lift,
  sequenceBounds,
  type Bindings,
  type Bounds,
  type TypePrinter,
} from "./bounds.js";
import { stemOf } from "./names.js";
import { objectBounds, symbolName } from "./print-members.js";
import { ifNameable, Unnameable, type Scope } from "./scope.js";
import { hasViews } from "./targets.js";

export interface Printing {
  readonly scope: Scope;
  readonly bindings: Bindings;
  /** The types being spelled out around this one. One that holds itself needs a name. */
  readonly inside?: readonly ts.Type[];
  /** Called where a type is spelled with an argument that may not meet its constraint. */
  readonly onDoubt?: () => void;
}

const MAX_DEPTH = 12;

export function printerFor(printing: Printing): TypePrinter {
  return {
    scope: printing.scope,
    bindings: printing.bindings,
    boundsOf: (part) => boundsOf(printing, part),
    withBindings: (bindings) => printerFor({ ...printing, bindings }),
  };
}

export function boundsOf(printing: Printing, type: ts.Type): Bounds {
  const alias = topLevelAlias(printing.scope.cx, type);
  const named = alias && ifNameable(() => namedBounds(printing, alias, type.aliasTypeArguments ?? []));
  if (!named) return structureBounds(printing, type);
  // Where the alias as a whole has no useful bound, its members may have.
  return named.upper === "unknown" ? (ifNameable(() => structureBounds(printing, type)) ?? named) : named;
}

/** The type spelled out, whatever alias it goes by. */
export function structureBounds(outer: Printing, type: ts.Type): Bounds {
  const { cx } = outer.scope;
  const { TypeFlags } = cx.ts;
  const { inside = [] } = outer;
  if (inside.includes(type) || inside.length > MAX_DEPTH)
    throw new Unnameable(type.aliasSymbol?.name ?? show(cx, type));
  const printing = { ...outer, inside: [...inside, type] };
  const of = (part: ts.Type): Bounds => boundsOf(printing, part);

  if (type.flags & TypeFlags.TypeParameter) return parameterBounds(outer, type);
  if (type.flags & (TypeFlags.EnumLike | TypeFlags.UniqueESSymbol) && type.getSymbol())
    return exact(unitName(outer.scope, type));
  const literal = literalOf(cx, type);
  if (literal) return exact(literalText(literal.value));
  if (type.flags & TypeFlags.Any) return exact("any");
  if (type.isUnion()) return unionBounds(printing, type.types);
  if (type.isIntersection()) return lift(type.types.map(of), (texts) => texts.map(operand).join(" & "));
  if (type.flags & TypeFlags.Object) return objectTypeBounds(printing, type);
  if (type.isIndexType()) return lift([flip(of(type.type))], ([text = ""]) => `keyof ${operand(text)}`);
  if (!(type.flags & TypeFlags.Instantiable)) return exact(show(cx, type));

  const substitution = hasFlag<ts.SubstitutionType>(type, TypeFlags.Substitution);
  if (substitution) return of(substitution.baseType);
  const whole = (parts: Bounds[], build: (texts: string[]) => string): Bounds =>
    parts.every(isExact) ? lift(parts, build) : ANYTHING;
  const indexed = hasFlag<ts.IndexedAccessType>(type, TypeFlags.IndexedAccess);
  if (indexed)
    return whole([of(indexed.objectType), of(indexed.indexType)], ([object = "", key]) => `${operand(object)}[${key}]`);
  const mapping = hasFlag<ts.StringMappingType>(type, TypeFlags.StringMapping);
  if (mapping) return whole([of(mapping.type)], (texts) => mapping.symbol.name + angled(texts));
  const template = hasFlag<ts.TemplateLiteralType>(type, TypeFlags.TemplateLiteral);
  if (template) return whole(template.types.map(of), (texts) => templateTypeText(template.texts, texts));
  throw new Unnameable(show(cx, type));
}

function templateTypeText(texts: readonly string[], holes: readonly string[]): string {
  const escaped = texts.map((it) => quote(it).slice(1, -1).replace(/[`$]/g, "\\$&"));
  return `\`${escaped.map((text, at) => (at < holes.length ? `${text}\${${holes[at]}}` : text)).join("")}\``;
}

function parameterBounds(printing: Printing, type: ts.Type): Bounds {
  const bound = printing.bindings.get(type);
  if (bound) return "flags" in bound ? boundsOf(printing, bound) : bound;
  const self = isThisType(type) ? declaredOf(printing.scope.cx, type.symbol) : undefined;
  return self ? boundsOf(printing, self.type) : exact(type.symbol.name);
}

/** An enum, one of its members, or a unique symbol. */
function unitName(scope: Scope, type: ts.Type): string {
  const { cx } = scope;
  const declaration = type.symbol.valueDeclaration;
  if (!declaration) throw new Unnameable(show(cx, type));
  if (cx.ts.isEnumDeclaration(declaration)) return scope.typeName(declaration);
  if (!cx.ts.isEnumMember(declaration)) return `typeof ${symbolName(scope, declaration)}`;
  const [owner, { name }] = [scope.typeName(declaration.parent), type.symbol];
  return isIdentifier(name) ? `${owner}.${name}` : access(`(typeof ${owner})`, name);
}

function unionBounds(printing: Printing, members: readonly ts.Type[]): Bounds {
  const { checker, ts } = printing.scope.cx;
  // The `undefined` that only marks a property as optional is not the one that can be written.
  const written = members.filter((it) => !(it.flags & ts.TypeFlags.Undefined) || it === checker.getUndefinedType());
  return lift(
    written.map((it) => boundsOf(printing, it)),
    (texts) => {
      const isBoolean = texts.includes("true") && texts.includes("false");
      const distinct = new Set(texts.map((it) => (isBoolean && (it === "true" || it === "false") ? "boolean" : it)));
      const rank = (text: string): number => ["null", "undefined"].indexOf(text);
      const sorted = [...distinct].sort((a, b) => rank(a) - rank(b) || compareText(a, b));
      return sorted.length === 1 ? sorted.join() : sorted.map(operand).join(" | ");
    },
  );
}

function objectTypeBounds(printing: Printing, type: ts.Type): Bounds {
  const { cx } = printing.scope;
  const sequence = sequenceOf(cx, type);
  if (sequence) return sequenceBounds(printerFor(printing), sequence, sequence.readonly);
  const declared = declaredOfType(cx, type);
  if (declared) return namedBounds(printing, declared, typeArguments(cx, type));
  if (isGenericMapped(cx, type)) throw new Unnameable(show(cx, type));
  const { Class, Enum, ValueModule } = cx.ts.SymbolFlags;
  const value =
    (type.getSymbol()?.flags ?? 0) & (Class | Enum | ValueModule) ? type.symbol.valueDeclaration : undefined;
  return value
    ? exact(`typeof ${printing.scope.valueName(value, "typeof")}`)
    : objectBounds(printerFor(printing), type);
}

/** A named type with its arguments. */
function namedBounds(printing: Printing, owner: Declared, argumentTypes: readonly ts.Type[]): Bounds {
  const { scope } = printing;
  const { cx } = scope;
  if (printing.onDoubt && hasDoubtfulArgument(cx, owner, argumentTypes)) printing.onDoubt();
  const parts = argumentTypes.map((it) => boundsOf(printing, it));
  const name = scope.typeName(
    owner.node,
    parts.some((it) => /[<([{]/.test(it.lower + it.upper)),
  );
  // A local type is not written with the parameters of the functions around it.
  const outer = owner.parameters.length - ownParameters(owner).length;
  if (parts.every(isExact)) return lift(parts, (texts) => name + angled(texts.slice(outer)));

  // A bound in place of an argument has to meet the parameter's constraint, or the generated file would not compile.
  const spell = (head: string, texts: readonly string[], otherwise: string): string => {
    const fits = texts.every((text, index) => {
      const [parameter, argument, part] = [owner.parameters[index], argumentTypes[index], parts[index]];
      const constraint = parameter && constraintOf(cx, parameter);
      if (!constraint || !argument || text === "never") return true;
      if (!isClosed(cx, constraint)) return texts.every((it, at) => it === argumentTypes[at]?.getSymbol()?.name);
      return (part && isExact(part)) || (argument.flags & cx.ts.TypeFlags.TypeParameter && text !== "unknown");
    });
    return fits ? head + angled(texts) : otherwise;
  };
  const signs = parts.map((_, index) => signOf(cx, { owner, index }));
  const oriented = parts.map((it, index) => (signs[index] === "-" ? flip(it) : it));
  const uppers = oriented.map((it) => it.upper);
  const moving = parts.filter((it, index) => signs[index] === "=" && !isExact(it));
  if (moving.length === 0) {
    return {
      lower: spell(
        name,
        oriented.map((it) => it.lower),
        "never",
      ),
      upper: spell(name, uppers, "unknown"),
    };
  }
  const twin = READONLY_TWINS.get(standardLibraryName(cx, owner.type) ?? "");
  if (twin) return { lower: "never", upper: twin + angled(uppers) };
  if (!filesTiedTo(cx, scope.file).includes(owner.file) || !hasViews(cx, owner)) return ANYTHING;
  const isWritten = moving.every((it) => it.lower !== "never");
  const texts = isWritten ? oriented.map((it, index) => (signs[index] === "=" ? it.lower : it.upper)) : uppers;
  const view = scope.generatedName(owner.file, stemOf(cx, owner) + (isWritten ? "In" : "Out"));
  return { lower: "never", upper: spell(view, texts, "unknown") };
}

/** Whether an object meets a constraint can turn on phantoms, and asking the checker can overflow its stack. */
function hasDoubtfulArgument(cx: Context, { parameters }: Declared, argumentTypes: readonly ts.Type[]): boolean {
  const { Object, Intersection, IndexedAccess, TypeParameter } = cx.ts.TypeFlags;
  const holdsObjects = (type: ts.Type | undefined): boolean =>
    type !== undefined &&
    unionMembers(type).some((it) => it.flags & (Object | Intersection | IndexedAccess | TypeParameter));
  return parameters.some((parameter, at) => {
    const [argument, constraint] = [argumentTypes[at], constraintOf(cx, parameter)];
    return (
      holdsObjects(constraint) &&
      holdsObjects(argument) &&
      !(argument?.isTypeParameter() && constraintOf(cx, argument) === constraint)
    );
  });
}
