// `covary explain`.
import { CODES, type DiagnosticName } from "../../core/diagnostics/catalog.js";
import { explanationOf } from "../../core/diagnostics/explanations.js";
import { listed } from "../../core/diagnostics/wording.js";
import { UsageError } from "../../pipeline/options.js";
import { EXIT } from "./flags.js";

export function explain(wanted: string): number {
  const names = Object.keys(CODES) as DiagnosticName[];
  const key = wanted.toLowerCase().replace(/^\[?covary\/|^ts|\]$/g, "");
  const name = names.find((it) => it === key || String(CODES[it]) === key);
  if (!name) throw new UsageError(`There is no diagnostic "${wanted}". The names are ${listed(names)}.`);
  console.log(explanationOf(name));
  return EXIT.clean;
}
