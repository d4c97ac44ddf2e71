// A derived instance serves only its own type and those below it. Going by their names spares the search a comparison
// of shapes, which for like, recursive types takes very long.
import type ts from "typescript";
import { memoized, type Context } from "../../core/compiler/context.js";
import { typeArguments, unionMembers } from "../../core/compiler/types.js";
import type { Given } from "../../core/contract/instance.js";
import { aliasOf } from "../../core/model/aliases.js";
import { declaredOfType } from "../../core/model/declared.js";
import { isGenerated } from "../../core/model/generated-files.js";
import { withAncestors } from "../../core/model/supertypes.js";

/** The names of the type that a derived instance is about. `undefined` for a given that may serve any type. */
export const ownSubjectOf = memoized((cx: Context, given: Given): readonly unknown[] | undefined => {
  const [own] = typeArguments(cx, given.type);
  if (!own || !given.declaration || !isGenerated(given.declaration.getSourceFile())) return undefined;
  const [alias, declared] = [aliasOf(cx, own), declaredOfType(cx, own)];
  // A conditional type loses its name once it has arguments.
  const keepsName = declared ?? (alias && unionMembers(own).some((it) => !(it.flags & cx.ts.TypeFlags.Instantiable)));
  if (given.variables.length > 0 && (!keepsName || (!declared && cx.checker.isArrayLikeType(own)))) return undefined;
  return [own, alias, declared].filter((it) => it);
});

/** The names under which a derived instance for a goal may stand. */
export const subjectOf = memoized((cx: Context, goal: ts.Type): readonly unknown[] | undefined => {
  const [wanted] = typeArguments(cx, goal);
  const declared = wanted && declaredOfType(cx, wanted);
  return wanted && [wanted, aliasOf(cx, wanted), ...(declared ? withAncestors(cx, declared) : [])];
});

export function mayBeAbout(cx: Context, given: Given, goal: ts.Type): boolean {
  const own = ownSubjectOf(cx, given);
  return !own || (subjectOf(cx, goal)?.some((it) => own.includes(it)) ?? true);
}
