// Turns the rewrite of a component's stand-in into a rewrite of the component.
import { addSegment, GenMapping, setSourceContent, toEncodedMap } from "@jridgewell/gen-mapping";
import { decodedMappings, TraceMap } from "@jridgewell/trace-mapping";
import type ts from "typescript";
import { InternalError } from "../../../core/diagnostics/internal-error.js";
import { compiler } from "../bundled-compiler.js";
import type { Rewrite } from "../outcome-data.js";
import { standIns, type StandIn } from "./stand-in.js";

/** A stretch of the rewritten stand-in, of the component, or of neither. */
interface Stretch {
  readonly text: string;
  readonly inRewrite?: number;
  readonly inSource?: number;
}

const restored = new WeakMap<ts.SourceFile, { readonly from: Rewrite; readonly to: Rewrite }>();

/** A file with a text and its lines, but no syntax. */
export function plainFile(fileName: string, text: string): ts.SourceFile {
  const empty = compiler.createSourceFile(fileName, "", compiler.ScriptTarget.Latest);
  return Object.assign(empty, { text, end: text.length });
}

/** The rewrite of any other file is given back as it is. */
export function inOwnText(file: ts.SourceFile, rewrite: Rewrite | undefined): Rewrite | undefined {
  const standIn = standIns.get(file);
  if (!standIn || !rewrite) return rewrite;
  if (!standIn.isTyped) return undefined;
  const known = restored.get(file);
  if (known?.from.code === rewrite.code && known.from.map === rewrite.map)
    return { ...known.to, shared: rewrite.shared };
  const stretches = stretchesOf(file.fileName, standIn, rewrite.code);
  const code = stretches.map((it) => it.text).join("");
  const to = { ...rewrite, code, map: mapOf(file, standIn, rewrite, stretches) };
  restored.set(file, { from: rewrite, to });
  return to;
}

function stretchesOf(fileName: string, { cuts, source, home }: StandIn, code: string): Stretch[] {
  const stretches: Stretch[] = [];
  let [position, homeAt] = [0, 0];
  for (const cut of cuts) {
    const [opening, closing] = cut.marks;
    const start = code.indexOf(opening, position);
    const end = code.indexOf(closing, start + opening.length);
    if (start < 0 || end < 0)
      throw new InternalError(fileName, new Error("A rewrite has left the component's script."));
    stretches.push({ text: code.slice(position, start), inRewrite: position });
    if (home && "before" in home && home.before === cut) homeAt = stretches.length;
    stretches.push({ text: source.slice(cut.start, cut.end), inSource: cut.start });
    position = end + closing.length;
  }
  // A string in it must not end the script.
  const added = code.slice(position).trim().replaceAll("</script", "<\\/script");
  if (added === "") return stretches;
  if (home && "tag" in home) return [...stretches, { text: `\n${home.tag}${added}</script>\n` }];
  return stretches.toSpliced(homeAt, 0, { text: added });
}

function mapOf(file: ts.SourceFile, standIn: StandIn, rewrite: Rewrite, stretches: readonly Stretch[]): string {
  const { fileName } = file;
  const [source, rewritten] = [plainFile(fileName, standIn.source), plainFile(fileName, rewrite.code)];
  const output = plainFile(fileName, stretches.map((it) => it.text).join(""));
  const segments = decodedMappings(new TraceMap(rewrite.map)).flatMap((line, at) =>
    line.flatMap(([column, , fromLine, fromColumn = 0]) => {
      const place =
        fromLine === undefined ? undefined : standIn.placeOf((file.getLineStarts()[fromLine] ?? 0) + fromColumn);
      return place?.isScript ? { at: (rewritten.getLineStarts()[at] ?? 0) + column, from: place.start } : [];
    }),
  );
  const map = new GenMapping();
  setSourceContent(map, fileName, standIn.source);
  const add = (at: number, from: number): void => {
    const [here, there] = [output.getLineAndCharacterOfPosition(at), source.getLineAndCharacterOfPosition(from)];
    addSegment(map, here.line, here.character, fileName, there.line, there.character);
  };
  let offset = 0;
  for (const { text, inRewrite, inSource } of stretches) {
    if (inSource !== undefined)
      for (const { index } of text.matchAll(/[\w$]+|\S/g)) add(offset + index, inSource + index);
    else if (inRewrite !== undefined)
      for (const { at, from } of segments)
        if (at >= inRewrite && at < inRewrite + text.length) add(offset + at - inRewrite, from);
    offset += text.length;
  }
  return JSON.stringify(toEncodedMap(map));
}
