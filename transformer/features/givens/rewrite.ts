// Passes the arguments that calls leave out.
import path from "node:path";
import type ts from "typescript";
import { perProgram, remember } from "../../core/compiler/context.js";
import type { SearchContext } from "../../core/contract/search-rule.js";
import { inFile } from "../../core/diagnostics/internal-error.js";
import { Edits } from "../../core/edits/edits.js";
import { SUPPORT_MODULE } from "../../core/printing/scope.js";
import { audiencesOf, shareableIn } from "./audiences.js";
import { argumentsOf, filledCallsIn } from "./filled-calls.js";
import { dryRuns, Filler, instanceFor } from "./filler.js";
import { Holders, withImports, type Holder } from "./holders.js";

/** Each file is filled once to see what it asks of the shared modules, which can only then be written and named. */
const sharingOf = perProgram((cx: SearchContext) => {
  const holders = new Holders(cx);
  const used = new Map<ts.SourceFile, Set<Holder>>();
  const audiences = new Set(audiencesOf(cx).values());
  for (const file of new Set([...audiences].flatMap((it) => it.files))) {
    const own = remember(used, file, () => new Set<Holder>());
    const links = holders.linksOf((it) => own.add(it) && "shared");
    inFile(file, () => fill(cx, new Filler(new Edits(cx, file), links)));
  }
  holders.finish();
  return { holders, used };
});

export function fillCalls(cx: SearchContext, edits: Edits): void {
  const { file } = edits;
  const used = shareableIn(cx, file).length > 0 ? sharingOf(cx).used.get(file) : undefined;
  if (!used?.size) return fill(cx, new Filler(edits));
  const [all, folder] = [withImports(used), path.posix.dirname(file.fileName)];
  // The file loads the user's modules itself, as it would with its own copy. So their order stays, and no cycle of
  // imports can run a test while its shared module is half loaded.
  if (all.some((it) => it.loadsOthers)) edits.loadAsWell(dryRuns(cx, file).edits);
  // What loads none goes first, where even a function that a cycle calls early finds it.
  edits.importFirst(SUPPORT_MODULE);
  for (const it of used) if (!it.loadsOthers) edits.importFirst(it.specifierFrom(folder));
  edits.sharedModules.push(...all.map((it) => it.module));
  fill(
    cx,
    new Filler(
      edits,
      sharingOf(cx).holders.linksOf((it) => edits.moduleName(it.specifierFrom(folder))),
    ),
  );
}

function fill(cx: SearchContext, filler: Filler): void {
  const { edits } = filler;
  for (const { call, usings, isSummon } of filledCallsIn(cx, edits.file)) {
    const given = argumentsOf(cx, call);
    const added: string[] = [];
    for (const using of usings) {
      const [{ position }, found] = [using, instanceFor(cx, call, using)];
      if (!found) continue;
      const direct = found.how.is === "rule" ? found.how.recipe.directCall?.(cx, call, found) : undefined;
      if (direct) {
        edits.replaced.set(call, `${filler.codeFor(call, found, direct.callee)}(${edits.embed(direct.argument)})`);
        continue;
      }
      const code = filler.codeFor(call, found);
      const replaced = isSummon ? call : given[position];
      if (replaced) edits.replaced.set(replaced, code);
      else added[position - given.length] = code;
    }
    if (added.length > 0) edits.appended.set(call, Array.from(added, (it) => it ?? "void 0").join(", "));
  }
  for (const it of filler.module.texts) edits.hoisted.push(it);
}
