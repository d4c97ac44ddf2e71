// Says how a member comes to hold a parameter in the wrong position, and what an implementation does wrong.
import type { Context } from "../../core/compiler/context.js";
import { isPrivate, show } from "../../core/compiler/types.js";
import { describePlace, placeOf } from "../../core/diagnostics/finding.js";
import { SIGN_WORDS } from "../../core/model/sign.js";
import { foreignUseOf } from "../../core/signs/private-use.js";
import type { Fault } from "./proof/fault.js";
import { traceViolation, type Hop } from "./trace.js";
import type { Violation } from "./violations.js";

/** The way from the member to the parameter. */
export function reasonFor(cx: Context, violation: Violation): string {
  const { owner, site } = violation;
  const steps = traceViolation(cx, violation).flatMap((hop) => describeHop(cx, hop) ?? []);
  if (site.kind === "supertype")
    steps.splice(0, steps[0]?.startsWith(`'${site.name}'`) ? 1 : 0, supertype(site.name, steps[0]));
  const foreign = site.symbol && isPrivate(cx, site.symbol) ? foreignUseOf(cx, site.symbol) : undefined;
  const note = foreign
    ? ` (private, but ${foreign.isWrite ? "written" : "reached"} on another object at ${describePlace(placeOf(foreign.name))})`
    : "";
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

/** What follows "but" in a message. */
export function faultText(cx: Context, fault: Fault): string {
  if (fault.is === "fixed") return `it has the type '${show(cx, fault.own)}'`;
  if (fault.is === "unread") return `'${fault.state}' ${UNREAD[fault.why]}`;
  const { is, state, type, at, through } = fault;
  const deed = {
    writes: `writes to '${state}'`,
    feeds: `passes a value in to '${state}'`,
    erases: `hands a caller's value to '${state}' as '${show(cx, type)}', which hides what becomes of it`,
    leaks: `lets '${state}' out as '${show(cx, type)}'`,
  }[is];
  const route = through.length > 0 ? `through ${through.map((it) => `'${it}'`).join(" → ")}, ` : "";
  return `it ${deed} (${route}at ${describePlace(placeOf(at))})`;
}

const UNREAD = {
  absent: "has no body that can be read",
  decorated: "has a decorator, which may replace its body",
  field: "is a field, which holds the object's true type",
  reshaped: "is inherited from a class that gets the parameter inside a type which is not covariant in it",
};
