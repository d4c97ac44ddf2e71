// The only code that changes users' files.
import fs from "node:fs";
import path from "node:path";
import type ts from "typescript";
import type { Compiler, Options } from "../../core/compiler/context.js";
import { isGeneratedName } from "../../core/model/generated-files.js";
import type { Analysis } from "../../pipeline/analyze.js";
import { UsageError } from "../../pipeline/options.js";
import { rebuildWith, type Workspace } from "../../pipeline/workspace.js";
import { isRunning } from "./cache/lock.js";
import { itemsOf } from "./cache/questions.js";
import { entriesOf, statsOf } from "./cache/tree.js";
import { ownerFinder } from "./owners.js";
import { askDisk } from "./recording.js";

const LONGEST_WRITE_MS = 60_000;
const FILE_IN_THE_WAY = "A file has the name of a folder above it. Move that file away";
const ADVICE: Readonly<Record<string, string>> = {
  EISDIR: "Move the folder of that name away",
  EEXIST: FILE_IN_THE_WAY,
  ENOTDIR: FILE_IN_THE_WAY,
  ENOSPC: "Make room on the disk",
};

export function diskWorkspace(compiler: Compiler, host: ts.CompilerHost, options: Options): Workspace {
  const listings = new Map<string, readonly string[]>();
  return {
    ts: compiler,
    options,
    read: (fileName) => compiler.sys.readFile(fileName),
    list: (folder) => {
      const names = listings.get(folder) ?? itemsOf(askDisk("generated", folder));
      listings.set(folder, names);
      return names;
    },
    ownerOf: ownerFinder(compiler),
    rebuild: (program, overlay) => rebuildWith(compiler, host, program, overlay),
  };
}

export function applyChanges(
  changes: ReadonlyMap<string, string | Uint8Array | undefined>,
  prepare?: (fileName: string) => void,
): void {
  for (const [name, text] of changes) {
    try {
      prepare?.(name);
      if (text === undefined) fs.rmSync(name, { force: true });
      else writeAtomically(name, text);
    } catch (error) {
      const reason = error instanceof Error && "code" in error ? String(error.code) : String(error);
      const advice = ADVICE[reason.replace("ERR_FS_", "")] ?? "Make its folder writable";
      throw new UsageError(`Cannot ${text === undefined ? "remove" : "write"} ${name} (${reason}). ${advice}.`);
    }
  }
}

/** Removes what a write has left in these folders, where its process was killed before the rename. */
export function removeTemporaries(folders: Iterable<string>, isOurs: (target: string) => boolean): void {
  const names = [...new Set(folders)].flatMap((folder) => entriesOf(folder).files.map((it) => `${folder}/${it}`));
  for (const name of names) {
    const [, target, pid] = /^(.*)\.(\d+)-[a-z\d]*\.tmp$/.exec(name) ?? [];
    if (target === undefined || !isOurs(target) || isWriting(Number(pid), name)) continue;
    try {
      fs.rmSync(name);
    } catch {
      // It does no harm, and the next run tries again.
    }
  }
}

/** A process's number may have gone to another since, so an old file is given up whatever that says. */
function isWriting(pid: number, temporary: string): boolean {
  return isRunning(pid) && Date.now() - (statsOf(temporary)?.mtimeMs ?? 0) < LONGEST_WRITE_MS;
}

/** Brings the generated files up to date. */
export function writeGenerated({ cx, changes }: Analysis, only = changes): void {
  applyChanges(only);
  removeTemporaries(
    [...cx.sources].map((it) => path.posix.dirname(it.fileName)),
    isGeneratedName,
  );
}

/** The temporary file lies beside its target, since a rename is atomic only within one file system. */
function writeAtomically(given: string, text: string | Uint8Array): void {
  // A link stays a link, and a file keeps its permissions.
  const old = fs.statSync(given, { throwIfNoEntry: false });
  const name = old ? fs.realpathSync(given) : given;
  const temporary = `${name}.${process.pid}-${Math.random().toString(36).slice(2)}.tmp`;
  try {
    fs.writeFileSync(temporary, text, { flag: "wx" });
    if (old) fs.chmodSync(temporary, old.mode);
    fs.renameSync(temporary, name);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}
