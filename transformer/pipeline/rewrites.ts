// Every rewrite, run over one file.
import type ts from "typescript";
import { memoized, type Context } from "../compiler/context.js";
import { inFile } from "../diagnostics/internal-error.js";
import { fillCalls } from "../givens/rewrite.js";
import { matchPlans } from "../match/rewrite.js";
import { rewriteBranchings } from "../rewrite/branching.js";
import { dropMarkers } from "../rewrite/decorators.js";
import { Edits } from "../rewrite/edits.js";
import { piecesOf, sourceMapOf } from "../rewrite/to-text.js";
import { applyToTree } from "../rewrite/to-tree.js";
import { sealedPlans } from "../sealed/rewrite.js";

/** `undefined` for a file that stays as it is. */
const editsOf = memoized((cx: Context, file: ts.SourceFile): Edits | undefined =>
  inFile(file, () => {
    if (!cx.sources.has(file) || file.isDeclarationFile || !cx.ts.isExternalModule(file)) return undefined;
    if (cx.program.getSyntacticDiagnostics(file).length > 0) return undefined;
    const edits = new Edits(cx, file);
    dropMarkers(edits);
    fillCalls(edits);
    // For ES5, `tsc` renames block-scoped variables by where they stood in the source.
    if ((cx.program.getCompilerOptions().target ?? cx.ts.ScriptTarget.ES2015) >= cx.ts.ScriptTarget.ES2015) {
      const plans = [...matchPlans(edits), ...sealedPlans(edits)];
      rewriteBranchings(edits, new Map(plans.sort(([a], [b]) => a.pos - b.pos || b.end - a.end)));
    }
    return edits.isEmpty ? undefined : edits;
  }),
);

/** The rewritten source, still in TypeScript. */
export const rewrittenText = memoized((cx: Context, file: ts.SourceFile) => {
  const edits = editsOf(cx, file);
  const pieces = edits && inFile(file, () => piecesOf(edits));
  return pieces && { code: pieces.map((it) => it.text).join(""), map: () => sourceMapOf(file, pieces) };
});

export function rewriteTransformer(cx: Context): ts.TransformerFactory<ts.SourceFile> {
  return (context) => (file) => {
    const original = cx.ts.getOriginalNode(file, cx.ts.isSourceFile);
    const edits = editsOf(cx, original);
    return edits ? inFile(original, () => applyToTree(edits, file, context)) : file;
  };
}

/** Makes every emit of the program rewrite first, whoever asks for it. */
export function rewriteOnEmit(cx: Context): void {
  const emit = cx.program.emit.bind(cx.program) as (...all: unknown[]) => ts.EmitResult;
  cx.program.emit = (file, write, token, onlyDeclarations, transformers, ...internal: unknown[]) => {
    const before = [rewriteTransformer(cx), ...(transformers?.before ?? [])];
    return emit(file, write, token, onlyDeclarations, { ...transformers, before }, ...internal);
  };
}
