// Lets stock `tsc` refuse a wrong annotation. Each misplaced use becomes a member that breaks an `in` or `out` modifier.
import type ts from "typescript";
import { block, quote } from "../compiler/text.js";
import { isIgnored } from "../diagnostics/ignore.js";
import { isGenerated } from "../generate/file-names.js";
import type { Scope } from "../generate/scope.js";
import type { Declared } from "../model/declared.js";
import { parameterOf } from "./messages.js";
import { MODIFIERS } from "./phantom.js";
import { SIGN_WORDS } from "./sign.js";
import { violationsOf } from "./violations.js";

/** One interface for each, because `tsc` names only the first member that does not fit. */
export function witnessesOf(scope: Scope, declared: Declared): string[] {
  const violations = violationsOf(scope.cx, declared).filter((it) => !isIgnored(scope.cx, "variance", it.at));
  return violations.map((violation, at) => {
    const { site, sign, use } = violation;
    const name = parameterOf(violation);
    const range = `${scope.helper("Range")}<${use.position === "+" ? "never" : name}, ${use.position === "-" ? "unknown" : name}>`;
    const key = `${declared.name}: ${site.name} is ${SIGN_WORDS[use.position]} in ${name}`;
    return block(`interface Misplaced${at + 1}<${MODIFIERS[sign]} ${name}>`, [`${quote(key)}: ${range};`]);
  });
}

const BROKEN_VARIANCE_MODIFIER = 2636;

/** A host that runs the checks reports the same fault at the user's line, so it drops this one. */
export function isWitnessError({ code, file }: ts.Diagnostic): boolean {
  return code === BROKEN_VARIANCE_MODIFIER && file !== undefined && isGenerated(file);
}
