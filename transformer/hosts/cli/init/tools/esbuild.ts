import { addToConfigs, buildsNothing } from "../library-bundlers.js";
import type { Recipe } from "../setup.js";
import { NO_REWRITE } from "./other-compilers.js";

export const esbuild: Recipe = (setup) => {
  addToConfigs(setup, { name: "esbuild", entry: "covary/esbuild", key: "plugins" });
  setup.editCommands(["esbuild"], (command) => {
    const entries = command.args.map((it) => it.value).filter((it) => !it.startsWith("-"));
    if (buildsNothing(command) || (entries.length > 0 && entries.every((it) => it.endsWith(".css")))) return [];
    if (entries.length === 0 && command.args.some((it) => /^--loader=tsx?$/.test(it.value))) {
      setup.draft.leave(
        `esbuild ${NO_REWRITE} in its standard input. Name the file in the script "${command.script}", and run init again.`,
      );
      return [];
    }
    return entries.length === 0 && command.bindsTightly ? [] : [{ ...command.name, text: "covary esbuild" }];
  });
};
