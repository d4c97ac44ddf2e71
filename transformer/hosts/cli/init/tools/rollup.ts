import { hasFlag, valuesOf } from "../commands.js";
import { addToConfigs, buildsNothing, namesTypeScript } from "../library-bundlers.js";
import { insert, type Recipe } from "../setup.js";

const ENTRY = "covary/rollup";

export const rollup: Recipe = (setup) => {
  addToConfigs(setup, { name: "rollup", entry: ENTRY, key: "plugins" });
  setup.editCommands(["rollup"], (command) => {
    // Short flags can be joined, as in `-cw`.
    const hasConfig = hasFlag(command, "--config") || command.args.some((it) => /^-[a-z]*c[a-z]*$/.test(it.value));
    const isThere = valuesOf(command, "-p", "--plugin").includes(ENTRY);
    if (buildsNothing(command) || hasConfig || isThere || !namesTypeScript(command)) return [];
    return [insert(command.name.end, ` -p ${ENTRY}`)];
  });
};
