// The cases of a sealed union, and what tells each from the others at run time.
import type ts from "typescript";
import { memoized, type Context } from "../compiler/context.js";
import { literalOf, type Literal } from "../compiler/types.js";
import type { Declared } from "../model/declared.js";
import { ancestorsOf } from "../model/supertypes.js";
import { discriminantOf, discriminate, membersAsWritten, type Discriminated } from "../model/unions.js";
import { classify } from "./classify.js";

export type CaseTest =
  /** The value of the union's discriminant. */
  | { readonly by: "tag"; readonly value: Literal }
  | { readonly by: "value"; readonly value: Literal }
  | { readonly by: "class"; readonly classes: readonly Declared[] };

export interface UnionCase {
  readonly test: CaseTest;
  /** The class or sealed interface that it goes by. Any other case goes by its value. */
  readonly named?: Declared;
  readonly members: readonly ts.Type[];
}

export interface SealedUnion {
  readonly field: string | undefined;
  readonly cases: readonly UnionCase[];
}

export type UnionProblem =
  | { readonly problem: "no-union" }
  | { readonly problem: "untestable"; readonly member: ts.Type }
  | { readonly problem: "same-key"; readonly key: string }
  /** A value of the wider member may be of this class too, with any type arguments. */
  | { readonly problem: "overlap"; readonly member: ts.Type; readonly wider: Declared };

export function caseKey({ test, named }: UnionCase): string {
  return test.by === "class" ? (named?.name ?? "") : String(test.value);
}

export const sealedUnionOf = memoized((cx: Context, alias: Declared): SealedUnion | UnionProblem => {
  const tagged = discriminantOf(cx, alias);
  const union = tagged ? { field: tagged.field, cases: tagCases(tagged) } : mixedUnion(cx, membersAsWritten(cx, alias));
  if ("problem" in union) return union;
  const keys = new Set<string>();
  const clash = union.cases.map(caseKey).find((it) => keys.has(it) || !keys.add(it));
  return clash === undefined ? union : { problem: "same-key", key: clash };
});

function tagCases({ cases }: Discriminated): UnionCase[] {
  return cases.map(({ tag, members }) => ({ test: { by: "tag", value: tag }, members }));
}

/** Literals go by their values and classes by `instanceof`. What is left needs a discriminant of its own. */
function mixedUnion(cx: Context, members: readonly ts.Type[]): SealedUnion | UnionProblem {
  if (members.length < 2) return { problem: "no-union" };
  const cases: UnionCase[] = [];
  const byClass = new Map<Declared, ts.Type[]>();
  const objects: ts.Type[] = [];
  for (const member of members) {
    const [literal, { declared, classes = [], libraryName = "" }] = [literalOf(cx, member), classify(cx, member)];
    // Values of any class fit these.
    const isLoose = /^(Object|Readonly(Map|Set))$/.test(libraryName);
    if (literal) cases.push({ test: { by: "value", ...literal }, members: [member] });
    else if (!declared || classes.length === 0 || isLoose) objects.push(member);
    else if (!byClass.get(declared)?.push(member)) {
      const own = [member];
      byClass.set(declared, own);
      cases.push({ test: { by: "class", classes }, named: declared, members: own });
    }
  }
  for (const [declared, [member]] of byClass) {
    const wider = ancestorsOf(cx, declared).find((it) => byClass.has(it.declared))?.declared;
    if (member && wider && declared.parameters.length > 0) return { problem: "overlap", member, wider };
  }
  const [first] = objects;
  if (!first) return { field: undefined, cases };
  const tagged = discriminate(cx, objects);
  const untagged = objects.find((it) => !discriminate(cx, [it])) ?? first;
  return tagged
    ? { field: tagged.field, cases: [...cases, ...tagCases(tagged)] }
    : { problem: "untestable", member: untagged };
}
