// What a generated file records about its source's givens, `using()` parameters and extensions.
import type ts from "typescript";
import type { Context } from "../compiler/context.js";
import { modelOf } from "../model/annotations.js";
import { exportFrom } from "../model/exports.js";
import { pathOf } from "../model/records.js";
import { recordOf, usingsOf } from "./usings.js";

export function valueRecords(cx: Context, file: ts.SourceFile): string[] {
  const { givens, extensions } = modelOf(cx);
  const isExported = (node: ts.Node): boolean =>
    node.getSourceFile() === file && exportFrom(cx, file, node) !== undefined;
  const isVisible = (node: ts.Node): boolean => {
    const outer = cx.ts.findAncestor(node, (it) => cx.ts.isBlock(it) || isExported(it));
    return outer !== undefined && !cx.ts.isBlock(outer);
  };
  const keys = [
    ...[...givens.values()]
      .flat()
      .filter(isExported)
      .map((it) => `given ${pathOf(cx, it)}`),
    ...[...extensions.keys()].filter(isExported).map((it) => `extension ${pathOf(cx, it)}`),
    ...[...usingsOf(cx).parameters]
      .filter((it) => it.getSourceFile() === file && isVisible(it))
      .map((it) => recordOf(cx, it)),
  ];
  return [...new Set(keys)].sort();
}
