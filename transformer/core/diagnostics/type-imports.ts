import { remember } from "../compiler/context.js";
import { compareText, quote } from "../compiler/text.js";
import type { TypeImport } from "./finding.js";

/** One line for each module. */
export function importLines(imports: readonly TypeImport[]): string[] {
  const byModule = new Map<string, Set<string>>();
  for (const { specifier, name, as } of imports)
    remember(byModule, specifier, () => new Set<string>()).add(name === as ? name : `${name} as ${as}`);
  return [...byModule]
    .sort(([a], [b]) => compareText(a, b))
    .map(
      ([specifier, names]) => `import type { ${[...names].sort(compareText).join(", ")} } from ${quote(specifier)};`,
    );
}
