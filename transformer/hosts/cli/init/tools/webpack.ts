import { configNamed, type Recipe } from "../setup.js";

const PROGRAMS = ["webpack"];

export const webpack: Recipe = (setup) => {
  const configs = setup.configFiles(configNamed(...PROGRAMS), PROGRAMS);
  for (const it of configs) setup.addPlugin(it, "covary/webpack");
  if (configs.length === 0 && setup.commands(...PROGRAMS).length > 0)
    setup.draft.leave(`Give webpack a configuration file with covary() from "covary/webpack" as its first plugin.`);
};
