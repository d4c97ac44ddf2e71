import type ts from "typescript";
import type { Context } from "../compiler/context.js";
import { show } from "../compiler/types.js";

/** Thrown from deep inside a derivation. `problem` completes the sentence "Cannot derive Eq for 'Point': …". */
export class Underivable extends Error {
  constructor(
    readonly problem: string,
    readonly fix: string,
  ) {
    super(problem);
  }
}

/** A field, as the path from the derived type to it. */
export interface FieldPath {
  readonly owner: string;
  readonly names: readonly string[];
}

export function badField(cx: Context, path: FieldPath, type: ts.Type, lack: string, fix: string): Underivable {
  const place = path.names.length > 0 ? `the field '${path.names.join(".")}' of '${path.owner}'` : `'${path.owner}'`;
  return new Underivable(`${place} holds '${show(cx, type)}', which ${lack}`, fix);
}

export function within(path: FieldPath, name: string): FieldPath {
  return { ...path, names: [...path.names, name] };
}
