import { provideConfig } from "../library-bundlers.js";
import type { Recipe } from "../setup.js";

export const tsdown: Recipe = (setup) =>
  provideConfig(setup, { name: "tsdown", entry: "covary/rolldown", key: "plugins" });
