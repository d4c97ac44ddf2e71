import { configNamed, type Recipe } from "../setup.js";

const PROGRAMS = ["rollup"];

export const rollup: Recipe = (setup) => {
  const configs = setup.configFiles(configNamed(...PROGRAMS), PROGRAMS);
  for (const it of configs) setup.addPlugin(it, "covary/rollup");
  if (configs.length === 0 && setup.commands(...PROGRAMS).length > 0)
    setup.draft.leave(`Give rollup a configuration file with covary() from "covary/rollup" as its first plugin.`);
};
