// Declaration files lose tags and `= using()`, so a generated file lists them as the keys of an interface:
// `"given showId"`, `"using Holder.count 0"`, `"extension asMeters"`.
import type ts from "typescript";
import { memoized, type Context } from "../compiler/context.js";
import { outlineOf } from "../compiler/syntax.js";
import { block, quote } from "../compiler/text.js";
import { isGenerated } from "./generated-files.js";

const RECORDS = "CovaryRecords";

/**
 * As the default export, it stays in a declaration file and clashes with no other under `export *`. Older files have it
 * in `declare global`, which makes `tsc --incremental` check every file again after an edit to the source's types.
 */
export function recordsText(keys: readonly string[]): string {
  return block(
    `export default interface ${RECORDS}`,
    keys.map((it) => `${quote(it)}: true;`),
  );
}

/** The generated file of a source or a declaration file, or the other way round. Each is part of the other's surface. */
export const twinOf = memoized((cx: Context, file: ts.SourceFile): ts.SourceFile | undefined => {
  const [, stem = "", extension = ""] = /^(.*?)(?:\.covary)?((?:\.d)?\.[cm]?ts)x?$/.exec(file.fileName) ?? [];
  const names = isGenerated(file) ? [stem + extension, `${stem}${extension}x`] : [`${stem}.covary${extension}`];
  return names.map((it) => cx.program.getSourceFile(it)).find((it) => it && isGenerated(it) !== isGenerated(file));
});

/** What is recorded about a file, whether it is the generated one or its source. */
export const recordsAbout = memoized((cx: Context, file: ts.SourceFile): ReadonlySet<string> => {
  const generated = isGenerated(file) ? file : twinOf(cx, file);
  return new Set(generated ? recordsIn(cx, generated) : []);
});

export function recordsIn({ ts }: Context, generated: ts.SourceFile): string[] {
  const types = generated.text.includes(RECORDS) ? outlineOf(ts, generated).types : [];
  const members = types
    .filter(ts.isInterfaceDeclaration)
    .flatMap((it) => (it.name.text === RECORDS ? [...it.members] : []));
  return members.flatMap(({ name }) => (name && ts.isStringLiteral(name) ? [name.text] : []));
}

/**
 * The names that lead from a file to a declaration, with `()` for a function's result. They are the same in the source
 * and in its declaration file.
 */
export function pathOf({ ts }: Context, node: ts.Node): string {
  const names: string[] = [];
  for (let it = node; !ts.isSourceFile(it); it = it.parent) {
    const isValue = ts.isFunctionExpression(it) || ts.isClassExpression(it);
    const name = ts.isConstructorDeclaration(it)
      ? "new"
      : !isValue && "name" in it
        ? (it.name as ts.Node | undefined)?.getText()
        : undefined;
    if (name && name !== "_default") names.unshift(name);
    if (ts.isClassElement(it) && ts.getCombinedModifierFlags(it) & ts.ModifierFlags.Static) names.unshift("static");
    const { parent } = it;
    if (ts.isFunctionLike(parent) && (parent.type === it || ("body" in parent && parent.body === it)))
      names.unshift("()");
  }
  return names.join(".") || "default";
}

/** Whether the comment before one of covary's own declarations holds a tag. */
export function hasOwnTag(node: ts.Node, tag: "@using" | "@covaryStandard"): boolean {
  return node.getSourceFile().text.slice(node.pos, node.getStart()).includes(tag);
}
