// Every rewrite, run over one file.
import type ts from "typescript";
import { memoized } from "../core/compiler/context.js";
import { note } from "../core/compiler/reads.js";
import type { SearchContext } from "../core/contract/search-rule.js";
import { inFile } from "../core/diagnostics/internal-error.js";
import { rewriteBranchings } from "../core/edits/branching.js";
import { dropMarkers } from "../core/edits/decorators.js";
import { Edits } from "../core/edits/edits.js";
import { cutLongChains } from "../core/edits/long-chains.js";
import type { SharedModule } from "../core/edits/shared-module.js";
import { piecesOf, sourceMapOf } from "../core/edits/to-text.js";
import { applyToTree } from "../core/edits/to-tree.js";
import { isFrameworkCode } from "../core/model/component-files.js";
import { runsOnLoad, writtenLoads, type Load } from "../core/model/loads.js";
import { withGeneratedAsCommonJs } from "./common-js-output.js";
import { FEATURES } from "./features.js";
import { withSharedModules } from "./shared-output.js";

/** `undefined` for a file that stays as it is. */
const editsOf = memoized((cx: SearchContext, file: ts.SourceFile): Edits | undefined =>
  inFile(file, () => {
    note(file);
    if (!cx.sources.has(file) || file.isDeclarationFile || !cx.ts.isExternalModule(file)) return undefined;
    if (cx.program.getSyntacticDiagnostics(file).length > 0) return undefined;
    const edits = new Edits(cx, file);
    dropMarkers(edits);
    for (const it of FEATURES) it.rewrite?.(cx, edits);
    // For ES5, `tsc` renames block-scoped variables by where they stood in the source.
    if ((cx.program.getCompilerOptions().target ?? cx.ts.ScriptTarget.ES2015) >= cx.ts.ScriptTarget.ES2015) {
      const plans = FEATURES.flatMap((it) => it.branchings?.(edits) ?? []).filter(
        ([call]) => !isFrameworkCode(cx.ts, call),
      );
      rewriteBranchings(edits, new Map(plans.sort(([a], [b]) => a.pos - b.pos || b.end - a.end)));
    }
    cutLongChains(edits);
    edits.dropUnusedSupport();
    return edits.isEmpty ? undefined : edits;
  }),
);

/** The rewritten source, still in TypeScript. */
export const rewrittenText = memoized((cx: SearchContext, file: ts.SourceFile) => {
  const edits = editsOf(cx, file);
  const pieces = edits && inFile(file, () => piecesOf(edits));
  return pieces && { code: pieces.map((it) => it.text).join(""), map: () => sourceMapOf(file, pieces) };
});

export function rewriteTransformer(cx: SearchContext): ts.TransformerFactory<ts.SourceFile> {
  return (context) => (file) => {
    const original = cx.ts.getOriginalNode(file, cx.ts.isSourceFile);
    const edits = editsOf(cx, original);
    return edits ? inFile(original, () => applyToTree(edits, file, context)) : file;
  };
}

/** The modules that a file's output imports, and that no source stands for. */
export const sharedModulesOf = (cx: SearchContext, file: ts.SourceFile): readonly SharedModule[] =>
  editsOf(cx, file)?.sharedModules ?? [];

/** Makes every emit of the program rewrite first, whoever asks for it. `byHost` is how an emit writes by default. */
export function rewriteOnEmit(cx: SearchContext, byHost?: ts.WriteFileCallback): void {
  const emit = cx.program.emit.bind(cx.program) as (...all: unknown[]) => ts.EmitResult;
  const written = new Set<SharedModule>();
  cx.program.emit = (file, given, token, onlyDeclarations, transformers, ...internal: unknown[]) => {
    const before = [rewriteTransformer(cx), ...(transformers?.before ?? [])];
    const own = given ?? byHost;
    const plain: ts.WriteFileCallback | undefined =
      own && ((name, text, ...rest) => own(name, withGeneratedAsCommonJs(name, text), ...rest));
    const isSharing = plain && cx.sharing === "files";
    const write = isSharing ? withSharedModules(cx, (it) => sharedModulesOf(cx, it), written, plain) : plain;
    return emit(file, write, token, onlyDeclarations, { ...transformers, before }, ...internal);
  };
}

/** What a file loads once it is rewritten, in order. */
export const loadsOf = memoized((cx: SearchContext, file: ts.SourceFile): readonly Load[] => {
  const edits = editsOf(cx, file);
  const added = edits?.addedFiles() ?? [];
  const calls = edits && added.length > 0 ? [...edits.replaced.keys(), ...edits.appended.keys()] : [];
  const neededAt = calls.find(
    (it) => cx.ts.isCallOrNewExpression(it) && !cx.ts.isDecorator(it.parent) && runsOnLoad(cx, it),
  );
  return [...writtenLoads(cx, file), ...added.map((it): Load => ({ file: it, by: "added", neededAt }))];
});
