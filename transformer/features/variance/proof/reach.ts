// Follows what one body reaches through `this`. Such a value has the object's true type argument, though the body takes
// it for the view's. Where its type respects the sign, that does no harm. Any other is followed to each of its uses.
import type ts from "typescript";
import { remember, type Context } from "../../../core/compiler/context.js";
import { isThisType, writeTypeOf } from "../../../core/compiler/internals.js";
import type { CallOrNew } from "../../../core/compiler/syntax.js";
import { isPrivate, methodSignatures, typeArguments, unionMembers } from "../../../core/compiler/types.js";
import { holderOf, membersOf, type Declared } from "../../../core/model/declared.js";
import { isWritten, wrapped } from "../../../core/model/member-uses.js";
import { bare, symbolOf } from "../../../core/model/references.js";
import { isUnchecked, signatureEdges } from "../../../core/signs/member-edges.js";
import { canIterate, contentsOf, isReadingMethod, unlockedAs } from "./collections.js";
import { firstFault, type Fault } from "./fault.js";
import {
  arrivalType,
  carrierOf,
  isAssignment,
  isOnlyLookedAt,
  isOwnValue,
  isReflectivelyWritten,
  readsOf,
  returnerOf,
  selvesIn,
} from "./flow.js";
import { canBeReceiver, canCopy, functionsOf, inputsOf, isAnsweredFor, isPlainlyAssigned, keyOf } from "./members.js";
import { propertyNamed, type Widening } from "./widening.js";

/** A value that is being followed. */
interface Held {
  /** What it truly is, whatever a cast or an annotation has said since. */
  readonly type: ts.Type;
  /** The member that it came from. */
  readonly state: string;
  readonly isSelf?: boolean;
  /** For a collection's method that stores nothing: the types of what the collection holds. */
  readonly contents?: readonly ts.Type[];
  /** The same for `splice`, which can store, but returns a new array. */
  readonly removed?: readonly ts.Type[];
}

export type Use = "read" | "write";

export interface Body {
  readonly node: ts.SignatureDeclaration;
  readonly owner: Declared;
  readonly through: readonly string[];
  /** Whether its caller knows that the result may be the object itself. */
  readonly mayReturnSelf: boolean;
  /** Judges one of the object's own members by its implementation. */
  prove(member: ts.Symbol, use: Use, isVirtual: boolean): Fault | undefined;
}

export class Reach {
  private readonly cx: Context;
  private readonly followed = new Map<ts.Symbol, Set<ts.Type>>();

  constructor(
    private readonly widening: Widening,
    private readonly body: Body,
  ) {
    this.cx = widening.cx;
  }

  firstFault(): Fault | undefined {
    const { checker, ts } = this.cx;
    const { node, owner } = this.body;
    const signature = checker.getSignatureFromDeclaration(node);
    const demanded = signature?.thisParameter && checker.getTypeOfSymbol(signature.thisParameter);
    // A caller has to show that its view is of that type, so the object is as good as an argument.
    if (demanded && !checker.isTypeAssignableTo(owner.type, demanded)) return undefined;
    const self: Held = { type: owner.type, state: "this", isSelf: true };
    // `this is Branch<T>` hands the object over as surely as returning it does.
    const { kind, type } = (signature && checker.getTypePredicateOfSignature(signature)) ?? {};
    const isAboutSelf = kind === ts.TypePredicateKind.This || kind === ts.TypePredicateKind.AssertsThis;
    if (isAboutSelf && type && !this.widening.canRead(type)) return this.fault("leaks", node, { ...self, type });
    return firstFault(selvesIn(this.cx, node), (it) => this.follow(it, self));
  }

  private fault(is: "writes" | "feeds" | "leaks", at: ts.Node, { state, type }: Held): Fault {
    return { is, state, type, at, through: this.body.through };
  }

  /** Follows a value that has just been read out of another. */
  private read(node: ts.Node, held: Held): Fault | undefined {
    if (!this.widening.canRead(held.type)) return this.follow(node, held);
    const type = unlockedAs(this.widening, node, held.type);
    return type && this.follow(node, { ...held, type });
  }

  private follow(node: ts.Node, held: Held): Fault | undefined {
    const { cx } = this;
    const { ts, checker } = cx;
    const { parent } = node;
    const carrier = carrierOf(cx, node);
    if (carrier) return this.follow(carrier, held);
    if (isOnlyLookedAt(cx, node)) return undefined;
    if (ts.isAwaitExpression(parent)) {
      const type = checker.getAwaitedType(held.type) ?? held.type;
      return type === held.type ? this.follow(parent, held) : this.read(parent, { state: held.state, type });
    }
    if (ts.isPropertyAccessExpression(parent) || ts.isElementAccessExpression(parent)) {
      return firstFault(this.partsOf(held), (it) => this.access(parent, it));
    }
    if (ts.isCallOrNewExpression(parent) && parent.expression === node) {
      return firstFault(this.partsOf(held), (it) => this.call(parent, it));
    }
    if (ts.isForOfStatement(parent)) {
      const [item] = ts.isVariableDeclarationList(parent.initializer) ? parent.initializer.declarations : [];
      if (canIterate(this.widening, held.type)) return undefined;
      return item ? this.bindAsTyped(item.name, held) : this.fault("leaks", node, held);
    }
    if (ts.isSpreadElement(parent) || (ts.isYieldExpression(parent) && parent.asteriskToken)) {
      return canIterate(this.widening, held.type) ? undefined : this.fault("leaks", node, held);
    }
    if (ts.isSpreadAssignment(parent)) return this.copy(node, held);
    if (ts.isVariableDeclaration(parent) || ts.isParameter(parent) || ts.isBindingElement(parent)) {
      const seen = !held.isSelf && !ts.isBindingElement(parent) && parent.type && arrivalType(cx, node);
      return seen && this.widening.canPass(held.type, seen) ? undefined : this.bind(parent.name, held);
    }
    if (isAssignment(cx, parent) && parent.right === node) {
      if (held.isSelf && ts.isObjectLiteralExpression(parent.left)) return this.takeApart(parent.left, held);
      const local = ts.isIdentifier(parent.left) ? symbolOf(cx, parent.left) : undefined;
      const isLocal = local && ts.findAncestor(local.valueDeclaration, (it) => it === this.body.node);
      return (isLocal ? this.alias(local, held) : this.pass(node, held)) ?? this.follow(parent, held);
    }
    return isAssignment(cx, parent) ? this.follow(parent, held) : this.pass(node, held);
  }

  /** The members of a union that still need following. */
  private partsOf(held: Held): Held[] {
    if (!held.type.isUnion()) return [held];
    return held.type.types.filter((it) => !this.widening.canRead(it)).map((type) => ({ ...held, type }));
  }

  /** The value leaves the body's sight. */
  private pass(node: ts.Node, held: Held): Fault | undefined {
    if (isReflectivelyWritten(this.cx, node)) return this.fault("writes", node, held);
    if (this.widening.canRead(held.type)) return undefined;
    if (held.isSelf && this.body.mayReturnSelf && returnerOf(this.cx, node) === this.body.node) return undefined;
    const seen = arrivalType(this.cx, node);
    return seen && this.widening.canPass(held.type, seen) ? undefined : this.fault("leaks", node, held);
  }

  private copy(node: ts.Node, held: Held): Fault | undefined {
    return canCopy(this.widening, held.type) ? undefined : this.fault("leaks", node, held);
  }

  /** `({ items: mine } = this)` puts state where it is not followed. */
  private takeApart(pattern: ts.ObjectLiteralExpression, self: Held): Fault | undefined {
    const { ts, checker } = this.cx;
    return firstFault(pattern.properties, (it) => {
      const member = it.name && ts.isIdentifier(it.name) && propertyNamed(this.cx, self.type, it.name.escapedText);
      if (!member) return this.fault("leaks", it, self);
      const type = checker.getTypeOfSymbol(member);
      return this.widening.canRead(type) ? undefined : this.fault("leaks", it, { type, state: member.name });
    });
  }

  private alias(variable: ts.Symbol, held: Held): Fault | undefined {
    const types = remember(this.followed, variable, () => new Set<ts.Type>());
    if (types.has(held.type)) return undefined;
    types.add(held.type);
    const fault = firstFault(readsOf(this.cx, this.body.node, variable), (it) => this.follow(it, held));
    // A caller may try another way, and must not then take this one for done.
    if (fault) types.delete(held.type);
    return fault;
  }

  private bindAsTyped(name: ts.BindingName, { state }: Held): Fault | undefined {
    const type = this.cx.checker.getTypeAtLocation(name);
    return this.widening.canRead(type) ? undefined : this.bind(name, { type, state });
  }

  private bind(name: ts.BindingName, held: Held): Fault | undefined {
    const { ts, checker } = this.cx;
    if (ts.isIdentifier(name)) {
      const variable = checker.getSymbolAtLocation(name);
      return variable ? this.alias(variable, held) : this.fault("leaks", name, held);
    }
    if (ts.isArrayBindingPattern(name)) {
      const elements = canIterate(this.widening, held.type) ? [] : name.elements.filter(ts.isBindingElement);
      return firstFault(elements, (it) => this.bindAsTyped(it.name, held));
    }
    return firstFault(name.elements, (element) => {
      if (element.dotDotDotToken) return this.copy(element, held);
      const key = element.propertyName ?? element.name;
      return firstFault(this.partsOf(held), (part) => {
        const member = ts.isIdentifier(key) ? propertyNamed(this.cx, part.type, key.escapedText) : undefined;
        if (!member) return this.bindAsTyped(element.name, part);
        const value = { type: checker.getTypeOfSymbol(member), state: part.isSelf ? member.name : part.state };
        return this.widening.canRead(value.type) ? undefined : this.bind(element.name, value);
      });
    });
  }

  private access(node: ts.AccessExpression, held: Held): Fault | undefined {
    const { cx } = this;
    const { ts, checker } = cx;
    const key = keyOf(cx, node);
    const isSuper = node.expression.kind === ts.SyntaxKind.SuperKeyword;
    const holder = isSuper ? checker.getTypeAtLocation(node.expression) : held.type;
    const member = key === undefined ? undefined : propertyNamed(cx, holder, key);
    // These run a function on arguments that their own types do not tie to its parameters.
    if (["call", "apply", "bind"].includes(String(key)) && held.type.getCallSignatures().length > 0)
      return this.fault("feeds", node, held);
    if (member) return this.member(node, held, member);
    if (held.isSelf) {
      // `instanceof` has narrowed it to a case, whose own parameters then stand for the true arguments.
      const below = holderOf(
        cx,
        ts.isPropertyAccessExpression(node) ? checker.getSymbolAtLocation(node)?.valueDeclaration : undefined,
      );
      const found = below && key !== undefined ? propertyNamed(cx, below.type, key) : undefined;
      const narrowed = { type: below?.type ?? held.type, state: found?.name ?? held.state };
      if (found) return new Reach(this.widening.with(below?.parameters ?? []), this.body).member(node, narrowed, found);
    }
    const indexed = checker.getIndexInfosOfType(checker.getApparentType(held.type)).map((it) => it.type);
    const fields = key === undefined && indexed.length === 0 ? membersOf(cx, held.type) : [];
    return firstFault([...indexed, ...fields.map((it) => checker.getTypeOfSymbol(it))], (type) => {
      const value = { type, state: held.state };
      return isWritten(cx, node) ? this.write(node, value, type) : this.read(node, value);
    });
  }

  private member(node: ts.AccessExpression, held: Held, member: ts.Symbol): Fault | undefined {
    const { cx } = this;
    if (isUnchecked(cx, member.declarations)) return undefined;
    const value: Held = {
      type: cx.checker.getTypeOfSymbol(member),
      state: held.isSelf ? cx.checker.symbolToString(member) : held.state,
      contents: isReadingMethod(cx, held.type, member) ? contentsOf(cx, held.type) : undefined,
      removed: member.name === "splice" ? contentsOf(cx, held.type) : undefined,
    };
    const use = isWritten(cx, node) ? "write" : "read";
    if (use === "read" && !canBeReceiver(this.widening, node, held.type, member))
      return this.fault("leaks", node, held);
    const byUse = use === "write" ? this.write(node, value, writeTypeOf(cx, member)) : this.read(node, value);
    if (!byUse || !functionsOf(cx, member, use).isCode) return byUse;
    if (!held.isSelf) return isAnsweredFor(cx, held.type, member) && this.movesWhole(held.type) ? undefined : byUse;

    const isVirtual = node.expression.kind !== cx.ts.SyntaxKind.SuperKeyword && !isPrivate(cx, member);
    const isUpdated = use === "write" && !isPlainlyAssigned(cx, node);
    const fault =
      this.body.prove(member, use, isVirtual) ?? (isUpdated ? this.body.prove(member, "read", isVirtual) : undefined);
    return fault ?? (use === "read" ? this.resultThatMayBeSelf(node, held) : undefined);
  }

  /** Whether each argument of a case moves with the view, so that what is proved of the case holds for it. */
  private movesWhole(type: ts.Type): boolean {
    return typeArguments(this.cx, type).every((it) => this.widening.canRead(it));
  }

  private resultThatMayBeSelf(node: ts.AccessExpression, self: Held): Fault | undefined {
    const { ts, checker } = this.cx;
    if (this.widening.canRead(self.type)) return undefined;
    const { parent } = node;
    const result = ts.isCallExpression(parent) && parent.expression === node ? parent : node;
    const type = checker.getTypeAtLocation(result);
    const isCalledLater = result === node && type.getCallSignatures().length > 0;
    const results = isCalledLater ? type.getCallSignatures().map((it) => it.getReturnType()) : [type];
    const mayBeSelf = results.some(
      (it) =>
        !this.widening.canRead(it) &&
        unionMembers(it).some((one) => isThisType(one) || checker.isTypeAssignableTo(self.type, one)),
    );
    if (!mayBeSelf) return undefined;
    return isCalledLater ? this.fault("leaks", node, self) : this.follow(result, self);
  }

  private write(node: ts.Node, value: Held, taken: ts.Type): Fault | undefined {
    const { parent } = wrapped(this.cx, node);
    if (!isAssignment(this.cx, parent))
      return this.widening.canWrite(taken) ? undefined : this.fault("writes", node, value);
    const isSafe = this.widening.canWrite(taken) || isOwnValue(this.cx, parent.right);
    return isSafe ? this.read(parent, value) : this.fault("writes", node, value);
  }

  private call(call: CallOrNew, held: Held): Fault | undefined {
    const { ts, checker } = this.cx;
    const all = ts.isNewExpression(call) ? held.type.getConstructSignatures() : held.type.getCallSignatures();
    if (all.length === 0) return this.pass(call.expression, held);
    const chosen = all.filter((it) => it.declaration === checker.getResolvedSignature(call)?.declaration);
    return firstFault(chosen.length > 0 ? chosen : all, (signature) => {
      const demands = signatureEdges(this.cx, signature).filter(
        ({ label }) => label.kind === "constraint" || label.kind === "this-parameter",
      );
      if (!held.contents && !this.widening.allows(demands)) return this.fault("feeds", call, held);
      const given = [...(call.arguments ?? [])];
      const spreadAt = given.findIndex(ts.isSpreadElement);
      const fault = firstFault(inputsOf(this.cx, signature), ({ type, at, isRest }) => {
        const mine =
          spreadAt >= 0 && (isRest || at >= spreadAt)
            ? given.slice(Math.min(at, spreadAt))
            : given.slice(at, isRest ? undefined : at + 1);
        return this.widening.canWrite(type) ? undefined : firstFault(mine, (it) => this.argument(it, type, held));
      });
      // Such a method's arrays, tuples and iterators are new, and can give away only what they hold.
      if (fault || (held.contents ?? held.removed)?.every((it) => this.widening.canRead(it))) return fault;
      return this.read(call, { type: signature.getReturnType(), state: held.state });
    });
  }

  /** An argument for a parameter whose type does not respect the sign. */
  private argument(argument: ts.Expression, expected: ts.Type, callee: Held): Fault | undefined {
    const { cx } = this;
    const fault = this.fault("feeds", argument, callee);
    if (isOwnValue(cx, argument) && !callee.contents) return undefined;
    const [callback, ...others] = methodSignatures(cx, expected);
    if (!callback || others.length > 0) return callee.contents ? undefined : fault;
    if (!callee.contents && !this.widening.canWrite(callback.getReturnType())) return fault;
    const written = bare(cx, argument);
    const isInline = cx.ts.isArrowFunction(written);
    const signatures = methodSignatures(cx, cx.checker.getTypeAtLocation(argument));
    return firstFault(inputsOf(cx, callback), ({ type, at, isRest }) => {
      if (this.widening.canRead(type)) return undefined;
      const given = { type, state: callee.state };
      if (isInline && !isRest && !written.parameters.some((it) => it.dotDotDotToken)) {
        const parameter = written.parameters[at];
        return parameter && this.bind(parameter.name, given);
      }
      const seen = signatures.flatMap((it) =>
        inputsOf(cx, it).filter((one) => one.at === at || (one.isRest && one.at < at)),
      );
      return seen.every((it) => this.widening.canPass(type, it.type))
        ? undefined
        : this.fault("leaks", argument, given);
    });
  }
}
