// Runs fixtures with their calls filled in, as a build does.
import { rewriteTransformer } from "../../../transformer/pipeline/rewrites.js";
import { check, emit, execute } from "../../support/check.js";

export const HEAD = `import { CastError, checkedCast, is, match, P, summon, typeTag, TypeTest, using } from "covary";
import type { TypeTag } from "covary";\n`;

/** `main` gets the imports. */
export function build(main, files = {}, options = {}) {
  const { cx } = check({ "main.ts": HEAD + main, ...files }, { snapshot: false, ...options });
  const transformers = () => ({ before: [rewriteTransformer(cx)] });
  return { run: () => execute(cx, transformers()), text: () => emit(cx, transformers()).get("/project/main.js") };
}

export const load = (main, files, options) => build(main, files, options).run();

/** Delays the work until a test asks, so that a fault fails the tests and not their collection. */
export function once(compute) {
  let result;
  return () => (result ??= compute());
}
