// Which files need which instances. Those that the very same files need go in one module, as a bundler splits chunks,
// so nothing is there twice and no file loads what it has no use for.
import type ts from "typescript";
import { componentsFrom } from "../../core/compiler/components.js";
import { fileNamed, grouped, memoized, perProgram, remember } from "../../core/compiler/context.js";
import { fact, fileResult } from "../../core/compiler/facts.js";
import { packageFolderOf } from "../../core/compiler/program-internals.js";
import { note } from "../../core/compiler/reads.js";
import { compareText } from "../../core/compiler/text.js";
import { typeArguments } from "../../core/compiler/types.js";
import type { Instance } from "../../core/contract/instance.js";
import type { SearchContext } from "../../core/contract/search-rule.js";
import { baseName } from "../../core/diagnostics/finding.js";
import { isSame } from "./declarations.js";
import { isLocal } from "./emitter.js";
import { filledCallsIn } from "./filled-calls.js";
import { instanceFor } from "./filler.js";

/** In parts. Below the first, the import is as long as the code. Below the second, too little is saved for a file. */
const [LEAST_SIZE, LEAST_SAVING] = [4, 24];

const isWorthSharing = (size: number, others: number): boolean => size >= LEAST_SIZE && size * others >= LEAST_SAVING;

export interface Audience {
  /** In the order of their names. */
  readonly files: readonly [ts.SourceFile, ...ts.SourceFile[]];
  /** Whether its instances need no other module. They are kept apart from the rest, so that they can load first. */
  readonly isPure: boolean;
}

/** The instances that a file needs, at any depth, and that another module could hold for it. */
export const shareableIn = memoized((cx: SearchContext, file: ts.SourceFile): readonly Instance[] => {
  const calls = filledCallsIn(cx, file);
  if (calls.length === 0 || formatOf(cx, file) === undefined) return [];
  const reached = new Set(calls.flatMap(({ call, usings }) => usings.flatMap((it) => instanceFor(cx, call, it) ?? [])));
  for (const it of reached) for (const next of it.needs) reached.add(next);
  return [...reached].filter((it) => it.how.is === "rule" && it.how.recipe.isShareable && !isLocal(it));
});

/** Equal instances have the same label, though so may others. */
function labelOf(cx: SearchContext, { goal, needs }: Instance): string {
  const [subject] = typeArguments(cx, goal);
  const symbol = subject?.aliasSymbol ?? subject?.getSymbol();
  const [declaration] = symbol?.declarations ?? [];
  const name = symbol && symbol.flags & cx.ts.SymbolFlags.Type && !symbol.name.startsWith("__") ? symbol.name : "";
  return `${needs.length} ${name} ${baseName(declaration?.getSourceFile().fileName ?? "")}`;
}

const labelsIn = fileResult("shareable", (cx: SearchContext, file): readonly string[] =>
  cx.program.getSyntacticDiagnostics(file).length > 0 ? [] : shareableIn(cx, file).map((it) => labelOf(cx, it)),
);

/** In the order of their names. An edit to any other file leaves the audiences as they are. */
const sharers = fact("sharers", (cx: SearchContext) =>
  [...cx.sources].filter((it) => labelsIn(cx, it).length > 0).sort((a, b) => compareText(a.fileName, b.fileName)),
);

const filesByLabel = perProgram((cx: SearchContext) =>
  grouped(
    sharers(cx).flatMap((it) => [...new Set(labelsIn(cx, it))]),
    (it) => it,
  ),
);

/** By the labels alone, which are kept. So a file that has little in common with others needs no search in them. */
export const mayShare = fact("may share", (cx: SearchContext, fileName): boolean => {
  const file = fileNamed(cx, fileName);
  const others = (label: string): number => (filesByLabel(cx).get(label)?.length ?? 1) - 1;
  let size = 0;
  return (file ? labelsIn(cx, file) : [])
    .toSorted((a, b) => others(b) - others(a))
    .some((it) => isWorthSharing((size += parseInt(it)), others(it)));
});

/** Only files of one package and module format can import the same module. `undefined` for a file that shares nothing. */
function formatOf({ ts, program, sharing }: SearchContext, file: ts.SourceFile): string | undefined {
  const { module, outFile, outDir, allowJs, checkJs } = program.getCompilerOptions();
  const { None, AMD, UMD, System } = ts.ModuleKind;
  if (!sharing || file.isDeclarationFile || !ts.isExternalModule(file)) return undefined;
  const format = /\.([cm])ts$/.exec(file.fileName)?.[1] ?? "";
  if (sharing === "virtual") return format === "c" ? undefined : "";
  const isOneFile = outFile !== undefined || [None, AMD, UMD, System].some((it) => it === module);
  const wouldBeInput = outDir === undefined && (allowJs ?? checkJs) === true;
  return isOneFile || wouldBeInput ? undefined : `${format} ${file.impliedNodeFormat} ${packageFolderOf(file)}`;
}

function impureAmong(roots: readonly Instance[]): ReadonlySet<Instance> {
  const impure = new Set<Instance>();
  const imports = ({ how, needs }: Instance): boolean =>
    how.is === "given" || how.recipe.importsValue === true || needs.some((it) => impure.has(it));
  for (const group of componentsFrom(roots, (it) => it.needs))
    if (group.some(imports)) for (const it of group) impure.add(it);
  return impure;
}

interface Use {
  readonly instance: Instance;
  readonly format: string | undefined;
  readonly files: Set<ts.SourceFile>;
  /** Each file's search has found the instance by itself. */
  readonly copies: Instance[];
}

/** The audience of each instance that is worth sharing. No two files have an instance in common, only equal ones. */
export const audiencesOf = perProgram((cx: SearchContext): ReadonlyMap<Instance, Audience> => {
  const byGoal = new Map<ts.Type, Use[]>();
  for (const file of sharers(cx)) {
    note(file);
    const format = formatOf(cx, file);
    for (const instance of shareableIn(cx, file)) {
      const uses = remember(byGoal, instance.goal, () => []);
      const known = uses.find((it) => it.format === format && isSame(it.instance, instance));
      const use = known ?? { instance, format, files: new Set(), copies: [] };
      if (!known) uses.push(use);
      use.files.add(file);
      use.copies.push(instance);
    }
  }
  const groups = new Map<string, Use[]>();
  const all = [...byGoal.values()].flat();
  const impure = impureAmong(all.map((it) => it.instance));
  for (const use of all) {
    const key = [impure.has(use.instance), ...[...use.files].map((it) => it.fileName)].join("\n");
    remember(groups, key, () => []).push(use);
  }
  const audiences = new Map<Instance, Audience>();
  for (const uses of groups.values()) {
    const [first, ...others] = uses[0]?.files ?? [];
    const size = uses.reduce((total, it) => total + it.instance.needs.length, 0);
    if (!first || !isWorthSharing(size, others.length)) continue;
    const audience: Audience = { files: [first, ...others], isPure: !uses.some((it) => impure.has(it.instance)) };
    for (const use of uses) for (const it of use.copies) audiences.set(it, audience);
  }
  return audiences;
});
