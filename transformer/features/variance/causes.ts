// One writable property can break the signs of every type that holds it. That is one error, wherever it shows.
import type ts from "typescript";
import { memoized, perProgram, remember, type Context } from "../../core/compiler/context.js";
import { compareText } from "../../core/compiler/text.js";
import { isIgnored } from "../../core/diagnostics/ignore.js";
import { inFile } from "../../core/diagnostics/internal-error.js";
import { annotatedByFile } from "../../core/model/annotations.js";
import { declaredIn } from "../../core/model/declared.js";
import { traceViolation } from "./trace.js";
import { violationsOf, type Violation } from "./violations.js";

/** The writable property that makes a position invariant. One with a symbol for a key is the same in every type. */
function causeOf(cx: Context, violation: Violation): unknown {
  const label = violation.fault ? undefined : traceViolation(cx, violation).find((it) => it.sign === "=")?.label;
  const declaration = label?.kind === "writable" ? label.declaration : undefined;
  if (!declaration || cx.program.isSourceFileDefaultLibrary(declaration.getSourceFile())) return violation;
  const name = cx.ts.getNameOfDeclaration(declaration as ts.Declaration);
  const key = name && cx.ts.isComputedPropertyName(name) ? cx.checker.getTypeAtLocation(name.expression) : undefined;
  return key && key.flags & cx.ts.TypeFlags.UniqueESSymbol ? key : declaration;
}

/** Those that the user has not silenced. */
export const violationsIn = memoized((cx: Context, file: ts.SourceFile): readonly Violation[] => {
  const checked = cx.options.checkInOut
    ? declaredIn(cx, file).filter((it) => it.file === file)
    : annotatedByFile.get(cx, file);
  const all = (checked ?? []).flatMap((owner) => inFile(owner.node, () => violationsOf(cx, owner)));
  return all.filter((it) => !isIgnored(cx, "variance", it.at));
});

const sharersByFirst = perProgram((cx): ReadonlyMap<Violation, readonly Violation[]> => {
  const files = [...cx.sources].sort((a, b) => compareText(a.fileName, b.fileName));
  const byCause = new Map<unknown, Violation[]>();
  for (const it of files.flatMap((file) => violationsIn(cx, file)))
    remember(byCause, causeOf(cx, it), () => []).push(it);
  const isAtCause = (it: Violation): boolean => it.use.path[0]?.label.kind === "writable";
  const first = new Map<Violation, Violation[]>();
  for (const group of byCause.values()) {
    const head = group.find(isAtCause) ?? group[0];
    if (head)
      first.set(
        head,
        group.filter((it) => it !== head),
      );
  }
  return first;
});

/** The violations that this one is reported for. `undefined` if another is reported for it. */
export function sharersOf(cx: Context, violation: Violation): readonly Violation[] | undefined {
  return sharersByFirst(cx).get(violation);
}
