import { createHash } from "node:crypto";
import type ts from "typescript";
import type { Analysis } from "../../pipeline/analyze.js";
import { rewrittenText, sharedModulesOf } from "../../pipeline/rewrites.js";

/** Changes when a file's rewrite does. That can follow from an edit elsewhere, which no cache would notice. */
export function fingerprintOf({ cx, results }: Analysis, file: ts.SourceFile): string {
  const compute = (): string => {
    const code = rewrittenText(cx, file)?.code;
    if (code === undefined) return "";
    const hash = createHash("sha256").update(code);
    for (const it of sharedModulesOf(cx, file)) hash.update(it.version);
    return hash.digest("base64url").slice(0, 22);
  };
  const result = results.byName[file.fileName];
  return result ? (result.fingerprint ??= compute()) : compute();
}
