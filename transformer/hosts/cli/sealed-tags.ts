// `@sealed` is also a TSDoc tag, so a project may hold some before it has heard of covary.
import { counted, listedBriefly } from "../../core/diagnostics/wording.js";
import { isExcluded } from "../../core/model/exclusion.js";
import { isGeneratedName } from "../../core/model/generated-files.js";
import { tagsIn } from "../../core/model/raw-annotations.js";
import { contextOf } from "../../pipeline/workspace.js";
import { compiler } from "../common/bundled-compiler.js";
import type { Config } from "../common/config.js";
import { loadProject } from "../common/project.js";
import { relativeName } from "./report.js";

export function sealedTagNotice(configs: readonly Config[]): string[] {
  const counts = new Map<string, number>();
  for (const config of configs) {
    const tagged = config.parsed.fileNames.filter(
      (it) => !isGeneratedName(it) && compiler.sys.readFile(it)?.includes("@sealed"),
    );
    if (tagged.length === 0) continue;
    // Tags are read from the text, so these files need neither their imports nor the standard library.
    const options = { ...config.parsed.options, noResolve: true, noLib: true, types: [] };
    const { workspace, program } = loadProject({ ...config, parsed: { ...config.parsed, fileNames: tagged, options } });
    const cx = contextOf(workspace, program);
    for (const file of [...cx.sources].filter((it) => !isExcluded(cx, it))) {
      const { length } = tagsIn(cx, file).filter((it) => it.name === "sealed");
      if (length > 0) counts.set(relativeName(file.fileName), length);
    }
  }
  if (counts.size === 0) return [];
  const total = [...counts.values()].reduce((sum, it) => sum + it);
  return [
    `Found ${counted(total, "@sealed tag")}, in ${listedBriefly([...counts.keys()], "file")}. covary enforces each. ` +
      `Where one is only TSDoc, add its file to "exclude" in covary's entry in compilerOptions.plugins.`,
  ];
}
