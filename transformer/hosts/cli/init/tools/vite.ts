import { configNamed, type Recipe } from "../setup.js";

const PROGRAMS = ["vite", "vitest"];

export const vite: Recipe = (setup) => {
  const configs = setup.configFiles(configNamed(...PROGRAMS), PROGRAMS);
  for (const it of configs) setup.addPlugin(it, "covary/vite");
  if (configs.length === 0 && setup.commands(...PROGRAMS).length > 0)
    setup.draft.leave(`Give vite a configuration file with covary() from "covary/vite" as its first plugin.`);
};
