// The instances for `ArrayKind` and `PromiseKind`.
import { builtIn } from "../../core/contract/instance.js";
import type { SearchRule } from "../../core/contract/search-rule.js";
import { standardClassOf } from "../../core/model/standard-classes.js";

const BUILT_IN: Readonly<Record<string, string>> = {
  "Mapper ArrayKind": "monadArray",
  "Applicative ArrayKind": "monadArray",
  "Monad ArrayKind": "monadArray",
  "Foldable ArrayKind": "foldableArray",
  "Traversable ArrayKind": "traversableArray",
  "Mapper PromiseKind": "monadPromise",
  "Applicative PromiseKind": "monadPromise",
  "Monad PromiseKind": "monadPromise",
};

export const builtInKindRule: SearchRule = {
  recipeFor(cx, { typeClass, subject }) {
    const name = BUILT_IN[`${typeClass.name} ${standardClassOf(cx, subject)?.name}`];
    return name === undefined ? undefined : builtIn(name);
  },
};
