// Lets stock `tsc` refuse a wrong annotation. Each misplaced use becomes a member that breaks an `in` or `out` modifier.
import type ts from "typescript";
import { block, quote } from "../../core/compiler/text.js";
import { isIgnored } from "../../core/diagnostics/ignore.js";
import type { Declared } from "../../core/model/declared.js";
import { isGenerated } from "../../core/model/generated-files.js";
import { SIGN_WORDS } from "../../core/model/sign.js";
import type { Scope } from "../../core/printing/scope.js";
import { MODIFIERS } from "./phantom.js";
import { parameterOf, violationsOf } from "./violations.js";

/** One interface for each, because `tsc` names only the first member that does not fit. */
export function assertionsOf(scope: Scope, declared: Declared): string[] {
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

export function isAssertionError({ code, file }: ts.Diagnostic): boolean {
  return code === BROKEN_VARIANCE_MODIFIER && file !== undefined && isGenerated(file);
}
