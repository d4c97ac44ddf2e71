// While a type's instance is not in its generated file yet, other derived instances take it on trust. Generation then
// runs again and finds it there. To go through its fields instead would derive every type once for each that reaches it.
import type { SearchRule } from "../../core/contract/search-rule.js";
import { annotationsOf } from "../../core/model/annotations.js";
import { declaredOfType } from "../../core/model/declared.js";
import { isUsable } from "../../core/model/exports.js";
import { topLevelAlias } from "../../core/model/generic-types.js";
import { recordsAbout } from "../../core/model/records.js";
import { instanceName, standInFor } from "./instance-names.js";

export const pendingRule: SearchRule = {
  recipeFor(cx, { typeClass, subject }) {
    const declared = topLevelAlias(cx, subject) ?? declaredOfType(cx, subject);
    if (!declared || !cx.sources.has(declared.file) || !isUsable(cx, declared)) return undefined;
    const name = [...(annotationsOf(cx, declared)?.derive.keys() ?? [])]
      .filter((it) => (typeof it === "string" ? it === typeClass.name : typeClass.name === "ProductMirror"))
      .map((it) => instanceName(cx, it, declared))
      .find((it) => !recordsAbout(cx, declared.file).has(`derived ${it}`));
    if (name === undefined) return undefined;
    return { build: ({ scope }) => standInFor(scope, name) };
  },
};
