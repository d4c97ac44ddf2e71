// Apart from the rest, so that the plugins' declarations do not lead to unplugin's, which name every bundler.
export interface PluginOptions {
  /** A `tsconfig.json`, or its folder. By default, the nearest one at or above the bundler's root. */
  readonly project?: string;
  /** `false` neither reads nor writes `node_modules/.cache/covary`. */
  readonly cache?: boolean;
}
