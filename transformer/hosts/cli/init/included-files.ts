// A checker such as `tsc --noEmit` or `vue-tsc` holds a source to its annotations only if it sees the generated file.
// Nothing imports that, so a config that reaches the source only by an import has to list it.
import path from "node:path";
import type ts from "typescript";
import { contextOf } from "../../../pipeline/workspace.js";
import type { Config } from "../../common/config.js";
import { relativeName } from "../../common/problem.js";
import { loadProject } from "../../common/project.js";
import type { Draft } from "./draft.js";

/** The sources that no pattern of the config selects. */
function unlistedSources(config: Config, hasPatterns: boolean): string[] {
  const options = { ...config.parsed.options, noLib: true, types: [] };
  const { workspace, program } = loadProject({ ...config, parsed: { ...config.parsed, options } });
  const listed = new Set(hasPatterns ? config.parsed.fileNames : []);
  const sources = [...contextOf(workspace, program).sources].filter((it) => !it.isDeclarationFile);
  return sources.map((it) => it.fileName).filter((it) => !listed.has(it));
}

export function includeGenerated(draft: Draft, configs: readonly Config[]): void {
  for (const config of configs.filter((it) => it.parsed.options.noEmit)) {
    const { fileName, parsed } = config;
    const { include, files } = parsed.raw as { include?: string[]; files?: string[] };
    if (!include && !files) continue;
    const topOf = (name: string): string => {
      const relative = path.relative(path.dirname(fileName), name).split(path.sep).join("/");
      return /^(\.\.\/)*([^/]+\/)?/.exec(relative)?.[0] ?? "";
    };
    const baseNames = (parsed.options["configFile"] as ts.TsConfigSourceFile | undefined)?.extendedSourceFiles ?? [];
    const isBase = (it: Config): boolean => baseNames.some((name) => path.resolve(name) === path.resolve(it.fileName));
    // Tests that lie among their base's sources will import them, if they do not yet.
    const [listed, tops] = [new Set(parsed.fileNames), new Set(parsed.fileNames.map(topOf))];
    const beside = configs
      .flatMap((it) => (isBase(it) ? it.parsed.fileNames : []))
      .filter((it) => !listed.has(it) && topOf(it) !== "" && tops.has(topOf(it)));
    const sources = [...unlistedSources(config, include !== undefined), ...beside];
    for (const top of new Set(sources.map(topOf))) {
      const pattern = top === "" || top.endsWith("../") ? `${top}*.covary.ts` : `${top}**/*.covary.ts`;
      const covering = [pattern, top.slice(0, -1), `${top}**/*`, `${top}**/*.ts`, "**/*", "**/*.ts", "."];
      if (include?.some((it) => covering.includes(it.replace(/^\.\/(?=.)|\/$/g, "")))) continue;
      // A generated file brings its source along, which may need another project's settings.
      const isAnothers = configs.some(
        (it) =>
          it !== config &&
          !isBase(it) &&
          it.parsed.fileNames.some((name) => sources.includes(name) && topOf(name) === top),
      );
      const own = (draft.json(fileName) as { include?: unknown }).include;
      const what = `added "${pattern}" to include`;
      if (isAnothers)
        draft.leave(
          `${relativeName(fileName)} imports sources from ${top || "./"} without their generated files. If it uses an annotated type from there, add that file's .covary.ts to its "include".`,
        );
      else if (Array.isArray(own)) draft.set(fileName, ["include", -1], pattern, what);
      else draft.set(fileName, ["include"], [...(include ?? []), pattern], what);
    }
  }
}
