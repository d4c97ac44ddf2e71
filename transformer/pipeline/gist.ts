// A digest of a fact's answer, by which two programs can compare it.
import type ts from "typescript";
import type { Context } from "../core/compiler/context.js";
import { digestOf } from "../core/compiler/text.js";
import { steadyPosition, surfaceOf } from "./surface.js";
import { programVersionOf, statementVersionOf, surfaceVersionOf, textVersionOf } from "./versions.js";

/** Whoever gets a node may ask the checker about it, so it counts with the version of its statement. */
export function digestOfGist(cx: Context, gist: unknown): string {
  if (gist === undefined || typeof gist === "boolean") return String(gist ?? "");
  const pieces: string[] = [];
  const place = (file: ts.SourceFile, position: number): void => {
    const steady = steadyPosition(surfaceOf(cx.ts, file), position);
    const version = steady === undefined ? textVersionOf(cx, file) : statementVersionOf(cx, file, position);
    pieces.push(`${file.fileName} ${version} ${steady ?? position}`);
  };
  const add = (value: unknown): void => {
    if (typeof value !== "object" || value === null) pieces.push(`${typeof value} ${String(value)}`);
    else if (Array.isArray(value) || value instanceof Set || value instanceof Map) {
      pieces.push("[");
      for (const it of value) add(it);
      pieces.push("]");
    } else if (isNode(value)) {
      if (cx.ts.isSourceFile(value)) pieces.push(value.fileName, surfaceVersionOf(cx, value));
      else place(value.getSourceFile(), value.pos);
      pieces.push(String(value.kind));
    } else if ("nodes" in value) add(value.nodes);
    else if ("file" in value && isNode(value.file) && "start" in value)
      place(value.file.getSourceFile(), Number(value.start));
    else if (Object.getPrototypeOf(value) === Object.prototype) add(Object.entries(value));
    // A type or a symbol has nothing to be known by in another program.
    else pieces.push(programVersionOf(cx));
  };
  add(gist);
  return digestOf(pieces);
}

function isNode(value: unknown): value is ts.Node {
  return typeof value === "object" && value !== null && "kind" in value && "pos" in value;
}
