import type ts from "typescript";
import type { Context } from "../compiler/context.js";
import type { Finding } from "../diagnostics/finding.js";
import { annotatedByFile, annotationsOf } from "../model/annotations.js";
import { isUsable } from "../model/exports.js";
import { notExported } from "../model/messages.js";

export function checkDeriveTargets(cx: Context, file: ts.SourceFile): Finding[] {
  return (annotatedByFile(cx).get(file) ?? []).flatMap((declared): Finding[] => {
    const [at] = annotationsOf(cx, declared)?.derive.values() ?? [];
    if (!at || isUsable(cx, declared)) return [];
    return [{ name: "bad-annotation", at, message: notExported(declared.name, "it has @derive") }];
  });
}
