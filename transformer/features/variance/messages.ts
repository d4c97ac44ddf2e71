import { READONLY_TWINS } from "../../core/classification/classes.js";
import type { Context } from "../../core/compiler/context.js";
import { isThisType } from "../../core/compiler/internals.js";
import { isTypeDeclaration } from "../../core/compiler/syntax.js";
import { operand } from "../../core/compiler/text.js";
import {
  isPrivate,
  methodSignatures,
  sequenceOf,
  show,
  standardLibraryName,
  typeArguments,
} from "../../core/compiler/types.js";
import { describePlace, placeOf } from "../../core/diagnostics/finding.js";
import { listed } from "../../core/diagnostics/wording.js";
import { annotationsOf } from "../../core/model/annotations.js";
import { declaredAt, parameterNames } from "../../core/model/declared.js";
import { allows, compose, SIGN_WORDS } from "../../core/model/sign.js";
import { positionsIn } from "../../core/signs/graph.js";
import { foreignUseOf } from "../../core/signs/private-use.js";
import { traceViolation, type Hop } from "./trace.js";
import { violationsIf, type Violation } from "./violations.js";

export function parameterOf({ owner, use }: Violation): string {
  return owner.parameters[use.index]?.symbol.name ?? "this";
}

export function violationMessage(cx: Context, violation: Violation): string {
  const { owner, sign, use } = violation;
  const parameter = parameterOf(violation);
  const [from, to] = sign === "+" ? ["Dog", "Animal"] : ["Animal", "Dog"];
  const harm = "an Animal could end up where a Dog is expected";
  const applied = (argument: string): string =>
    `${owner.name}<${parameterNames(owner)
      .map((it) => (it === parameter ? argument : it))
      .join(", ")}>`;
  const fixes = [...(codeFix(cx, violation) ?? []), signFix(cx, violation)];
  return (
    `'${parameter}' is declared ${SIGN_WORDS[sign]} (${sign}) in '${owner.name}', but stands in ` +
    `${use.position === "=" ? "an" : "a"} ${SIGN_WORDS[use.position]} position: ${reasonFor(cx, violation)}. ` +
    `${applied(from)} would pass as ${applied(to)}, and then ${harm}. To fix it, ${fixes.join(", or ")}.`
  );
}

/** The way from the member to the parameter. */
export function reasonFor(cx: Context, violation: Violation): string {
  const { owner, site } = violation;
  const steps = traceViolation(cx, violation).flatMap((hop) => describeHop(cx, hop) ?? []);
  if (site.kind === "supertype")
    steps.splice(0, steps[0]?.startsWith(`'${site.name}'`) ? 1 : 0, supertype(site.name, steps[0]));
  const foreign = site.symbol && isPrivate(cx, site.symbol) ? foreignUseOf(cx, owner, site.symbol) : undefined;
  const note = foreign ? ` (private, but reached on another object at ${describePlace(placeOf(foreign))})` : "";
  return (steps.length > 0 ? steps.join(" → ") : `the definition of '${owner.name}'`) + note;
}

function supertype(name: string, firstStep: string | undefined): string {
  return `the supertype ${firstStep?.startsWith(`'${name}'`) ? firstStep : `'${name}'`}`;
}

function describeHop(cx: Context, { label, sign, fixed }: Hop): string | undefined {
  const of = label.member === undefined ? "" : ` of '${label.member}'`;
  switch (label.kind) {
    case "part":
      return fixed && `'${fixed.owner.name}', which is ${SIGN_WORDS[sign]}`;
    case "result":
      return `the result${of}`;
    case "predicate":
      return `the type predicate${of}`;
    case "this-parameter":
      return `the 'this' parameter${of}`;
    case "keyof":
      return "'keyof', which flips the position";
    case "keys":
      return "the keys of a mapped type, which flip the position";
    case "parameter":
      return `parameter '${label.name}'${of}`;
    case "constraint":
      return `the constraint of '${label.name}'${of}`;
    case "property":
      return `property '${label.name}'`;
    case "writable":
      return `writable property '${label.name}'`;
    case "getter":
    case "setter":
      return `${label.kind} '${label.name}'`;
    case "writable-index":
      return "a writable index signature";
    case "writable-mapped":
      return "the writable properties of a mapped type";
    case "mutable-tuple":
      return `the mutable tuple '${show(cx, label.of)}'`;
    case "argument":
      return `'${show(cx, label.of)}'${fixed ? `, which is ${SIGN_WORDS[sign]}` : ""}`;
    case "this-argument":
      return `'${show(cx, label.of)}', through its 'this' type`;
    case "unproven":
      return `${label.what}, which cannot be proven and so counts as invariant`;
  }
}

/** The changes to the code that would let the sign stand. Each is one alternative. */
export function codeFix(cx: Context, violation: Violation): string[] | undefined {
  const { owner, site, sign } = violation;
  const hops = traceViolation(cx, violation);
  const freezes = hops.map((hop) => freeze(cx, hop, violation));
  const frozen = hops.map((hop, at) => (freezes[at] ? "+" : hop.sign)).reduce(compose, "+");
  const own = site.symbol && isPrivate(cx, site.symbol) ? [`reach '${site.name}' only through 'this'`] : [];
  if (allows(sign, frozen) && freezes.some((it) => it))
    return [listed(freezes.filter((it) => it !== undefined)), ...own];
  if (own.length > 0) return own;

  const root = hops[0]?.label;
  if (root?.kind === "setter") return [`remove the setter '${root.name}'`];
  const widened = sign === "+" && root?.kind === "parameter" ? widenedMethod(cx, violation, root) : undefined;
  if (widened) return [`widen the method, as in '${widened}'`];
  if (sign === "-" && root?.member !== undefined && root.kind === "result") {
    return [`let the caller pick the type, as in '${root.member}<R extends ${parameterOf(violation)}>(): R'`];
  }
  return site.kind === "member"
    ? [`move '${site.name}' out of '${owner.name}'`, "mark it @uncheckedVariance if you know it to be safe"]
    : undefined;
}

/** The method with a type parameter of its own, which stands for what Scala writes as a lower bound. */
function widenedMethod(cx: Context, violation: Violation, root: { member?: string; name: string }): string | undefined {
  const { owner, site, use } = violation;
  const signatures = site.symbol ? methodSignatures(cx, cx.checker.getTypeOfSymbol(site.symbol)) : [];
  const signature = signatures.find((it) => it.parameters.some(({ name }) => name === root.name)) ?? signatures[0];
  const input = signature?.parameters.find(({ name }) => name === root.name);
  if (root.member === undefined || !signature) return undefined;
  const [own, names] = [parameterOf(violation), parameterNames(owner)];
  const taken = [...names, ...(signature.typeParameters ?? []).map((it) => it.symbol.name)];
  const wide = taken.includes("B") ? "Wide" : "B";
  const replaced = (text: string, by: string): string =>
    text.replace(/([\p{ID_Continue}$]+)(\[\])?/gu, (all, word, list) =>
      word !== own ? all : list ? `${operand(by)}[]` : by,
    );
  const self = `${owner.name}<${names.join(", ")}>`;
  const inputType = input && cx.checker.getTypeOfSymbol(input);
  const parameter = inputType ? `${root.name}: ${replaced(show(cx, inputType), wide)}` : `x: ${wide}`;
  const returned = signature.getReturnType();
  // A method that returns nothing changes its object, and the sound one returns a new object instead.
  const result = returned.flags & cx.ts.TypeFlags.Void || isThisType(returned) ? self : show(cx, returned);
  const isOnlyRead = !inputType || positionsIn(cx, owner, use.index, inputType).every((it) => it === "+");
  return isOnlyRead
    ? `${root.member}<${wide}>(${parameter}): ${replaced(result, `${own} | ${wide}`)}`
    : `${root.member}<${wide}>(this: ${replaced(self, wide)}, ${parameter}): ${replaced(result, wide)}`;
}

/** How to make one invariant step read-only. */
function freeze(cx: Context, hop: Hop, { owner }: Violation): string | undefined {
  const { label } = hop;
  // A mapped type such as `Partial` copies a property from where it is declared.
  const holder =
    label.kind === "writable" && cx.ts.findAncestor(label.declaration, (it) => isTypeDeclaration(cx.ts, it));
  const within = (holder && declaredAt(cx, holder)) || hop.within;
  if (within !== owner && !cx.sources.has(within.file)) return undefined;
  const where = within === owner ? "" : ` in '${within.name}'`;
  if (label.kind === "writable") return `make '${label.name}' readonly${where}`;
  if (label.kind === "writable-index") return `make the index signature readonly${where}`;
  if (label.kind === "writable-mapped") return `make the mapped type readonly${where}`;
  if (label.kind === "mutable-tuple") return `use 'readonly ${show(cx, label.of)}'${where}`;
  const twin = label.kind === "argument" ? READONLY_TWINS.get(standardLibraryName(cx, label.of) ?? "") : undefined;
  if (!twin || label.kind !== "argument") return undefined;
  const items = typeArguments(cx, label.of).map((it) => show(cx, it));
  const type = sequenceOf(cx, label.of) ? `readonly ${operand(items.join())}[]` : `${twin}<${items.join(", ")}>`;
  return `use '${type}'${where}`;
}

function signFix(cx: Context, violation: Violation): string {
  const { owner, use, sign } = violation;
  const opposite = sign === "+" ? "-" : "+";
  const fitting = violationsIf(cx, owner, use.index, opposite).length === 0 ? opposite : "=";
  if (annotationsOf(cx, owner)?.variance) return `change the sign of '${parameterOf(violation)}' to "${fitting}"`;
  return `declare it '${{ "+": "out", "-": "in", "=": "in out" }[fitting]} ${parameterOf(violation)}'`;
}

export function shadowed(name: string, owner: string): string {
  return (
    `The type parameter '${name}' hides the '${name}' of '${owner}', so the two look alike but are unrelated. ` +
    `Remove it to use the outer one, or rename it.`
  );
}

export interface Override {
  readonly member: string;
  readonly type: string;
  readonly base: string;
  readonly own: string;
  readonly inherited: string;
}

export function narrowedMethod({ member, type, base, own, inherited }: Override): string {
  return (
    `'${member}' has the type '${own}' in '${type}', which demands more than '${inherited}' in '${base}'. ` +
    `A caller that sees only '${base}' could pass what it cannot handle. Accept the same parameters, or wider ones.`
  );
}

export function narrowedProperty({ member, type, base, own, inherited }: Override): string {
  return (
    `'${member}' takes '${own}' in '${type}', but any '${inherited}' can be written to it through '${base}'. ` +
    `Give it the same type, or make it readonly in '${base}'.`
  );
}
