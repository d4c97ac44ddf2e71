// A digest of each file that the checker can reach from a part of one.
import type ts from "typescript";
import { componentsFrom } from "../core/compiler/components.js";
import { grouped, memoized, perProgram, type Context } from "../core/compiler/context.js";
import { onSyntaxAlone } from "../core/compiler/lazy-binding.js";
import { packageFolderOf } from "../core/compiler/program-internals.js";
import { digestOf } from "../core/compiler/text.js";
import { twinOf } from "../core/model/records.js";
import { linksIn } from "../core/model/sight.js";
import { nextOf, type Part } from "./reach.js";
import { steadyPosition, surfaceOf, textDigestOf } from "./surface.js";

interface StoredFile {
  readonly text: string;
  readonly surface: string;
  readonly frame: string;
  /** By part. */
  readonly closures: Readonly<Record<string, string>>;
}

/** The digests of each file. */
export type StoredClosures = Readonly<Record<string, StoredFile | undefined>>;

/** It needs no parser if the text is the same as before. */
function surfaceDigestOf(cx: Context, file: ts.SourceFile): string {
  const known = earlierOf(cx).stored?.[file.fileName];
  return known?.text === textDigestOf(file) ? known.surface : surfaceOf(cx.ts, file).digest;
}

/** Of its surface, and of how the program takes it. */
export const frameDigestOf = memoized((cx: Context, file: ts.SourceFile): string => {
  const { program } = cx;
  const kinds = [cx.sources.has(file), cx.ts.isExternalModule(file), program.isSourceFileDefaultLibrary(file)];
  const origin = [file.impliedNodeFormat, packageFolderOf(file), program.isSourceFileFromExternalLibrary(file)];
  const imports = [...linksIn(cx, file).bySpecifier].flatMap(([text, all]) => [text, ...all.map((it) => it.fileName)]);
  const standing = [file.fileName, twinOf(cx, file)?.fileName, ...kinds, ...origin, ...imports].join("\n");
  return digestOf([standing, surfaceDigestOf(cx, file)]);
});

const closuresIn = memoized((_: Context, _file: ts.SourceFile) => new Map<string, string>());
const earlierOf = perProgram((): { stored?: StoredClosures } => ({}));

/** An edit leaves most closures as they are, and following them again would be most of its cost. */
export function offerClosures(cx: Context, stored: StoredClosures): void {
  earlierOf(cx).stored = stored;
}

const takeOver = perProgram((cx): void => {
  const [{ stored }, files] = [earlierOf(cx), cx.program.getSourceFiles()];
  if (!stored) return;
  const links = files.flatMap((from) => [...linksIn(cx, from).imported, twinOf(cx, from)].map((to) => ({ from, to })));
  const importers = grouped(links, (it) => it.to);
  const changed = new Set(files.filter((it) => stored[it.fileName]?.frame !== frameDigestOf(cx, it)));
  for (const file of changed) for (const it of importers.get(file) ?? []) changed.add(it.from);
  for (const file of files.filter((it) => !changed.has(it))) {
    const closures = closuresIn(cx, file);
    for (const [key, digest] of Object.entries(stored[file.fileName]?.closures ?? {})) closures.set(key, digest);
  }
});

export function storedClosures(cx: Context): StoredClosures {
  takeOver(cx);
  const entryOf = (file: ts.SourceFile): StoredFile => ({
    text: textDigestOf(file),
    surface: surfaceDigestOf(cx, file),
    frame: frameDigestOf(cx, file),
    closures: Object.fromEntries(closuresIn(cx, file)),
  });
  return Object.fromEntries(cx.program.getSourceFiles().map((it) => [it.fileName, entryOf(it)]));
}

export function closureOf(cx: Context, start: Part): string {
  takeOver(cx);
  const keyOf = ({ file, is }: Part): string =>
    typeof is === "string" ? is : `at ${steadyPosition(surfaceOf(cx.ts, file), is.pos)}`;
  const known = (part: Part): string | undefined => closuresIn(cx, part.file).get(keyOf(part));
  const edges = new Map<Part, readonly Part[]>();
  const follow = (part: Part): readonly Part[] => {
    const next = [...new Set(nextOf(cx, part))];
    edges.set(part, next);
    return next.filter((it) => known(it) === undefined);
  };
  for (const cycle of onSyntaxAlone(() => componentsFrom(known(start) === undefined ? [start] : [], follow))) {
    const own = cycle.map((it) => `${frameDigestOf(cx, it.file)} ${keyOf(it)}`);
    const below = new Set(cycle.flatMap((part) => edges.get(part)?.map((it) => known(it) ?? "") ?? []));
    const digest = digestOf([...own.sort(), ...[...below].sort()]);
    for (const it of cycle) closuresIn(cx, it.file).set(keyOf(it), digest);
  }
  return known(start) ?? "";
}
