// A template that comes by `src` is not checked, so it may hold nothing that needs covary.
import path from "node:path";
import type ts from "typescript";
import type { Context } from "../../../core/compiler/context.js";
import { fact } from "../../../core/compiler/facts.js";
import type { Finding } from "../../../core/diagnostics/finding.js";
import { standIns } from "./stand-in.js";
import { rewrittenNamesOf } from "./untyped.js";

/** A method's has a dot before it. */
const calledNamesIn = fact("names that a template calls", (cx, fileName): string[] => {
  const code = cx.read?.(fileName)?.replace(/<!--[^]*?-->/g, "") ?? "";
  return [...new Set(code.match(/\.?[\w$]+(?=(?:<[^/()][^()]*>)?\()/g))];
});

export function externalFindingsOf(cx: Context, file: ts.SourceFile): Finding[] {
  const standIn = standIns.get(file);
  const external = standIn?.external;
  if (!external?.specifier.startsWith(".")) return [];
  const { methods, functions } = rewrittenNamesOf(cx);
  const imported = /\{([^{}]*)\}\s*from\s*["']covary["']/.exec(file.text)?.[1] ?? "";
  const needsCovary = (it: string): boolean =>
    it.startsWith(".")
      ? it === ".exhaustive" || methods.has(it.slice(1))
      : functions.has(it) || (/^(is|checkedCast)$/.test(it) && imported.includes(it));
  const called = calledNamesIn(cx, path.posix.join(path.posix.dirname(file.fileName), external.specifier)).find(
    needsCovary,
  );
  const start = standIn?.positionOf(external.start);
  if (called === undefined || start === undefined) return [];
  return [
    {
      name: called === ".exhaustive" ? "non-exhaustive" : "unfilled-using",
      at: { file, start, length: "src".length },
      message: `'${external.specifier}' calls '${called.replace(".", "")}', and covary neither checks nor rewrites a template in another file. Make the call in a function of a script with lang="ts", and call that function there.`,
    },
  ];
}
