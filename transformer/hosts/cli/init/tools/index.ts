import type { Recipe } from "../setup.js";
import { bun } from "./bun.js";
import { esbuild } from "./esbuild.js";
import { jest } from "./jest.js";
import { mocha } from "./mocha.js";
import { nest } from "./nest.js";
import { next } from "./next.js";
import { node } from "./node.js";
import { otherCompilers } from "./other-compilers.js";
import { prettier } from "./prettier.js";
import { rolldown } from "./rolldown.js";
import { rollup } from "./rollup.js";
import { tsc } from "./tsc.js";
import { tsdown } from "./tsdown.js";
import { tsup } from "./tsup.js";
import { vite } from "./vite.js";
import { rsbuild, webpack } from "./webpack.js";

// prettier-ignore
export const RECIPES: readonly Recipe[] = [
  // Before webpack's, which would replace Nest's own plugins.
  nest,
  vite, tsdown, tsup, rolldown, rollup, esbuild, webpack, rsbuild, next, bun,
  node, mocha, jest,
  otherCompilers, tsc, prettier,
];
