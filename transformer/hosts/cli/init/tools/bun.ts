// Bun takes covary from bunfig.toml, once for each way that it runs code, and from the options of `Bun.build`.
import path from "node:path";
import { relativeName } from "../../../common/problem.js";
import { valuesOf, type Command } from "../commands.js";
import type { Recipe, Setup } from "../setup.js";
import { withFirst } from "../toml-edits.js";
import { NO_REWRITE } from "./other-compilers.js";

const ENTRY = "covary/bun";
const SCRIPT = /\.[cm]?[jt]sx?$/;
const CALLS_BUILD = /\bBun\.build\(|\bbuild\b[^;]*from ["']bun["']/;

const verbOf = ({ args }: Command): string | undefined => args.find((it) => !it.value.startsWith("-"))?.value;
const filesOf = ({ args, folder }: Command): string[] =>
  args.filter(({ value }) => SCRIPT.test(value) || value.endsWith(".html")).map((it) => path.resolve(folder, it.value));

function addTo(setup: Setup, fileName: string, tables: readonly string[], key: string): void {
  const { draft } = setup;
  const place = tables.length > 0 ? `${key} under [${tables.join(".")}]` : key;
  const text = withFirst(draft.read(fileName), tables, key, ENTRY);
  if (text === undefined) draft.leave(`Add "${ENTRY}" as the first of ${place} in ${relativeName(fileName)}.`);
  else draft.change(fileName, text, `added "${ENTRY}" to ${place}`);
}

export const bun: Recipe = (setup) => {
  const { draft, folder } = setup;
  const commands = setup.commands("bun");
  const running = commands.filter((it) => verbOf(it) === "test" || (verbOf(it) !== "build" && filesOf(it).length > 0));
  // Where Bun only installs packages and starts scripts, other tools run the code.
  if (running.length > 0 || setup.has("@types/bun") || setup.has("bun-types")) {
    const named = running.map((it) => path.resolve(it.folder, valuesOf(it, "--config", "-c")[0] ?? "bunfig.toml"));
    const hasPages = setup.configFiles(/\.html$/).length > 0;
    for (const it of new Set([path.join(folder, "bunfig.toml"), ...named])) {
      addTo(setup, it, [], "preload");
      addTo(setup, it, ["test"], "preload");
      if (hasPages) addTo(setup, it, ["serve", "static"], "plugins");
    }
    const scripts = new Set([
      ...setup.configFiles(/^(build|bundle)([.-][\w-]+)*\.[cm]?[jt]s$/),
      ...running.flatMap(filesOf),
    ]);
    for (const it of scripts) if (CALLS_BUILD.test(draft.read(it))) setup.addPlugin(it, ENTRY);
  }
  setup.editCommands(["bun"], (command) => {
    if (verbOf(command) !== "build") return [];
    draft.leave(
      `'bun build' in the script "${command.script}" loads no plugins, so it ${NO_REWRITE}. Call Bun.build() from a script in its place, with covary() from "${ENTRY}" as its first plugin.`,
    );
    return setup.before(command, "covary generate");
  });
};
