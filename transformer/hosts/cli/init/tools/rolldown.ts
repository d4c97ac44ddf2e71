import path from "node:path";
import { hasFlag } from "../commands.js";
import { addToConfigs, buildsNothing, configText, namesTypeScript } from "../library-bundlers.js";
import { insert, type Recipe } from "../setup.js";

const ROLLDOWN = { name: "rolldown", entry: "covary/rolldown", key: "plugins" };
/** Not the usual name, since a config that is there has settings which these commands never read. */
const FOR_FLAGS = "rolldown.covary.config.mjs";
const TAKES_FILE = /^(-[oe]|--(input|file|external|\w+FileNames))$/;

export const rolldown: Recipe = (setup) => {
  addToConfigs(setup, ROLLDOWN);
  setup.editCommands(["rolldown"], (command) => {
    if (buildsNothing(command) || hasFlag(command, "-c", "--config") || !namesTypeScript(command)) return [];
    // With a config, Rolldown passes over an input that is not named as one, and writes a file in place of printing.
    const inputs = command.args.filter(
      (it, at) => /^[^-].*\.[cm]?[jt]sx?$/.test(it.value) && !TAKES_FILE.test(command.args[at - 1]?.value ?? ""),
    );
    const isPlain = !inputs.some((it) => /[*$]/.test(it.text)) && (inputs.length > 0 || hasFlag(command, "--input"));
    if (!isPlain || !hasFlag(command, "-o", "--file", "-d", "--dir")) {
      setup.draft.leave(
        `Give rolldown in the script "${command.script}" a config, with its input and with covary() from "${ROLLDOWN.entry}" in its plugins.`,
      );
      return [];
    }
    const name = path.join(command.folder, FOR_FLAGS);
    if (!setup.draft.exists(name))
      setup.draft.change(name, configText(ROLLDOWN), `created, with the plugin from "${ROLLDOWN.entry}"`);
    return [insert(command.name.end, ` -c ${FOR_FLAGS}`), ...inputs.map((it) => insert(it.pos, "--input "))];
  });
};
