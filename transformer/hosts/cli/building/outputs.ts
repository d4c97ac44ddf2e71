// Puts a project's output on disk, and takes away what an earlier build wrote and this one does not.
import fs from "node:fs";
import path from "node:path";
import { digestOf } from "../../common/cache/digest.js";
import { applyChanges, removeTemporaries } from "../../common/disk.js";
import type { Built, Run } from "./run.js";

function bytesOf(name: string): Buffer | undefined {
  try {
    return fs.readFileSync(name);
  } catch {
    return undefined;
  }
}

/** It returns the files that it has removed. */
export function writeOutputs({ outputs, settings }: Built, { memory, built }: Run): string[] {
  const before = new Map(memory.readLedger());
  // A ledger lists the config itself while its run is writing.
  const wasKilled = before.delete(memory.configName);
  if (wasKilled)
    removeTemporaries(
      [...before.keys()].map((it) => path.posix.dirname(it)),
      (it) => before.has(it),
    );
  const changed = new Map([...outputs].filter(([name, text]) => !bytesOf(name)?.equals(Buffer.from(text))));
  // A folder that the project no longer builds into may hold another of its builds.
  const folderOf = (name: string): string | undefined => settings.outputFolders.find((it) => name.startsWith(`${it}/`));
  const left = [...before.keys()].filter((it) => !outputs.has(it));
  const stale = new Set(left.filter((it) => settings.outputFolders.length === 0 || folderOf(it)));
  if (!wasKilled && changed.size + stale.size === 0 && before.size === outputs.size + left.length) return [];

  const after = new Map([...outputs].map(([name, text]): [string, readonly string[]] => [name, [digestOf(text)]]));
  // First, so that a run which is killed leaves no file that the next does not know.
  const either = [...after].map(([name, it]) => [name, [...new Set([...it, ...(before.get(name) ?? [])])]] as const);
  memory.writeLedger(new Map([...before, ...either, [memory.configName, []]]));
  // A source may have moved to another project with the same output folder.
  const removed = [...stale].filter(
    (it) => !built.some((other) => other.outputs.has(it)) && before.get(it)?.includes(digestOf(bytesOf(it) ?? "\0")),
  );
  // An incremental `tsc` would take these outputs for the ones that it wrote.
  const foreign = changed.size + removed.length > 0 ? [settings.tsBuildInfoFile ?? []].flat() : [];
  applyChanges(new Map([...foreign, ...removed].map((it) => [it, undefined])));
  for (const it of removed) removeEmptyFolders(path.posix.dirname(it), folderOf(it));
  applyChanges(changed, (it) => fs.mkdirSync(path.dirname(it), { recursive: true }));
  memory.writeLedger(new Map([...[...before].filter(([name]) => !stale.has(name)), ...after]));
  return removed;
}

function removeEmptyFolders(deepest: string, top: string | undefined): void {
  try {
    for (let it = deepest; top !== undefined && it !== top; it = path.posix.dirname(it)) fs.rmdirSync(it);
  } catch {
    // It holds something.
  }
}
