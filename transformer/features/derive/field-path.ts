import type ts from "typescript";
import type { Context } from "../../core/compiler/context.js";
import { show } from "../../core/compiler/types.js";
import { NoInstance } from "../../core/contract/search-rule.js";

/** A field, as the path from the derived type to it. */
export interface FieldPath {
  readonly owner: string;
  readonly names: readonly string[];
}

export function badField(cx: Context, path: FieldPath, type: ts.Type, lack: string, fix: string): NoInstance {
  const place = path.names.length > 0 ? `the field '${path.names.join(".")}' of '${path.owner}'` : `'${path.owner}'`;
  return new NoInstance(`${place} holds '${show(cx, type)}', which ${lack}`, fix);
}

export function within(path: FieldPath, name: string): FieldPath {
  return { ...path, names: [...path.names, name] };
}
