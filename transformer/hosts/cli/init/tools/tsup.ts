import { provideConfig } from "../library-bundlers.js";
import type { Recipe } from "../setup.js";

export const tsup: Recipe = (setup) =>
  provideConfig(setup, { name: "tsup", entry: "covary/esbuild", key: "esbuildPlugins" }, ["tsup", "tsup-node"]);
