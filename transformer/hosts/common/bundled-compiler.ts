// The compiler inside ts-morph. It serves hosts that have none of their own, and so projects on TypeScript 7.
import type { Compiler } from "../../core/compiler/context.js";
import { loadCompiler } from "./compiler-loader.js";

/**
 * Loaded when a member is first read, so that a run which the cache answers never pays for it. The proxy is only the
 * prototype until then: afterwards this is a plain object, as quick as the compiler itself.
 */
export const compiler = Object.create(
  new Proxy(
    {},
    {
      get: (_, name): unknown => {
        const loaded = loadCompiler();
        return Reflect.get(Object.assign(Object.setPrototypeOf(compiler, Object.prototype), loaded) as object, name);
      },
    },
  ),
) as Compiler;
