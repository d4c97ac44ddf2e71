// Takes covary's phantoms out of `tsc`'s errors, in the hosts that can.
import type ts from "typescript";
import { withoutMarks } from "../compiler/type-text.js";

const INTO_PHANTOM = /\$variance\]|"~variance of /;
const WITHIN_PHANTOM = /^Type '(Within<\[|\[Range<|Range<)|^Type at position \d+ in source/;
const CASE_FINDER = /, "~cases\d"/g;

/** The steps through a variance phantom only lead from two types to their arguments, so those above and below say all. */
export function withoutPhantoms(diagnostic: ts.Diagnostic): ts.Diagnostic {
  const { messageText } = diagnostic;
  return { ...diagnostic, messageText: typeof messageText === "string" ? plain(messageText) : cleaned(messageText) };
}

function plain(text: string): string {
  const listed = text.replace(CASE_FINDER, "");
  return listed.includes("$Instance<") ? withoutMarks(listed) : listed;
}

function cleaned(step: ts.DiagnosticMessageChain): ts.DiagnosticMessageChain {
  const next = step.next?.flatMap((it) => stepsFor(it, false));
  return { ...step, messageText: plain(step.messageText), next: next?.length ? next : undefined };
}

function stepsFor(step: ts.DiagnosticMessageChain, isInside: boolean): ts.DiagnosticMessageChain[] {
  const isPhantom = INTO_PHANTOM.test(step.messageText) || (isInside && WITHIN_PHANTOM.test(step.messageText));
  return isPhantom ? (step.next ?? []).flatMap((it) => stepsFor(it, true)) : [cleaned(step)];
}
