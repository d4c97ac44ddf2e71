import type { Context } from "../compiler/context.js";
import type { DiagnosticName } from "./catalog.js";
import { lineOf, type Place } from "./finding.js";

/** Whether the `ignore` option, or a `// covary-ignore` among the comments right above, silences an error. */
export function isIgnored(cx: Context, name: DiagnosticName, at: Place): boolean {
  if (cx.options.ignore.includes(name)) return true;
  const starts = at.file.getLineStarts();
  for (let line = lineOf(at) - 2; line >= 0; line--) {
    const text = at.file.text.slice(starts[line], starts[line + 1]).trim();
    const names = /^\/\/\s*covary-ignore\s(.*)/.exec(text)?.[1];
    if (names?.split(/[\s,:]+/).includes(name)) return true;
    const isOnlyComment = /^(\/\/|\/\*|\*(\s|\/|$))/.test(text) && !/\*\/\s*\S/.test(text);
    if (!isOnlyComment) break;
  }
  return false;
}
