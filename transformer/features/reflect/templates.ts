// A template literal type as the texts and holes that `fitsTemplate` takes.
import type ts from "typescript";
import type { Context } from "../../core/compiler/context.js";
import { quote } from "../../core/compiler/text.js";
import { hasFlag } from "../../core/compiler/types.js";

export interface Template {
  readonly is: "template";
  readonly texts: readonly string[];
  readonly holes: readonly string[];
}

/** `undefined` for any other type, and for a hole that cannot be tested. */
export function templateOf(cx: Context, type: ts.Type): Template | undefined {
  const { TypeFlags } = cx.ts;
  if (!(type.flags & (TypeFlags.TemplateLiteral | TypeFlags.StringMapping))) return undefined;
  const template = hasFlag<ts.TemplateLiteralType>(type, TypeFlags.TemplateLiteral);
  const parts = template?.types ?? [type];
  const holes = parts.flatMap((it) => {
    if (it.flags & (TypeFlags.String | TypeFlags.Any)) return "string";
    if (it.flags & (TypeFlags.Number | TypeFlags.BigInt)) return it.flags & TypeFlags.Number ? "number" : "bigint";
    const mapped = hasFlag<ts.StringMappingType>(it, TypeFlags.StringMapping)?.type;
    return mapped && mapped.flags & TypeFlags.String ? it.symbol.name : [];
  });
  return holes.length === parts.length ? { is: "template", texts: template?.texts ?? ["", ""], holes } : undefined;
}

export function templateText({ texts, holes }: Template): string {
  return `[${texts.map(quote).join(", ")}], [${holes.map(quote).join(", ")}]`;
}
