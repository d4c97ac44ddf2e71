// The types that carry phantoms. One feature declares each, and the other's generated code extends it.
import type ts from "typescript";
import type { Context } from "../compiler/context.js";
import { baseName } from "../diagnostics/finding.js";
import type { Declared } from "../model/declared.js";
import { filesTiedTo } from "../model/family-files.js";
import { ancestorsOf } from "../model/supertypes.js";
import { signsOf } from "../signs/graph.js";
import type { Bindings } from "./bounds.js";
import { stemOf } from "./names.js";
import { boundsOf } from "./print-type.js";
import type { Scope } from "./scope.js";

export function brandName(scope: Scope, declared: Declared): string {
  return scope.generatedName(declared.file, `${stemOf(scope.cx, declared)}$Brand`);
}

export function phantomName(scope: Scope, declared: Declared): string {
  return scope.generatedName(declared.file, `${stemOf(scope.cx, declared)}$Variance`);
}

/** What starts an internal declaration that the generated files of other cases may have to name. */
export function sharedExport({ cx, file }: Scope): string {
  return filesTiedTo(cx, file).length > 1 ? "export " : "";
}

/** The phantom of `declared`, for the arguments that `bindings` give its parameters. */
export function phantomOf(scope: Scope, declared: Declared, bindings: Bindings): string {
  const signs = signsOf(scope.cx, declared);
  const ranges = declared.parameters.map((parameter: ts.Type, index) => {
    const { lower, upper } = boundsOf({ scope, bindings }, parameter);
    const sign = signs[index];
    return `${scope.helper("Range")}<${sign === "-" || sign === "=" ? lower : "never"}, ${sign === "+" || sign === "=" ? upper : "unknown"}>`;
  });
  return `${phantomName(scope, declared)}<${scope.helper("Within")}<[${ranges.join(", ")}]>>`;
}

/** A key that shows in `tsc`'s messages, and has to differ from those that the type inherits. */
export function phantomKey(cx: Context, declared: Declared, role: "is" | "variance of"): string {
  const label = (it: Declared): string =>
    `${stemOf(cx, it)} in ${baseName(it.file.fileName).replace(/(\.d)?\.\w+$/, "")}`;
  const namesakes = ancestorsOf(cx, declared).filter(
    (it) => it.declared.name === declared.name && label(it.declared) === label(declared),
  );
  return `~${role} ${label(declared)}${namesakes.length > 0 ? ` ${namesakes.length + 1}` : ""}`;
}
