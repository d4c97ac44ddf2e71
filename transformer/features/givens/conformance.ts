// Subtyping by the sound variance, with classes matched by declaration, and unification for a given's type parameters.
import type ts from "typescript";
import { READONLY_TWINS } from "../../core/classification/classes.js";
import type { Context } from "../../core/compiler/context.js";
import { constraintOf, instantiate, unionOf } from "../../core/compiler/internals.js";
import {
  isFromStandardLibrary,
  isOptional,
  sequenceOf,
  standardLibraryName,
  typeArguments,
  unionMembers,
  type Sequence,
} from "../../core/compiler/types.js";
import { aliasOf } from "../../core/model/aliases.js";
import { declaredOfType, membersOf, type Declared } from "../../core/model/declared.js";
import { topLevelAlias } from "../../core/model/generic-types.js";
import { isHierarchy } from "../../core/model/hierarchy.js";
import { asAncestor } from "../../core/model/supertypes.js";
import { signOf } from "../../core/signs/graph.js";

/** Below this depth of properties, `tsc`'s own verdict stands. */
const MAX_DEPTH = 6;

export function conforms(cx: Context, offered: ts.Type, wanted: ts.Type): boolean {
  return new Unifier(cx, []).isSubtype(offered, wanted);
}

export class Unifier {
  bindings = new Map<ts.Type, ts.Type>();
  /** Above zero inside an invariant argument, where `{ a: 1 }` and `{ a: 1; b?: 2 }` differ though each fits the other. */
  private exactness = 0;
  private readonly assumed: [ts.Type, ts.Type][] = [];

  /** With `byShape`, a class is a subtype of an interface that it fits without naming it. */
  constructor(
    private readonly cx: Context,
    private readonly variables: readonly ts.Type[],
    private readonly byShape = false,
  ) {}

  /** Chooses the variables so that `offered` conforms, within their constraints. */
  solve(offered: ts.Type, wanted: ts.Type): boolean {
    const { cx } = this;
    if (!this.isSubtype(offered, wanted)) return false;
    if (this.variables.length === 0) return true;
    for (const it of this.variables)
      if (!this.bindings.has(it)) this.bindings.set(it, constraintOf(cx, it) ?? cx.checker.getUnknownType());
    const isWithin = ([variable, type]: [ts.Type, ts.Type]): boolean => {
      const constraint = constraintOf(cx, variable);
      return !constraint || new Unifier(cx, [], true).isSubtype(type, this.applied(constraint));
    };
    return [...this.bindings].every(isWithin) && conforms(cx, this.applied(offered), wanted);
  }

  applied(type: ts.Type): ts.Type {
    return instantiate(this.cx, type, this.bindings);
  }

  isSubtype(a: ts.Type, b: ts.Type): boolean {
    const { cx } = this;
    const { TypeFlags } = cx.ts;
    const variable = [a, b].find((it) => this.variables.includes(it));
    // What a variable is bound to is checked at the end, once all are.
    if (variable) return this.bindings.has(variable) || !!this.bindings.set(variable, variable === a ? b : a);
    if (a === b && this.variables.length === 0) return true;
    if (b.flags & (TypeFlags.Unknown | TypeFlags.Any) || a.flags & TypeFlags.Never) return true;
    if (a.flags & (TypeFlags.Unknown | TypeFlags.Any)) return false;

    const alias = aliasOf(cx, a) === aliasOf(cx, b) ? topLevelAlias(cx, a) : undefined;
    if (alias && this.variables.length > 0)
      return this.argumentsFit(alias, a.aliasTypeArguments ?? [], b.aliasTypeArguments ?? []);
    // `tsc` lets any number pass for a numeric enum.
    if (b.flags & TypeFlags.EnumLike && a.flags & TypeFlags.NumberLike && !(a.flags & TypeFlags.EnumLike)) return false;
    if (a.isUnion() || b.isUnion()) return this.unionFits(a, b);
    if (b.isIntersection()) return b.types.every((it) => this.isSubtype(a, it));
    if (a.isIntersection() && this.some(a.types, (it) => this.isSubtype(it, b))) return true;
    if (a.flags & TypeFlags.TypeParameter && !(b.flags & TypeFlags.TypeParameter)) {
      const constraint = constraintOf(cx, a);
      return constraint !== undefined && this.isSubtype(constraint, b);
    }
    if (!(b.flags & TypeFlags.Object)) return cx.checker.isTypeAssignableTo(a, b);

    const [items, slots] = [sequenceOf(cx, a), sequenceOf(cx, b)];
    if (slots) return items !== undefined && this.sequenceFits(items, slots) && this.isAssignable(a, b);
    const wanted = declaredOfType(cx, b);
    const above = wanted && (asAncestor(cx, a, wanted) ?? this.asReadonly(a, wanted));
    if (wanted && above) return this.argumentsFit(wanted, typeArguments(cx, above), typeArguments(cx, b));
    if (wanted && (wanted.form === "class" || isHierarchy(cx, wanted))) return false;
    const isClass = declaredOfType(cx, a)?.form === "class";
    if (isClass && !this.byShape && b.getProperties().length > 0) return false;
    return this.structureFits(a, b) && this.isAssignable(a, b);
  }

  /** `Map` and `Set` do not name their read-only twins. */
  private asReadonly(type: ts.Type, wanted: Declared): ts.Type | undefined {
    const name = standardLibraryName(this.cx, type) ?? "";
    return READONLY_TWINS.get(name) === standardLibraryName(this.cx, wanted.type) && READONLY_TWINS.has(name)
      ? type
      : undefined;
  }

  private isAssignable(a: ts.Type, b: ts.Type): boolean {
    return this.variables.length > 0 || this.cx.checker.isTypeAssignableTo(a, b);
  }

  private some(types: readonly ts.Type[], fits: (type: ts.Type) => boolean): boolean {
    return types.some((it) => {
      const before = new Map(this.bindings);
      const result = fits(it);
      if (!result) this.bindings = before;
      return result;
    });
  }

  private isSame(a: ts.Type, b: ts.Type): boolean {
    this.exactness++;
    const result = this.isSubtype(a, b) && this.isSubtype(b, a);
    this.exactness--;
    return result;
  }

  private argumentsFit(owner: Declared, offered: readonly ts.Type[], wanted: readonly ts.Type[]): boolean {
    return offered.every((a, index) => {
      const [b = a, sign] = [wanted[index], signOf(this.cx, { owner, index })];
      return sign === "+" ? this.isSubtype(a, b) : sign === "-" ? this.isSubtype(b, a) : this.isSame(a, b);
    });
  }

  private unionFits(a: ts.Type, b: ts.Type): boolean {
    const [left, right] = [unionMembers(a), unionMembers(b)];
    // In `A | undefined`, the variable takes what the other members leave, and they have to take something.
    for (const [own, other] of [
      [left, right],
      [right, left],
    ] as const) {
      const variable = own.find((it) => this.variables.includes(it));
      if (!variable) continue;
      const rest = other.filter((it) => !own.includes(it));
      return rest.length < other.length && this.isSubtype(variable, unionOf(this.cx, rest));
    }
    const exact = new Set(this.variables.length > 0 ? [] : right);
    if (left.every((it) => exact.has(it) || this.some(right, (member) => this.isSubtype(it, member)))) return true;
    const constraint = a.flags & this.cx.ts.TypeFlags.TypeParameter ? constraintOf(this.cx, a) : undefined;
    return constraint !== undefined && this.isSubtype(constraint, b);
  }

  private sequenceFits(a: Sequence, b: Sequence): boolean {
    const fits = (x: ts.Type, y: ts.Type): boolean => (b.readonly ? this.isSubtype(x, y) : this.isSame(x, y));
    const [only, ...others] = b.elements;
    if (only?.form === "rest" && others.length === 0)
      return fits(
        unionOf(
          this.cx,
          a.elements.map((it) => it.type),
        ),
        only.type,
      );
    const isAlike =
      a.elements.length === b.elements.length && a.elements.every((it, at) => it.form === b.elements[at]?.form);
    return isAlike
      ? a.elements.every((it, at) => fits(it.type, b.elements[at]?.type ?? it.type))
      : this.variables.length === 0;
  }

  private structureFits(a: ts.Type, b: ts.Type): boolean {
    const { checker } = this.cx;
    if (this.assumed.length > MAX_DEPTH || this.assumed.some(([x, y]) => x === a && y === b)) return true;
    const own = checker.getApparentType(a);
    const members = membersOf(this.cx, b).map((it) => [own.getProperty(it.name), it] as const);
    if (
      members.some(
        ([found, it]) => !found && (this.exactness > 0 || !isOptional(this.cx, it)) && !it.name.startsWith("__@"),
      )
    )
      return false;
    // The standard library's methods are taken on trust, as they are for variance.
    const isCompared = (it: ts.Symbol): boolean =>
      !(it.flags & this.cx.ts.SymbolFlags.Method) || !isFromStandardLibrary(this.cx, it);
    const pairs = members.flatMap(([found, it]) =>
      found && isCompared(it) ? [[checker.getTypeOfSymbol(found), checker.getTypeOfSymbol(it)]] : [],
    );
    const [values, wantedValues] = [own.getStringIndexType(), b.getStringIndexType()];
    if (wantedValues && !values && this.variables.length > 0) return false;
    if (values && wantedValues) pairs.push([values, wantedValues]);
    const [[call, ...overloads], [wantedCall]] = [own.getCallSignatures(), b.getCallSignatures()];
    if (call && wantedCall && overloads.length === 0 && !call.typeParameters && !wantedCall.typeParameters) {
      pairs.push([call.getReturnType(), wantedCall.getReturnType()]);
      const shared = Math.min(call.parameters.length, wantedCall.parameters.length);
      for (let at = 0; at < shared; at++)
        pairs.push([wantedCall.getTypeParameterAtPosition(at), call.getTypeParameterAtPosition(at)]);
    }
    this.assumed.push([a, b]);
    const result = pairs.every(([x = a, y = b]) => y.flags & this.cx.ts.TypeFlags.Void || this.isSubtype(x, y));
    this.assumed.pop();
    return result;
  }
}
