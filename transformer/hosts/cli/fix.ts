// `covary fix`.
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { toDiagnostic } from "../../core/diagnostics/finding.js";
import { BY_FIX, counted } from "../../core/diagnostics/wording.js";
import { UsageError } from "../../pipeline/options.js";
import { ownershipOf } from "../../pipeline/ownership.js";
import { compiler } from "../common/bundled-compiler.js";
import { findConfig, loadConfig, loadConfigs, type Config } from "../common/config.js";
import { applyChanges } from "../common/disk.js";
import { unfixableErrorsOf } from "../common/drift/syntax-errors.js";
import { formatPlain } from "../common/format.js";
import { errorsOf, loadProject } from "../common/project.js";
import { encodingOf } from "./encoding.js";
import type { Draft } from "./fix-draft.js";
import { repair } from "./fix-rounds.js";
import { EXIT, type Flags } from "./flags.js";
import { dependencyNotice } from "./library.js";
import { progress, relativeName } from "./report.js";

export function fix(flags: Flags): number {
  const configs = withLinkedConfigs(loadConfigs(findConfig(flags.project)));
  const { draft, originals, made, refused, entries } = repair(configs);
  progress("");
  if (flags.dryRun) {
    for (const [name, text] of originals) process.stdout.write(diffOf(name, text, draft.texts.get(name) ?? text));
  } else {
    applyChanges(new Map([...originals].map(([name, text]) => [name, encoded(name, text, draft)])));
    for (const it of draft.analyses) applyChanges(it.changes);
  }

  // Beside a diff, the standard output holds nothing else, so that it can be piped.
  const print = (text: string): void => (flags.dryRun ? console.error(text) : console.log(text));
  const section = (title: string, lines: readonly string[]): void =>
    void (lines.length > 0 && print([title, ...lines].join("\n")));
  const syntax = draft.analyses.flatMap((it) => errorsOf({ ...it, findings: [] }));
  const isHeldUp = syntax.length === 0 && draft.findings.some(({ fix }) => fix && "sets" in fix);
  const tooNew = (isHeldUp ? draft.analyses : []).flatMap(({ cx }) => unfixableErrorsOf(cx));
  const left = compiler.sortAndDeduplicateDiagnostics([
    ...syntax,
    ...tooNew,
    ...draft.findings.map((it) => toDiagnostic(compiler, { ...it, message: it.message.replaceAll(BY_FIX, "") })),
  ]);
  section("Changed:", flags.dryRun ? [] : made.map((it) => `  ${it}`));
  section(
    "Tried, but not kept:",
    refused.map((it) => `  ${it}`),
  );
  section(
    "Before you publish:",
    [...new Set(entries.flatMap(dependencyNotice))].map((it) => `  ${it}`),
  );
  section("Left for you:", left.map(formatPlain));
  const edits = `${counted(made.length, "edit")} ${flags.dryRun ? "to make" : "made"} in ${counted(originals.size, "file")}`;
  console.error(`covary: ${edits}, ${counted(left.length, "error")} left.`);
  return left.length > 0 ? EXIT.errors : EXIT.clean;
}

/** Those that others use come first. */
function withLinkedConfigs(configs: readonly Config[], seen = new Set(configs.map((it) => it.fileName))): Config[] {
  return configs.flatMap((config) => {
    const { workspace, program } = loadProject(config);
    const linked = ownershipOf(workspace, program).linked.filter((it) => !seen.has(it) && seen.add(it));
    return [
      ...withLinkedConfigs(
        linked.map((it) => loadConfig(it)),
        seen,
      ),
      config,
    ];
  });
}

function diffOf(fileName: string, before: string, after: string): string {
  // `patch` ends a name at a space, unless a tab follows it.
  const name = relativeName(fileName).replace(/ .*/, "$&\t");
  const mark = encodingOf(fileName, before)?.("").toString() === "\uFEFF" ? "\uFEFF" : "";
  return createTwoFilesPatch(`a/${name}`, `b/${name}`, mark + before, mark + after, undefined, undefined, {
    context: 3,
    headerOptions: FILE_HEADERS_ONLY,
  });
}

function encoded(fileName: string, stored: string, draft: Draft): Uint8Array {
  const encode = encodingOf(fileName, stored);
  if (!encode)
    throw new UsageError(`${relativeName(fileName)} changed while covary was reading it. Run 'covary fix' again.`);
  return encode(draft.texts.get(fileName) ?? stored);
}
