import { createHash } from "node:crypto";

/** Of the parts in a row. A text and its bytes in UTF-8 have the same. */
export function digestOf(...parts: readonly (string | Uint8Array)[]): string {
  const hash = createHash("sha256");
  for (const it of parts) hash.update(it);
  return hash.digest("hex").slice(0, 32);
}
