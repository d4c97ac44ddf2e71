// A body is read as if its type parameter stood for the view's argument, while `this` still has its true one. A type
// that respects the sign cannot tell the two apart.
import type ts from "typescript";
import type { Context } from "../../../core/compiler/context.js";
import { constraintOf } from "../../../core/compiler/internals.js";
import { walk } from "../../../core/compiler/syntax.js";
import { memberForm, standardLibraryName, unionMembers } from "../../../core/compiler/types.js";
import { declaredOfType, membersOf, type Declared } from "../../../core/model/declared.js";
import { edge, part, type TypeEdge } from "../../../core/signs/edges.js";
import { signsOf, usesOf } from "../../../core/signs/graph.js";
import { propertySites } from "../../../core/signs/member-edges.js";
import type { Assumption } from "../../../core/signs/solver.js";

export class Widening {
  constructor(
    readonly cx: Context,
    private readonly parameters: readonly ts.Type[],
    readonly sign: "+" | "-",
    private readonly assumed: Assumption<Declared> | undefined,
  ) {}

  /** The same, where more parameters move along. */
  with(parameters: readonly ts.Type[]): Widening {
    return new Widening(this.cx, [...this.parameters, ...parameters], this.sign, this.assumed);
  }

  /** An `S extends T` moves with `T`. */
  inside(body: ts.Node): Widening {
    const { ts, checker } = this.cx;
    const own: ts.Type[] = [];
    walk(body, (it) => {
      const symbol = ts.isTypeParameterDeclaration(it) && checker.getSymbolAtLocation(it.name);
      if (symbol) own.push(checker.getDeclaredTypeOfSymbol(symbol));
    });
    const grow = (known: Widening): Widening => {
      const tied = own.filter((it) => !known.parameters.includes(it) && known.mentions(constraintOf(this.cx, it)));
      return tied.length > 0 ? grow(known.with(tied)) : known;
    };
    return grow(this);
  }

  allows(edges: readonly TypeEdge[]): boolean {
    return usesOf(this.cx, this.parameters, edges, this.assumed).every((it) => it.position === this.sign);
  }

  canRead(type: ts.Type): boolean {
    return this.allows([part(type)]);
  }

  canWrite(type: ts.Type): boolean {
    return this.allows([edge(type, "-", { kind: "part" })]);
  }

  mentions(type: ts.Type | undefined): boolean {
    return type !== undefined && usesOf(this.cx, this.parameters, [part(type)], this.assumed).length > 0;
  }

  /** Whether whoever gets a value as `seen` can do only what the sign allows. */
  canPass(type: ts.Type, seen: ts.Type): boolean {
    const { cx } = this;
    const fitting = (part: ts.Type): readonly ts.Type[] => {
      const fits = unionMembers(seen).filter((it) => cx.checker.isTypeAssignableTo(part, it));
      return fits.length > 0 ? fits : [seen];
    };
    return unionMembers(type).every((it) => this.canRead(it) || fitting(it).every((as) => this.hides(it, as)));
  }

  private hides(type: ts.Type, seen: ts.Type): boolean {
    const { cx } = this;
    if (this.mentions(seen)) return this.canRead(seen);
    const takesAnything =
      standardLibraryName(cx, seen) === "Function" || seen.getCallSignatures().some((it) => it.parameters.length > 0);
    if (takesAnything && type.getCallSignatures().length > 0) return false;
    const named = declaredOfType(cx, seen);
    if (named && named.parameters.length > 0 && signsOf(cx, named).every((it) => it === "+")) return true;
    // `tsc` lets a `T[]` pass as an `unknown[]`, which can still be written.
    return membersOf(cx, seen).every((shown) => {
      const real = propertyNamed(cx, type, shown.escapedName);
      const use = memberForm(cx, shown) === "writable" ? "written" : "only read";
      return !real || this.allows(propertySites(cx, real, use).flatMap((it) => it.edges));
    });
  }
}

export function propertyNamed(cx: Context, type: ts.Type, key: ts.__String): ts.Symbol | undefined {
  return cx.checker.getPropertiesOfType(cx.checker.getApparentType(type)).find((it) => it.escapedName === key);
}
