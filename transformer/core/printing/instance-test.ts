import { globalNameOf } from "../classification/platform.js";
import type { Declared } from "../model/declared.js";
import type { Scope } from "./scope.js";

/** Browsers lack these, or have them only on some pages, whatever the project's types say. */
const MAY_BE_MISSING = new Set(["SharedArrayBuffer", "Float16Array", "Buffer"]);

/** `instanceof`, in a form by which `tsc` does not narrow the value. */
export function instanceTest(scope: Scope, declared: Declared, value: string): string {
  const name = scope.valueName(declared.type.symbol.valueDeclaration ?? declared.node);
  const test = `(${value} as unknown) instanceof ${name}`;
  return MAY_BE_MISSING.has(globalNameOf(scope.cx, declared) ?? "")
    ? `(typeof ${name} === "function" && ${test})`
    : test;
}
