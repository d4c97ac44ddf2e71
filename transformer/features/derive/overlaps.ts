// Unions that no one look at a value takes apart, as `A | B` with one tag or none. They are split as far as that goes.
// Among the members that are left, a value counts as each one whose test it passes, so that none of its fields is lost.
import type ts from "typescript";
import type { Category } from "../../core/classification/category.js";
import { baseOf, classify } from "../../core/classification/classify.js";
import { hasFlagsAt } from "../../core/classification/flags.js";
import { componentsFrom } from "../../core/compiler/components.js";
import { remember, type Context } from "../../core/compiler/context.js";
import { unionOf } from "../../core/compiler/internals.js";
import { block } from "../../core/compiler/text.js";
import { show } from "../../core/compiler/types.js";
import { discriminate } from "../../core/model/unions.js";
import type { Scope } from "../../core/printing/scope.js";
import { inWrittenOrder, type Alternative } from "./alternatives.js";
import { chained, mixed } from "./chains.js";
import type { Discriminator, Hoist } from "./discriminators.js";
import { lambda } from "./lambdas.js";
import type { Body, Operand } from "./operand.js";

export interface Overlap<Part> {
  readonly is: "overlap";
  /** A member that every value fits has no `test`. */
  readonly members: readonly { readonly part: Part; readonly test: Part | undefined }[];
}

/** `undefined` where nothing is known of some member. */
export function overlapOf(
  cx: Context,
  union: Category & { is: "union" },
): Overlap<ts.Type> | { is: "sum"; cases: Alternative<ts.Type>[] } | undefined {
  const types = inWrittenOrder(cx, union);
  const members = types.map((it) => classify(cx, it));
  if (members.some((it) => it.is === "generic")) return undefined;
  const groups = [byForm(members), byTag(cx, types)].find((it) => it.length > 1);
  if (groups) {
    const cases = groups.map(([discriminator, own]) => ({ discriminator, part: unionOf(cx, own) }));
    return { is: "sum", cases: cases.map((it) => ({ ...it, name: show(cx, it.part) })) };
  }
  const widest = types.findLast((wide) => types.every((it) => cx.checker.isTypeAssignableTo(it, wide)));
  return { is: "overlap", members: types.map((part) => ({ part, test: part === widest ? undefined : part })) };
}

type Group = readonly [Discriminator, readonly ts.Type[]];

function byForm(members: readonly Category[]): Group[] {
  const groups = new Map<unknown, [Discriminator, ts.Type[]]>();
  for (const member of members) {
    const [{ primitive: name }, { sequence, classes: of = [] }] = [member, baseOf(member)];
    const discriminator: Discriminator = name
      ? { is: "typeof", name }
      : sequence
        ? { is: "array" }
        : of.length > 0
          ? { is: "instance", of }
          : { is: "other" };
    const key = name ?? (discriminator.is === "instance" ? of[0] : discriminator.is);
    remember(groups, key, (): [Discriminator, ts.Type[]] => [discriminator, []])[1].push(member.type);
  }
  return [...groups.values()];
}

/** Members that have a tag in common stay together. */
function byTag(cx: Context, types: readonly ts.Type[]): Group[] {
  const union = discriminate(cx, types);
  if (!union || types.some((it) => hasFlagsAt(cx, it, union.field))) return [];
  const owned = new Map<ts.Type, (typeof union.cases)[number][]>();
  for (const one of union.cases) for (const it of one.members) remember(owned, it, () => []).push(one);
  const casesOf = (member: ts.Type): typeof union.cases => owned.get(member) ?? [];
  return componentsFrom(types, (it) => casesOf(it).flatMap((one) => one.members)).map((group) => {
    const tags = [...new Set(group.flatMap(casesOf))].map((it) => it.tag);
    return [{ is: "tag", field: union.field, tags, takesNumbers: false }, group];
  });
}

interface Writing {
  readonly scope: Scope;
  readonly shape: Overlap<Operand>;
  readonly hoist: Hoist;
}

/** The code from `result` finds in `fits` which members `a` fits. It is given the function that says so of any value. */
function withFits(
  { scope, shape, hoist }: Writing,
  values: readonly string[],
  result: (fitsOf: string) => string,
): Body {
  const fitsOf = hoist((own) => {
    const tests = shape.members.map((it) => it.test?.instance() ?? "void 0");
    const body = `return ${scope.runtime("membersFitting")}(a, [${tests.join(", ")}]);`;
    return block(`function ${own}(a: unknown): string`, [body]);
  });
  return `${scope.runtime("onceFor")}(${fitsOf}, ${lambda(scope, ["fits"], result(fitsOf))}, ${values.join(", ")})`;
}

const eachFitting = ({ shape }: Writing, values: readonly string[], otherwise: string): string[] =>
  shape.members.map((it, at) => `(fits[${at}] === "1" ? ${it.part.call(...values)} : ${otherwise})`);

export function showOverlap(it: Writing): Body {
  return withFits(it, ["a"], () => `${it.scope.runtime("longest")}([${eachFitting(it, ["a"], '""').join(", ")}])`);
}

export function sameOverlap(it: Writing): Body {
  const parts = eachFitting(it, ["a", "b"], "true");
  return withFits(it, ["a", "b"], (fitsOf) => chained(it.scope, "&&", [`fits === ${fitsOf}(b)`, ...parts]));
}

export function compareOverlap(it: Writing): Body {
  const parts = eachFitting(it, ["a", "b"], "0");
  const byMembers = (fitsOf: string): string => `${it.scope.runtime("comparePrimitives")}(${fitsOf}(b), fits)`;
  return withFits(it, ["a", "b"], (fitsOf) => chained(it.scope, "||", [byMembers(fitsOf), ...parts]));
}

export function hashOverlap(it: Writing): Body {
  return withFits(it, ["a"], () => mixed(it.scope, eachFitting(it, ["a"], "0")));
}
