// esbuild's command line, as the options of its API. esbuild itself refuses a name or value that it does not know.
import { UsageError } from "../../pipeline/options.js";

/** Written once for each item, as `--external:a` or `--define:a=1`. */
const REPEATED = ["external", "inject", "pure", "drop"];
const LISTS = ["target", "mainFields", "conditions", "resolveExtensions", "dropLabels", "absPaths"];
const NUMBERS = ["logLimit", "lineLimit", "watchDelay"];
const PATTERNS = ["mangleProps", "reserveProps"];
/** Their values are text, whatever they say. */
const TEXTS = ["outfile", "outdir", "outbase", "globalName", "define", "alias", "banner", "footer"];

export interface EsbuildFlags {
  readonly [option: string]: unknown;
  readonly entryPoints: readonly (string | { in: string; out: string })[];
}

export function readFlags(args: readonly string[]): EsbuildFlags {
  const options: Record<string, unknown> = {};
  const entryPoints = args
    .filter((it) => !it.startsWith("-"))
    .map((it) => {
      const [, out, file] = /^([^=]*)=(.*)$/s.exec(it) ?? [];
      return out === undefined || file === undefined ? it : { in: file, out };
    });
  for (const flag of args.filter((it) => it.startsWith("-"))) {
    const [, dashed, mark, rest = ""] = /^--([a-z][a-z-]*)(?:([:=])(.*))?$/s.exec(flag) ?? [];
    if (dashed === undefined) throw new UsageError(`'${flag}' is no flag of esbuild's.`);
    const name = dashed.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
    const [, key, value] = /^([^=]*)=(.*)$/s.exec(rest) ?? [];
    if (mark !== ":") options[name] = mark ? valueOf(name, rest) : true;
    else if (REPEATED.includes(name)) options[name] = [options[name] ?? [], rest].flat();
    else if (key === undefined || value === undefined) throw new UsageError(`'${flag}' needs a value after '='.`);
    else options[name] = { ...(options[name] as object | undefined), [key]: valueOf(name, value) };
  }
  return { ...options, entryPoints };
}

function valueOf(name: string, text: string): unknown {
  if (LISTS.includes(name)) return text.split(",").filter((it) => it !== "");
  if (NUMBERS.includes(name)) return Number(text);
  if (PATTERNS.includes(name)) return new RegExp(text);
  return !TEXTS.includes(name) && (text === "true" || text === "false") ? text === "true" : text;
}
