// Nest lays a bundler's config over its own, so a list of plugins there has to keep Nest's.
import type ts from "typescript";
import { compiler } from "../../../common/bundled-compiler.js";
import { relativeName } from "../../../common/problem.js";
import { prependTo } from "../config-edits.js";
import { ConfigFile } from "../config-file.js";
import type { Setup } from "../setup.js";

const ENTRY = "covary/webpack";

export function withNestPlugin(fileName: string, text: string): string | undefined {
  const config = new ConfigFile(fileName, text);
  if (config.mentions(ENTRY)) return text;
  const plugin = `${config.importDefault("covary", ENTRY)}()`;
  const add = (object: ts.ObjectLiteralExpression): boolean => {
    if (typeof config.member(object, "plugins") !== "string") return prependTo(config, object, "plugins", plugin);
    const isExported = config.exported().includes(object);
    const given = compiler.findAncestor(object, compiler.isFunctionLike)?.parameters[0]?.name;
    const name = isExported ? "nestDefaults" : given && compiler.isIdentifier(given) ? given.text : undefined;
    const spreads = object.properties.filter(compiler.isSpreadAssignment);
    if (name === undefined || spreads.some((it) => it.expression.getText() !== name)) return false;
    if (isExported) config.insert(object.getStart(), `(${name}) => (`);
    const [member, last] = [`plugins: [${plugin}, ...${name}.plugins]`, spreads.at(-1)];
    if (last) config.insert(last.end, `, ${member}`);
    else config.prepend(object, member);
    if (isExported) config.insert(object.end, ")");
    return true;
  };
  return config.objects()?.every(add) ? config.edited() : undefined;
}

export function addNestPlugin({ draft, manifest }: Setup, fileName: string): void {
  const exporting = manifest["type"] === "module" ? "export default" : "module.exports =";
  const before = draft.exists(fileName) ? draft.read(fileName) : `${exporting} (options) => ({ ...options });\n`;
  const text = withNestPlugin(fileName, before);
  if (text !== undefined) draft.change(fileName, text, `added the plugin from "${ENTRY}"`);
  else draft.leave(`Add covary() from "${ENTRY}" as the first of the plugins in ${relativeName(fileName)}.`);
}
