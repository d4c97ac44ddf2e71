// Passes the arguments that calls leave out.
import path from "node:path";
import type ts from "typescript";
import { remember } from "../../core/compiler/context.js";
import { dearFact, fileFact } from "../../core/compiler/facts.js";
import type { SearchContext } from "../../core/contract/search-rule.js";
import { inFile } from "../../core/diagnostics/internal-error.js";
import { Edits } from "../../core/edits/edits.js";
import { SUPPORT_MODULE } from "../../core/printing/scope.js";
import { audiencesOf, mayShare, shareableIn } from "./audiences.js";
import type { Links } from "./emitter.js";
import { argumentsOf, filledCallsIn } from "./filled-calls.js";
import { dryRuns, Filler, instanceFor } from "./filler.js";
import { Holders, withImports, type Holder } from "./holders.js";

interface Share {
  readonly holders: Holders;
  readonly used: readonly Holder[];
  /** What the file calls each instance that it asks for, if that is shared. */
  readonly names: readonly (string | undefined)[];
}

/** Each file is filled once to see what it asks of the shared modules, which can only then be written and named. */
function sharesIn(cx: SearchContext): ReadonlyMap<ts.SourceFile, Share> {
  const audiences = audiencesOf(cx);
  const holders = new Holders(cx, audiences);
  const shares = new Map<ts.SourceFile, Share>();
  for (const file of new Set([...new Set(audiences.values())].flatMap((it) => it.files))) {
    const [used, names] = [new Map<Holder, string>(), new Array<string | undefined>()];
    const links = holders.linksOf((it) => remember(used, it, () => `shared${used.size}`));
    const noting: Links = (...request) => names[names.push(links(...request)) - 1];
    inFile(file, () => fill(cx, new Filler(new Edits(cx, file), noting)));
    if (used.size > 0) shares.set(file, { holders, used: [...used.keys()], names });
  }
  holders.finish();
  return shares;
}

function gistOf(share: Share | undefined): unknown {
  const modules = withImports(share?.used ?? []).map((it) => [it.module, it.loadsOthers]);
  return share && [share.names, share.used.map((it) => it.module.name), modules];
}

const allShares = dearFact("all shares", sharesIn, (all) => [...all].map(([file, it]) => [file.fileName, gistOf(it)]));
const shareOf = fileFact("share", (cx: SearchContext, file) => allShares(cx).get(file), gistOf);

export function fillCalls(cx: SearchContext, edits: Edits): void {
  const { file } = edits;
  const share = shareableIn(cx, file).length > 0 && mayShare(cx, file.fileName) ? shareOf(cx, file) : undefined;
  if (!share) {
    fill(cx, new Filler(edits));
    // A cycle of imports may run a test before this file's later imports are done.
    if (edits.hoisted.some((it) => it.includes(".fuel."))) edits.importFirst(SUPPORT_MODULE);
    return;
  }
  const { holders, used } = share;
  const [all, folder] = [withImports(used), path.posix.dirname(file.fileName)];
  // The file loads the user's modules itself, as it would with its own copy. So their order stays, and no cycle of
  // imports can run a test while its shared module is half loaded.
  if (all.some((it) => it.loadsOthers)) edits.loadAsWell(dryRuns(cx, file).filler.edits);
  // What loads none goes first, where even a function that a cycle calls early finds it.
  edits.importFirst(SUPPORT_MODULE);
  for (const it of used) if (!it.loadsOthers) edits.importFirst(it.specifierFrom(folder));
  edits.sharedModules.push(...all.map((it) => it.module));
  fill(
    cx,
    new Filler(
      edits,
      holders.linksOf((it) => edits.moduleName(it.specifierFrom(folder))),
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
