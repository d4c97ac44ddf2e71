// What `covary/webpack` and `covary/next` tell the loader, beyond the options that users write.
import type { Ask } from "./answers.js";
import type { PluginOptions } from "./plugin-options.js";

export const LOADER = require.resolve("./loader.js");

export interface LoaderOptions extends PluginOptions {
  /** It is lost on the way to a worker. */
  readonly ask?: Ask;
  /** Where a worker can ask. */
  readonly address?: string;
  /** Where that address has been published. */
  readonly folder?: string;
}
