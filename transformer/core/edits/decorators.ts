// Marker decorators do nothing, and not every tool can compile a standard decorator.
import { outlineOf } from "../compiler/syntax.js";
import { isTagName } from "../model/jsdoc-tags.js";
import { markOf } from "../model/marks.js";
import { mayHaveDecorators } from "../model/raw-annotations.js";
import type { Edits } from "./edits.js";

export function dropMarkers({ cx, file, replaced }: Edits): void {
  for (const decorator of mayHaveDecorators(file) ? outlineOf(cx.ts, file).decorators : []) {
    const { expression } = decorator;
    if (isTagName(markOf(cx, cx.ts.isCallExpression(expression) ? expression.expression : expression) ?? ""))
      replaced.set(decorator, "");
  }
}
