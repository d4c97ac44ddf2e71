import type ts from "typescript";
import type { Context } from "../../core/compiler/context.js";
import type { Finding } from "../../core/diagnostics/finding.js";
import { annotatedByFile, annotationsOf } from "../../core/model/annotations.js";
import { isUsable } from "../../core/model/exports.js";
import { notExported } from "../../core/model/messages.js";

export function checkDeriveTargets(cx: Context, file: ts.SourceFile): Finding[] {
  return (annotatedByFile.get(cx, file) ?? []).flatMap((declared): Finding[] => {
    const [at] = annotationsOf(cx, declared)?.derive.values() ?? [];
    if (!at || isUsable(cx, declared)) return [];
    return [{ name: "bad-annotation", at, message: notExported(declared.name, "it has @derive") }];
  });
}
