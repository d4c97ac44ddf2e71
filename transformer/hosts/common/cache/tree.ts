// The files that a tsconfig's `include` and `exclude` select, found again with no compiler loaded.
import fs from "node:fs";
import path from "node:path";

/** The patterns are the compiler's own regular expressions. */
export interface Tree {
  readonly roots: readonly string[];
  readonly extensions?: readonly string[] | undefined;
  readonly files?: string | undefined;
  readonly folders?: string | undefined;
  readonly excluded?: string | undefined;
  readonly flags: string;
}

interface Entries {
  readonly files: string[];
  readonly folders: string[];
}

/** `undefined` for what is missing or out of reach, as the compiler sees it. */
export function statsOf(name: string): fs.Stats | undefined {
  try {
    return fs.statSync(name, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function realNameOf(name: string): string {
  try {
    // Windows' own call fails on a long path.
    return process.platform === "win32" && name.length >= 260 ? fs.realpathSync(name) : fs.realpathSync.native(name);
  } catch {
    return name;
  }
}

/** Sorted, with links followed. */
export function entriesOf(folder: string): Entries {
  const entries: Entries = { files: [], folders: [] };
  try {
    for (const entry of fs.readdirSync(folder || ".", { withFileTypes: true })) {
      const target = entry.isSymbolicLink() ? statsOf(path.join(folder, entry.name)) : entry;
      if (target?.isFile()) entries.files.push(entry.name);
      else if (target?.isDirectory()) entries.folders.push(entry.name);
    }
  } catch {
    return entries;
  }
  return { files: entries.files.sort(), folders: entries.folders.sort() };
}

/** The files that are selected, and the folders in which a new one could be. */
export function walk({ roots, extensions, flags, ...patterns }: Tree): Entries {
  const [files, folders, excluded] = [patterns.files, patterns.folders, patterns.excluded].map((it) =>
    it ? new RegExp(it, flags) : undefined,
  );
  const takes = (pattern: RegExp | undefined, name: string): boolean =>
    (pattern?.test(name) ?? true) && !excluded?.test(name);
  const found: Entries = { files: [], folders: [] };
  const seen = new Set<string>();
  const visit = (folder: string): void => {
    // A link may lead back up.
    const real = realNameOf(folder);
    if (seen.has(real)) return;
    seen.add(real);
    found.folders.push(folder);
    const [entries, prefix] = [entriesOf(folder), folder.endsWith("/") ? folder : `${folder}/`];
    for (const it of entries.files) {
      const isKind = extensions?.some((extension) => it.endsWith(extension)) ?? true;
      if (isKind && takes(files, prefix + it)) found.files.push(prefix + it);
    }
    for (const it of entries.folders) if (takes(folders, prefix + it)) visit(prefix + it);
  };
  roots.forEach(visit);
  return found;
}
