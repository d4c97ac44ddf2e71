// Declarations that a tool has bundled keep covary's types, but not what ties them to the user's.
import type ts from "typescript";
import { fileNamed, type Context } from "../core/compiler/context.js";
import { fact } from "../core/compiler/facts.js";
import type { Finding } from "../core/diagnostics/finding.js";
import { isGeneratedName } from "../core/model/generated-files.js";
import { specifiersIn } from "../core/model/loads.js";
import { linksIn } from "../core/model/sight.js";

const RECORD = /\bnamespace \w+(Checked|\$Record)([$_]\d+)? \{\s*(export )?type Annotation([$_]\d+)? = \[/;
const AUGMENTATION = /\bdeclare module ["']\.[^{]*\{[^}]* extends [^}]*\w\$(Brand|Variance)\b/;

export const HOW_TO_BUILD =
  "Build it with covary's plugin for tsdown, tsup, Rolldown or Rollup, which writes them file by file ('covary init' adds it), or publish those of 'tsc' as they are.";

/** Whether a declaration file holds generated code that belongs in a file of its own. */
export function isBundledText(fileName: string, text: string): boolean {
  return !isGeneratedName(fileName) && (RECORD.test(text) || AUGMENTATION.test(text));
}

/** A tool that keeps modules apart may still rename their files, and leave each augmentation as it was. */
function isBundled(cx: Context, file: ts.SourceFile): boolean {
  const { fileName, text } = file;
  if (!text.includes("covary")) return false;
  return isGeneratedName(fileName) ? linksIn(cx, file).augmented.includes(undefined) : isBundledText(fileName, text);
}

/** Within one package. */
const leadsToBundle = fact("leads to a bundle", (cx, fileName): boolean => {
  const reached = new Set([fileNamed(cx, fileName)]);
  for (const file of reached) {
    if (!file?.isDeclarationFile) continue;
    if (isBundled(cx, file)) return true;
    for (const [specifier, [target]] of linksIn(cx, file).bySpecifier)
      if (specifier.startsWith(".")) reached.add(target);
  }
  return false;
});

export function bundledFindings(cx: Context, file: ts.SourceFile): Finding[] {
  const bundles = [...linksIn(cx, file).bySpecifier].flatMap(([text, [target]]) =>
    target?.isDeclarationFile && leadsToBundle(cx, target.fileName) ? [text] : [],
  );
  return bundles.flatMap((text): Finding[] => {
    const specifier = specifiersIn(cx, file).find((it) => it.text === text);
    if (!specifier) return [];
    const message = `The declarations of "${text}" were bundled, so its variance, sealed types, givens and using() parameters do not hold here. ${HOW_TO_BUILD} To use it as it is, put '// covary-ignore stale-generated' above this line.`;
    const start = specifier.getStart(file);
    return [{ name: "stale-generated", at: { file, start, length: specifier.end - start }, message }];
  });
}
