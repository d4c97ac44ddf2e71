import { configNamed, type Recipe } from "../setup.js";

const PROGRAMS = ["esbuild"];

export const esbuild: Recipe = (setup) => {
  const configs = setup.configFiles(configNamed(...PROGRAMS), PROGRAMS);
  for (const it of configs) setup.addPlugin(it, "covary/esbuild");
  if (configs.length === 0 && setup.commands(...PROGRAMS).length > 0)
    setup.draft.leave(`Give esbuild a configuration file with covary() from "covary/esbuild" as its first plugin.`);
};
