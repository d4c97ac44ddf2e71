// ts-loader would type-check the rewritten text, which has lost its narrowing. So `tsc` takes the check over.
import type ts from "typescript";
import { compiler } from "../../../common/bundled-compiler.js";
import { relativeName } from "../../../common/problem.js";
import { hasFlag, type Command } from "../commands.js";
import { ConfigFile } from "../config-file.js";
import type { Setup } from "../setup.js";

const OPTION = "transpileOnly: true";
/** With one of these, a plain `tsc` would not check what the loader does. */
const OWN_PROJECT = [
  "configFile",
  "compilerOptions",
  "projectReferences",
  "onlyCompileBundledFiles",
  "appendTsSuffixTo",
];

/** Edits one mention of the loader, if that is needed. It says whether it could. */
function turnOff(config: ConfigFile, name: ts.StringLiteralLike): boolean {
  const isResolved = compiler.isCallExpression(name.parent) && name.parent.expression.getText() === "require.resolve";
  const loader = isResolved ? name.parent : name;
  const { parent } = loader;
  const key = compiler.isPropertyAssignment(parent) ? parent.name.getText().replace(/["']/g, "") : undefined;
  if (key === "use" || compiler.isArrayLiteralExpression(parent)) {
    config.insert(loader.getStart(), "{ loader: ");
    config.insert(loader.end, `, options: { ${OPTION} } }`);
    return true;
  }
  if (key !== "loader" || !compiler.isObjectLiteralExpression(parent.parent)) return false;
  const member = config.member(parent.parent, "options");
  if (member === "absent") return (config.insert(loader.end, `, options: { ${OPTION} }`), true);
  const options = member !== "unknown" && compiler.isPropertyAssignment(member) && config.resolved(member.initializer);
  if (!options || !compiler.isObjectLiteralExpression(options)) return false;
  const set = ["transpileOnly", "happyPackMode"]
    .map((it) => config.member(options, it))
    .filter((it) => it !== "absent");
  if (set.length > 0) return set.some((it) => it !== "unknown" && /:\s*true$/.test(it.getText()));
  if (OWN_PROJECT.some((it) => config.member(options, it) !== "absent")) return false;
  config.prepend(options, OPTION);
  return true;
}

const staysRunning = (command: Command): boolean =>
  command.program.endsWith("server") || hasFlag(command, "serve", "server", "s", "dev", "watch", "w", "--watch", "-w");

export function moveTypeCheck(setup: Setup, fileName: string, programs: readonly string[]): void {
  const { draft } = setup;
  const config = new ConfigFile(fileName, draft.read(fileName));
  // ts-loader sees that plugin, and then only transpiles.
  if (config.mentions("fork-ts-checker-webpack-plugin")) return;
  const names = config.all(compiler.isStringLiteralLike).filter((it) => it.text === "ts-loader");
  const isDone = names.every((it) => turnOff(config, it));
  if (isDone && config.edited() === config.text) return;
  const builds = setup.commands(...programs).filter((it) => !staysRunning(it));
  const declares = setup.configs.some((it) => it.parsed.options.declaration ?? it.parsed.options.composite);
  if (!isDone || declares || builds.length === 0) {
    const job = declares ? "check types and write declarations" : "check types";
    return draft.leave(
      `Set ${OPTION} for ts-loader in ${relativeName(fileName)}, and ${job} with tsc. Until then it reports false errors in the code that covary has rewritten.`,
    );
  }
  draft.change(fileName, config.edited(), "ts-loader only transpiles, and tsc checks types before a build");
  const isChecked = ({ script }: Command): boolean => setup.commands("tsc", "tspc").some((it) => it.script === script);
  setup.editCommands(programs, (it) => (staysRunning(it) || isChecked(it) ? [] : setup.before(it, "tsc --noEmit")));
}
