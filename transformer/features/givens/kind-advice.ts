// Tells the kinds feature what it needs to know of the search, to name the type arguments that a call lacks.
import type ts from "typescript";
import type { SearchContext } from "../../core/contract/search-rule.js";
import type { Finding } from "../../core/diagnostics/finding.js";
import { adviseOnKinds } from "../kinds/index.js";
import { filledCallsIn } from "./filled-calls.js";
import { exportedGivens, lexicalAt } from "./levels.js";
import { resolveAt } from "./resolve.js";

export function kindAdvice(cx: SearchContext, file: ts.SourceFile): ReadonlyMap<ts.Node, Finding> {
  const requests = filledCallsIn(cx, file).map(({ call, usings }) => ({
    call,
    usings: usings.map((it) => it.position),
    hasFailed: usings.some(({ found }) => found !== "unknown" && "is" in found),
    givens: () => [...lexicalAt(cx, call).levels.flatMap((it) => it.givens), ...exportedGivens(cx)],
    // What an instance needs in turn may depend on arguments that are not inferred yet.
    hasInstance: (goal: ts.Type) => {
      const found = resolveAt(cx, call, goal);
      return !("is" in found) || found.is === "ambiguous" || found.chain.length > 1;
    },
  }));
  return adviseOnKinds(cx, file, requests);
}
