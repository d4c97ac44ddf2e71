// Findings as plain data. They lose their fixes, which hold nodes: `covary fix` and the editor keep no results.
import type { Storage } from "../core/compiler/facts.js";
import { note } from "../core/compiler/reads.js";
import type { DiagnosticName } from "../core/diagnostics/catalog.js";
import type { Finding } from "../core/diagnostics/finding.js";

export type StoredFinding = readonly [name: DiagnosticName, file: string, start: number, length: number, text: string];

export const FINDINGS: Storage<readonly Finding[], readonly StoredFinding[]> = {
  store: (findings) => findings.map(({ name, at, message }) => [name, at.file.fileName, at.start, at.length, message]),
  restore: (cx, stored) =>
    stored.flatMap(([name, fileName, start, length, message]) => {
      const file = cx.program.getSourceFile(fileName);
      return file ? [{ name, at: { file, start, length }, message }] : [];
    }),
};

/** A place moves with any edit above it. */
export function placed(findings: readonly Finding[]): readonly Finding[] {
  for (const it of findings) note(it.at.file);
  return findings;
}
