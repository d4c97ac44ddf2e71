// `covary/webpack`, which Rspack takes too.
import type { Compiler } from "webpack";
import { Answers } from "./answers.js";
import type { PluginOptions } from "./plugin-options.js";
import { applyTo } from "./webpack-plugin.js";

/**
 * covary as a plugin of webpack or Rspack. It runs before the loader that compiles TypeScript.
 *
 * @example
 * module.exports = { entry: "./src/main.ts", plugins: [covary()] };
 */
function covary(options?: PluginOptions): { apply(compiler: object): void } {
  // The compilers of one build share the work.
  const byRoot = new Map<string, Answers>();
  return {
    apply(compiler: Compiler) {
      const answers = byRoot.get(compiler.context) ?? new Answers(compiler.context, options, "virtual");
      byRoot.set(compiler.context, answers);
      applyTo(compiler, answers);
    },
  };
}

export = covary;
