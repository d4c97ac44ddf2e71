// The transformer that covary stands in front of.
import { createRequire } from "node:module";
import path from "node:path";
import { UsageError } from "../../../pipeline/options.js";
import { moduleOf, type TransformerEntry } from "../../common/jest-config.js";
import type { Transformer, TransformOptions } from "./types.js";

interface Exported extends Transformer {
  readonly default?: Exported;
  readonly createTransformer?: (options: unknown) => Transformer;
}

export interface Next {
  readonly transformer: Transformer;
  readonly checksTypes: boolean;
  optionsFor(options: TransformOptions): TransformOptions;
}

/** Jest brings its own babel-jest, which a strict package manager keeps out of the project's reach. */
const WAYS = [[], ["jest", "jest-cli", "jest-config"]];

export function loadNext(entry: TransformerEntry, rootDir: string): Next {
  const [name, transformerConfig = {}] = [moduleOf(entry), typeof entry === "string" ? undefined : entry[1]];
  const loaded = createRequire(__filename)(resolved(name.replace("<rootDir>", rootDir), rootDir)) as Exported;
  const exported = loaded.default ?? loaded;
  const transformer = exported.createTransformer?.(transformerConfig) ?? exported;
  if (!transformer.process && !transformer.processAsync)
    throw new UsageError(`covary/jest needs a transformer that is ready at once, and "${name}" gives none.`);
  return {
    transformer,
    checksTypes: /(^|[\\/])(ts-jest|jest-preset-angular)([\\/]|$)/.test(name),
    // Jest instruments afterwards, by the map that leads to the user's text.
    optionsFor: (options) => ({ ...options, transformerConfig, instrument: false }),
  };
}

function resolved(name: string, rootDir: string): string {
  for (const way of WAYS) {
    try {
      return [...way, name].reduce((from, it) => createRequire(from).resolve(it), path.join(rootDir, "jest.config.js"));
    } catch {
      // The next way may lead to it.
    }
  }
  throw new UsageError(
    `covary/jest cannot find the transformer "${name}" from ${rootDir}. Install it, or mend its name.`,
  );
}
