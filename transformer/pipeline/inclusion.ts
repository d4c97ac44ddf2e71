// A generated file does nothing unless the compiler sees it: in the project itself, and in the package's consumers.
import path from "node:path";
import type ts from "typescript";
import { emitsDeclarations, type Context } from "../core/compiler/context.js";
import { baseName, startOf, type Finding, type Fix } from "../core/diagnostics/finding.js";
import { generatedNameOf } from "../core/model/generated-files.js";
import { specifiersIn } from "../core/model/loads.js";
import { entriesOf, manifestAbove, packagesIn, stringsIn } from "../core/model/manifest.js";
import { relativeSpecifier } from "../core/printing/specifiers.js";
import type { Analysis } from "./analyze.js";
import type { Workspace } from "./workspace.js";

export function excludedFindings(analysis: Analysis, roots: readonly string[]): Finding[] {
  const { cx } = analysis;
  const listed = roots.flatMap((it) => cx.program.getSourceFile(it) ?? []);
  if (unreached(analysis, cx.sources, new Set(listed)).length === 0) return [];
  const reached = closureOf(cx, listed, () => true);
  return unreached(analysis, cx.sources, reached).map(([source, generated]) => ({
    name: "stale-generated",
    at: startOf(source),
    message: `${baseName(generated.fileName)} is not part of the project, so 'tsc' would not enforce this file's annotations. Add it to "files" or "include" in tsconfig.json.`,
  }));
}

export function unpublishedFindings(workspace: Workspace, analysis: Analysis, configName: string): Finding[] {
  const { cx } = analysis;
  if (analysis.files.size === 0) return [];
  // A plain import may be dropped from the declaration file, so only these surely lead on.
  const survives = (statement: ts.Node): boolean => !cx.ts.isImportDeclaration(statement) || !statement.importClause;
  return entryPoints(workspace, cx, configName).flatMap((entry) => {
    const published = closureOf(cx, [entry], survives);
    return unreached(analysis, published, published).map(([source, generated]): Finding => {
      const specifier = relativeSpecifier(cx, entry, generated.fileName);
      const line = `export * from "${specifier}";`;
      const message = `${baseName(generated.fileName)} does not reach this package's consumers, so they would lose this file's annotations. Add this line to ${baseName(entry.fileName)}: ${line}`;
      const fix: Fix = { is: "add-export", sets: [[{ is: "re-export", node: entry, specifier }]] };
      return { name: "stale-generated", at: startOf(source), message, fix };
    });
  });
}

function unreached(
  { cx, files }: Analysis,
  sources: ReadonlySet<ts.SourceFile>,
  reached: ReadonlySet<ts.SourceFile>,
): [ts.SourceFile, ts.SourceFile][] {
  return [...sources].flatMap((source) => {
    const name = generatedNameOf(source.fileName);
    const generated = files.get(name) === undefined ? undefined : cx.program.getSourceFile(name);
    return generated && !reached.has(generated) ? [[source, generated]] : [];
  });
}

function closureOf(
  cx: Context,
  roots: readonly ts.SourceFile[],
  follows: (statement: ts.Node) => boolean,
): Set<ts.SourceFile> {
  const reached = new Set(roots);
  for (const file of reached) {
    for (const specifier of specifiersIn(cx, file)) {
      const target = cx.checker.getSymbolAtLocation(specifier)?.declarations?.find(cx.ts.isSourceFile);
      if (target && !target.isDeclarationFile && follows(specifier.parent)) reached.add(target);
    }
  }
  return reached;
}

const DECLARING = ["tsdown", "tsup", "rollup-plugin-dts", "rolldown-plugin-dts", "vite-plugin-dts", "unplugin-dts"];

/** The sources that the nearest package.json names, or whose output it names, if others get types from them. */
function entryPoints(workspace: Workspace, cx: Context, configName: string): ts.SourceFile[] {
  const manifest = manifestAbove((it) => workspace.read(it), configName);
  if (!manifest) return [];
  const { fields } = manifest;
  const stem = (name: string): string => path.resolve(name).replace(/(\.d)?\.[cm]?[jt]sx?$/, "");
  const sources = [...cx.sources].filter((it) => !it.isDeclarationFile);
  const parsed = { options: cx.program.getCompilerOptions(), fileNames: sources.map((it) => it.fileName), errors: [] };
  const named = entriesOf(manifest);
  const tools = [...packagesIn(manifest, "devDependencies"), ...stringsIn([fields["scripts"]]).join(" ").split(" ")];
  const isBundled = tools.some((it) => DECLARING.includes(it));
  const hasTypes =
    stringsIn([fields["types"], fields["typings"], fields["exports"]]).some((it) => /\.[cm]?tsx?$/.test(it)) ||
    // tsdown writes `exports` itself, and leaves the declarations to be found beside each output.
    (tools.includes("tsdown") && fields["exports"] !== undefined);
  const isSource = named.some((it) => /(?<!\.d)\.[cm]?tsx?$/.test(it));
  if (!emitsDeclarations(cx) && !(hasTypes && (isBundled || isSource))) return [];
  const byStem = new Map(sources.map((it) => [stem(it.fileName), it]));
  for (const file of sources)
    for (const it of cx.ts.getOutputFileNames(parsed, file.fileName, false)) byStem.set(stem(it), file);
  // A bundler does not go by `outDir`. It names an output after its entry, which is nearly always in `src`.
  const folder = path.posix.dirname(manifest.fileName);
  const likeliest = (name: string): string =>
    path.join(folder, path.posix.relative(folder, name).replace(/^[^/]+\/((esm?|cjs|types)\/)?/, "src/"));
  const sourceOf = (name: string): ts.SourceFile | undefined =>
    byStem.get(stem(name)) ?? (isBundled ? byStem.get(stem(likeliest(name))) : undefined);
  return [...new Set(named.flatMap((it) => sourceOf(it) ?? []))];
}
