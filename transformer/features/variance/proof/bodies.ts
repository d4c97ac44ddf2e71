// Judges a member by its code, and by that of the members which it uses in turn.
import type ts from "typescript";
import type { Context } from "../../../core/compiler/context.js";
import { modifiersOf, typeArguments } from "../../../core/compiler/types.js";
import { holderOf, type Declared } from "../../../core/model/declared.js";
import { markOf } from "../../../core/model/marks.js";
import { asAncestor } from "../../../core/model/supertypes.js";
import { isUnchecked } from "../../../core/signs/member-edges.js";
import type { Assumption } from "../../../core/signs/solver.js";
import { firstFault, type Fault } from "./fault.js";
import { hiddenWriteIn } from "./hidden-writes.js";
import { aliasedMethod, functionsOf, isAnsweredFor } from "./members.js";
import { Reach, type Use } from "./reach.js";
import { propertyNamed, Widening } from "./widening.js";

/** One class, seen through a view that moves one of its parameters. */
export interface Subject {
  readonly receiver: Declared;
  readonly parameter: ts.Type;
  readonly sign: "+" | "-";
  readonly assumed?: Assumption<Declared>;
}

export class BodyProof {
  /** The members that it went through. Whatever overrides one has to be as sound. */
  readonly relied = new Set<ts.Symbol>();
  /** A member that uses itself is sound if nothing else speaks against it. */
  private readonly entered = new Set<ts.Node>();

  constructor(
    private readonly cx: Context,
    private readonly subject: Subject,
  ) {}

  /** `mayReturnSelf` says that the view gives the result a type which respects the sign. */
  faultIn(member: ts.Symbol, use: Use, mayReturnSelf: boolean, through: readonly string[] = []): Fault | undefined {
    const { cx } = this;
    const { sign, assumed, receiver } = this.subject;
    const state = cx.checker.symbolToString(member);
    const owner = holderOf(cx, member.valueDeclaration);
    if (!owner || receiver.form === "interface" || modifiersOf(cx, member) & cx.ts.ModifierFlags.Abstract)
      return undefined;
    const aliased = use === "read" ? aliasedMethod(cx, member) : undefined;
    if (aliased)
      return this.rely(propertyNamed(cx, receiver.type, aliased.escapedName) ?? aliased, use, mayReturnSelf, through);
    const { isCode, bodies } = functionsOf(cx, member, use);
    if (!isCode) return { is: "unread", state, why: "field" };
    const parameters = this.parametersIn(owner);
    if (!parameters) return { is: "unread", state, why: "reshaped" };
    if (owner !== receiver && isAnsweredFor(cx, owner.type, member, parameters)) return undefined;
    if (bodies.length === 0) return { is: "unread", state, why: "absent" };
    if (isDecorated(cx, member)) return { is: "unread", state, why: "decorated" };

    return firstFault(bodies, (node) => {
      if (this.entered.has(node)) return undefined;
      this.entered.add(node);
      const isDirect =
        !("asteriskToken" in node && node.asteriskToken) &&
        !(cx.ts.getCombinedModifierFlags(node) & cx.ts.ModifierFlags.Async);
      const prove = (used: ts.Symbol, how: Use, isVirtual: boolean): Fault | undefined =>
        this.rely((isVirtual && propertyNamed(cx, receiver.type, used.escapedName)) || used, how, true, through);
      const widening = new Widening(cx, parameters, sign, assumed).inside(node);
      const body = { node, owner, through, mayReturnSelf: mayReturnSelf && isDirect, prove };
      return new Reach(widening, body).firstFault() ?? hiddenWriteIn(widening, body);
    });
  }

  private rely(member: ts.Symbol, use: Use, mayReturnSelf: boolean, through: readonly string[]): Fault | undefined {
    if (isUnchecked(this.cx, member.declarations)) return undefined;
    this.relied.add(member);
    return this.faultIn(member, use, mayReturnSelf, [...through, this.cx.checker.symbolToString(member)]);
  }

  /** The parameters of the class that holds a body which move with ours, unless one moves the other way. */
  private parametersIn(owner: Declared): ts.Type[] | undefined {
    const { cx } = this;
    const { receiver, parameter, assumed } = this.subject;
    const seen = asAncestor(cx, receiver.type, owner);
    if (!seen) return undefined;
    const given = typeArguments(cx, seen);
    const alike = new Widening(cx, [parameter], "+", assumed);
    if (!given.every((it) => it === parameter || alike.canRead(it))) return undefined;
    return owner.parameters.filter((_, at) => alike.mentions(given[at]));
  }
}

/** A decorator may put other code in its place, such as a cache that hands every caller the same array. */
function isDecorated(cx: Context, member: ts.Symbol): boolean {
  return (member.declarations ?? []).some(
    (it) =>
      cx.ts.canHaveDecorators(it) && cx.ts.getDecorators(it)?.some((one) => markOf(cx, one.expression) === undefined),
  );
}
