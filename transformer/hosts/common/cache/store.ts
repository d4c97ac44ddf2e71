// The files of the cache. Whatever goes wrong with them, a read is a miss and a write is left out.
import fs from "node:fs";
import path from "node:path";
import { buildId } from "./build-id.js";
import { digestOf } from "./digest.js";
import { statsOf } from "./tree.js";

const MINUTE_MS = 60_000;
/** The oldest entries go first. */
const LIMITS = { bytes: 256 * 2 ** 20, entries: 2000, ageMs: 30 * 24 * 60 * MINUTE_MS, leftoverAgeMs: 10 * MINUTE_MS };
const PER_FILE_ENTRIES = 20_000;
/** Nothing else is ever removed, since the user may name a folder that holds other files. */
const OWN_NAME =
  /^[0-9a-f]{32}\.(?:projects|outcome|results|heads|code|build|settings|script|written|(lock|[\w-]+\.tmp))$/;
const NEW_LINE = 10;

type Kind = "projects" | "outcome" | "results" | "heads" | "code" | "build" | "settings" | "script";
type Key = readonly unknown[];

export class Store {
  private constructor(
    readonly folder: string,
    private readonly maxEntries = LIMITS.entries,
  ) {}

  /** `undefined` where the cache is turned off, or the project has no `node_modules` at or above it. */
  static of(configName: string, isWanted = true): Store | undefined {
    const { COVARY_CACHE: setting = "", COVARY_CACHE_DIR: chosen } = process.env;
    if (!isWanted || /^(0|false|off|no)$/i.test(setting)) return undefined;
    if (chosen) return new Store(path.resolve(chosen));
    for (let above = path.resolve(configName); above !== (above = path.dirname(above));) {
      const modules = path.join(above, "node_modules");
      if (statsOf(modules)?.isDirectory()) return new Store(path.join(modules, ".cache", "covary"));
    }
    return undefined;
  }

  /** For entries of which there is one for each file, and which would crowd the others out. */
  perFile(): Store {
    return new Store(path.join(this.folder, "files"), PER_FILE_ENTRIES);
  }

  /** Another build of covary writes to the same name, so an upgrade leaves nothing behind. */
  nameOf(kind: Kind | "lock" | "written", key: Key): string {
    return path.join(this.folder, `${digestOf(JSON.stringify(key))}.${kind}`);
  }

  /** The lines that were written under this key by this build, or nothing. */
  read(kind: Kind, key: Key): Buffer[] | undefined {
    const name = this.nameOf(kind, key);
    try {
      // Opening a pipe would never return.
      if (!statsOf(name)?.isFile()) return undefined;
      const [sum, ...lines] = linesOf(fs.readFileSync(name));
      return sum?.toString() === checksumOf(name, lines) ? lines : undefined;
    } catch {
      return undefined;
    }
  }

  /** `linesOf` gives JSON, which holds no line break. */
  write(kind: Kind, key: Key, linesOf: () => readonly (string | Buffer)[]): void {
    const name = this.nameOf(kind, key);
    const temporary = name.replace(/\w+$/, `${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
    try {
      fs.mkdirSync(this.folder, { recursive: true });
      const lines = linesOf().map((it) => (typeof it === "string" ? Buffer.from(it) : it));
      const all = [Buffer.from(checksumOf(name, lines)), ...lines].flatMap((it) => [it, Buffer.of(NEW_LINE)]);
      fs.writeFileSync(temporary, Buffer.concat(all), { flag: "wx" });
      if (statsOf(name)?.isDirectory()) remove(name);
      fs.renameSync(temporary, name);
    } catch {
      remove(temporary);
    }
  }

  /** Keeps the folder within its limits, and clears away what killed processes have left. */
  prune(): void {
    let names: string[];
    try {
      names = fs.readdirSync(this.folder).filter((it) => OWN_NAME.test(it));
    } catch {
      return;
    }
    const files = names.map((it) => {
      const { size = 0, mtimeMs = 0 } = statsOf(path.join(this.folder, it)) ?? {};
      return { name: it, size, age: Math.abs(Date.now() - mtimeMs) };
    });
    let bytes = 0;
    for (const [at, { name, size, age }] of files.sort((a, b) => a.age - b.age).entries()) {
      bytes += size;
      const isOverLimit = bytes > LIMITS.bytes || at >= this.maxEntries;
      // One project may be larger than the limit, and keeps what it has just written.
      const goes = OWN_NAME.exec(name)?.[1]
        ? age > LIMITS.leftoverAgeMs
        : age > LIMITS.ageMs || (isOverLimit && age > MINUTE_MS);
      if (goes) remove(path.join(this.folder, name));
    }
  }
}

/** Whether it is gone. */
export function remove(name: string): boolean {
  try {
    fs.rmSync(name, { recursive: true, force: true });
    return true;
  } catch {
    return false;
  }
}

function checksumOf(name: string, lines: readonly Buffer[]): string {
  return digestOf(
    JSON.stringify([buildId(), process.platform, path.basename(name), lines.map((it) => it.length)]),
    ...lines,
  );
}

function linesOf(bytes: Buffer): Buffer[] {
  const lines: Buffer[] = [];
  for (let start = 0, end; (end = bytes.indexOf(NEW_LINE, start)) >= 0; start = end + 1)
    lines.push(bytes.subarray(start, end));
  return lines;
}
