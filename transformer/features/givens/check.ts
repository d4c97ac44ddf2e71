import type ts from "typescript";
import { show } from "../../core/compiler/types.js";
import type { SearchContext } from "../../core/contract/search-rule.js";
import { placeOf, type Finding } from "../../core/diagnostics/finding.js";
import { notAModule } from "../../core/diagnostics/wording.js";
import { checkEscapes } from "./escapes.js";
import { explainMissing } from "./failures.js";
import { filledCallsIn } from "./filled-calls.js";
import { unreachableIn } from "./filler.js";
import { kindAdvice } from "./kind-advice.js";
import * as say from "./messages.js";
import { badUsings } from "./usings.js";

export function checkGivens(cx: SearchContext, file: ts.SourceFile): Finding[] {
  const advice = kindAdvice(cx, file);
  const failures = filledCallsIn(cx, file).flatMap(
    ({ call, usings }) =>
      advice.get(call) ??
      usings.flatMap(({ name, found }): Finding[] => {
        const at = placeOf(call);
        if (found === "unknown") return [{ name: "unfilled-using", at, message: say.mayBeAbsent(name) }];
        if ("is" in found) return [{ ...explainMissing(cx, call, found), at }];
        if (!cx.ts.isExternalModule(file)) return [{ name: "unfilled-using", at, message: notAModule() }];
        const what = unreachableIn(cx, call, found);
        return what === undefined
          ? []
          : [{ name: "no-given", at, message: say.unreachable(show(cx, found.goal), what) }];
      }),
  );
  return [...(badUsings.get(cx, file) ?? []), ...failures, ...checkEscapes(cx, file)];
}
