// What covary reads of a package.json.
import path from "node:path";

export interface Manifest {
  readonly fileName: string;
  readonly fields: Readonly<Record<string, unknown>>;
}

type Read = (fileName: string) => string | undefined;

export function* foldersUpFrom(fileName: string): Generator<string> {
  for (let at = path.posix.dirname(fileName), below = ""; at !== below; [below, at] = [at, path.posix.dirname(at)])
    yield at;
}

/** The nearest one. If it does not parse, it has no fields: the compiler and npm say what is wrong. */
export function manifestAbove(read: Read, from: string): Manifest | undefined {
  for (const folder of foldersUpFrom(from.split(path.sep).join("/"))) {
    const fileName = path.posix.join(folder, "package.json");
    const text = read(fileName);
    if (text === undefined) continue;
    try {
      return { fileName, fields: { ...(JSON.parse(text.replace(/^\uFEFF/, "")) as object) } };
    } catch {
      return { fileName, fields: {} };
    }
  }
  return undefined;
}

export function stringsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(stringsIn) : [];
}

/** The files by which it is imported, in full. One may hold a `*`. */
export function entriesOf({ fileName, fields }: Manifest): string[] {
  const named = stringsIn(fields["exports"] ?? [fields["types"], fields["typings"], fields["main"], fields["module"]]);
  return named.map((it) => path.posix.join(fileName, "..", it));
}

export function packagesIn({ fields }: Manifest, ...lists: string[]): string[] {
  return lists.flatMap((it) => Object.keys(fields[it] ?? {}));
}

/** Those that are installed with it. */
export function dependenciesOf(manifest: Manifest): string[] {
  return packagesIn(manifest, "dependencies", "peerDependencies", "optionalDependencies");
}
