// Next's config is wrapped as a whole, since its other wrappers hide the object.
import path from "node:path";
import { compiler } from "../../../common/bundled-compiler.js";
import { relativeName } from "../../../common/problem.js";
import { ConfigFile } from "../config-file.js";
import { lineEndOf } from "../draft.js";
import type { Recipe } from "../setup.js";

const ENTRY = "covary/next";
const FRESH = `import withCovary from "${ENTRY}";\n\nexport default withCovary({});\n`;

export function withWrapper(fileName: string, text: string): string | undefined {
  const config = new ConfigFile(fileName, text);
  if (config.mentions(ENTRY)) return text;
  const name = config.importDefault("withCovary", ENTRY);
  // A statement of the file itself replaces whatever was exported before it.
  const all = config.exported();
  const last = all.findLastIndex((it) => compiler.findAncestor(it, compiler.isStatement)?.parent === config.file);
  const exported = all.slice(Math.max(0, last));
  for (const it of exported) {
    config.insert(it.getStart(), `${name}(`);
    config.insert(it.end, ")");
  }
  if (exported.length > 0) return config.edited();
  for (const it of config.file.statements.filter(compiler.isFunctionDeclaration)) {
    const [first, second, third] = it.modifiers ?? [];
    if (!first || second?.kind !== compiler.SyntaxKind.DefaultKeyword || !it.body) continue;
    const pos = third?.getStart() ?? second.end + text.slice(second.end).search(/\S/);
    // A named function stays a declaration, since other code may call it.
    if (it.name) config.replace({ pos: first.getStart(), end: pos }, "");
    else config.insert(pos, `${name}(`);
    config.insert(it.end, it.name ? `${lineEndOf(text).repeat(2)}export default ${name}(${it.name.text});` : ");");
    return config.edited();
  }
  return undefined;
}

export const next: Recipe = (setup) => {
  const { draft } = setup;
  const commands = setup.commands("next").filter(({ args }) => /^(dev$|build$|-|$)/.test(args[0]?.value ?? ""));
  const configs = setup.configFiles(/^next\.config\.(m?[jt]s)$/);
  for (const it of configs) {
    const text = withWrapper(it, draft.read(it));
    if (text === undefined) draft.leave(`Wrap what ${relativeName(it)} exports in withCovary() from "${ENTRY}".`);
    else draft.change(it, text, `wrapped the config in withCovary() from "${ENTRY}"`);
  }
  if (configs.length > 0) return;
  // `next dev site` runs in that folder.
  const folders = commands.map(({ folder, args }) => {
    const named = args.slice(1).map((it) => path.resolve(folder, it.value));
    return named.find((it) => ["app", "pages", "src"].some((inner) => draft.exists(path.join(it, inner)))) ?? folder;
  });
  for (const it of new Set(folders))
    draft.change(path.join(it, "next.config.mjs"), FRESH, `made it, with withCovary() from "${ENTRY}"`);
};
