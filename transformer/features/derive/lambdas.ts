// Parameter lists that pass `noUnusedParameters`.
import type { Scope } from "../../core/printing/scope.js";

/** A string, a property read, a key, or else a name. */
const TOKEN = /"(?:[^"\\]|\\.)*"|\.\.\.|\.[\p{ID_Continue}$]+|[{,(]\s*[\p{ID_Continue}$]+:|[\p{ID_Continue}$]+/gu;

export function markedIfUnused(name: string, code: string): string {
  return code.match(TOKEN)?.includes(name) ? name : `_${name}`;
}

export function parametersFor(scope: Scope, names: readonly string[], code: string): string {
  return names.map((it) => `${markedIfUnused(it, code)}: ${scope.helper("Erased")}`).join(", ");
}

export function lambda(scope: Scope, names: readonly string[], body: string): string {
  return `(${parametersFor(scope, names, body)}) => ${body}`;
}
