// How one member of an object or a class is tested.
import type ts from "typescript";
import type { Context } from "../../core/compiler/context.js";
import { isOptional, unionMembers, whenPresent } from "../../core/compiler/types.js";
import { NoInstance, type Need } from "../../core/contract/search-rule.js";
import type { FieldTest } from "./test-plan.js";

export const BY_GIVEN = "Write a given TypeTest for it with TypeTest.of, or test for a wider type.";

export function fieldTest(cx: Context, member: ts.Symbol, need: Need): FieldTest {
  const { checker, ts } = cx;
  const key = member.name;
  if (String(member.escapedName).startsWith("__@"))
    throw new NoInstance(`the member '${checker.symbolToString(member)}' has a symbol for its key`, BY_GIVEN);
  const type = checker.getTypeOfSymbol(member);
  if (!isOptional(cx, member)) {
    const mayBeUndefined = unionMembers(type).some(
      (it) =>
        it.flags &
        (ts.TypeFlags.Undefined |
          ts.TypeFlags.Void |
          ts.TypeFlags.Any |
          ts.TypeFlags.Unknown |
          ts.TypeFlags.Instantiable),
    );
    return { key, test: need(type, key), presence: mayBeUndefined ? "required" : "implied" };
  }
  const present = whenPresent(cx, type);
  const isExact = !unionMembers(present).includes(checker.getUndefinedType());
  return { key, test: need(present, key), presence: isExact ? "exact" : "implied" };
}
