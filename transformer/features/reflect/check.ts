import type ts from "typescript";
import type { Context } from "../../core/compiler/context.js";
import type { CallOrNew } from "../../core/compiler/syntax.js";
import { typeArguments } from "../../core/compiler/types.js";
import type { Instance } from "../../core/contract/instance.js";
import type { SearchContext } from "../../core/contract/search-rule.js";
import { placeOf, type Finding } from "../../core/diagnostics/finding.js";
import { markOf } from "../../core/model/marks.js";
import { standardClassOf } from "../../core/model/standard-classes.js";
import { filledCallsIn } from "../givens/index.js";

export function checkReflection(cx: SearchContext, file: ts.SourceFile): Finding[] {
  if (!cx.ts.isExternalModule(file)) return [];
  return filledCallsIn(cx, file).flatMap(({ call, usings }) =>
    usings.flatMap(({ found }) => (found === "unknown" || "is" in found ? [] : (checkInferred(cx, call, found) ?? []))),
  );
}

/** With nothing to infer from, a type argument becomes `unknown`, for which every value would pass. */
function checkInferred(cx: Context, call: CallOrNew, { goal }: Instance): Finding | undefined {
  const typeClass = standardClassOf(cx, goal)?.name;
  const [subject] = typeArguments(cx, goal);
  const isAsked = typeClass === "TypeTest" || (typeClass === "TypeTag" && markOf(cx, call.expression) === "typeTag");
  if (!isAsked || call.typeArguments || !subject || !(subject.flags & (cx.ts.TypeFlags.Unknown | cx.ts.TypeFlags.Any)))
    return undefined;
  if (!cx.checker.getResolvedSignature(call)?.declaration?.typeParameters) return undefined;
  const message = `No type was inferred for this call, so any value would pass. Name the type, as in '${call.expression.getText()}<User>(…)'.`;
  return { name: "unchecked-type", at: placeOf(call), message };
}
