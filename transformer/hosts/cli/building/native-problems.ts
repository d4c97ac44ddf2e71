// The native compiler's errors, amended as hosts/common/attach.ts amends those of the others.
import fs from "node:fs";
import type ts from "typescript";
import { withoutPhantoms } from "../../../core/diagnostics/plain-messages.js";
import { isGeneratedName } from "../../../core/model/generated-files.js";
import type { Problem } from "../../common/problem.js";
import type { Native, NativeDiagnostic } from "./native-api.js";

/** No name can be made relative to the empty folder. */
const IN_FULL = { getCurrentDirectory: () => "", getCanonicalFileName: (it: string) => it, getNewLine: () => "\n" };

function chainOf({ text, code, category, messageChain }: NativeDiagnostic): ts.DiagnosticMessageChain {
  return { messageText: text, code, category, next: messageChain?.map(chainOf) };
}

function reworded(diagnostic: NativeDiagnostic, { messageText, next }: ts.DiagnosticMessageChain): NativeDiagnostic {
  return { ...diagnostic, text: messageText, messageChain: next?.map((it) => reworded(diagnostic, it)) };
}

export function problemOfNative(native: Native, given: NativeDiagnostic): Problem {
  const { fileName, pos, end, startPosition, code, category, relatedInformation = [] } = given;
  const { messageText } = withoutPhantoms({ messageText: chainOf(given) } as ts.Diagnostic);
  const diagnostic = reworded(given, messageText as ts.DiagnosticMessageChain);
  return {
    ...(fileName && { file: fileName }),
    start: pos,
    length: end - pos,
    line: (startPosition?.line ?? 0) + 1,
    column: (startPosition?.character ?? 0) + 1,
    category: native.DiagnosticCategory[category]?.toLowerCase() ?? "error",
    code,
    message: native.flattenDiagnosticMessage(diagnostic, "\n"),
    pretty: native.formatDiagnosticsWithColorAndContext([diagnostic], IN_FULL),
    related: relatedInformation.flatMap((it) => it.fileName ?? []),
  };
}

/** Whether it only repeats one of covary's errors. */
export async function isRepeat({ fileName, code }: NativeDiagnostic): Promise<boolean> {
  if (fileName === undefined || !isGeneratedName(fileName)) return false;
  // It loads every feature, which most builds need not wait for.
  const { repeatsCheck } = await import("../../../pipeline/checks.js");
  const text = fs.existsSync(fileName) ? fs.readFileSync(fileName, "utf8") : "";
  const file = { fileName: String(fileName), text, isDeclarationFile: /\.d\.[cm]?ts$/.test(fileName) };
  return repeatsCheck({ code, file } as ts.Diagnostic);
}
