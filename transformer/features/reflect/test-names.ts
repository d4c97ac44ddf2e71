// What an error says was expected. A generated schema's inline types would take megabytes to spell in full.
import type ts from "typescript";
import { memoized, type Context } from "../../core/compiler/context.js";
import { typeText } from "../../core/compiler/types.js";

/** A message shows no more than this. */
const MAX_LENGTH = 200;

export const cut = (text: string): string => (text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH)}…` : text);

export const boundedName = memoized((cx: Context, type: ts.Type): string =>
  cut(typeText(cx, type, cx.ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope)),
);
