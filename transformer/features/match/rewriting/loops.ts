// Tests each item of a collection. An expression cannot hold a loop, so it becomes a function at the end of the file.
import { conjunction, effectOf, step, type Step } from "../../../core/edits/condition-steps.js";
import type { Temporaries } from "../../../core/edits/inlining.js";
import type { MatchSite, Selections } from "./site.js";
import { selectionsOf } from "../reading/selections.js";
import type { SourcePattern } from "../reading/source-pattern.js";

export interface Loop {
  /** The variable that holds the collection. */
  readonly over: string;
  /** What is tested in each turn. Each of its selections becomes an array. */
  readonly pattern: SourcePattern;
  /** The steps for one turn, with the variables that `opening` declares. */
  readonly steps: (site: MatchSite, selections: Selections) => Step[];
  /** The code up to the test. Where the steps call the user's code, that may change the collection meanwhile. */
  readonly opening: (items: string, mayChange: boolean, passed: (code: string) => string) => string;
}

export function loopStep(outer: MatchSite, { over, pattern, steps, opening }: Loop, selections: Selections): Step {
  const { edits } = outer;
  const [name, items] = [edits.fresh("each"), edits.fresh("items")];
  const [variables, given]: [string[], Map<string, string>] = [[], new Map([[items, over]])];
  const temporary: Temporaries = (hint) => variables[variables.push(edits.fresh(hint)) - 1] ?? "";
  const parameterFor = (code: string): string => {
    const parameter = edits.fresh("given");
    given.set(parameter, code);
    return parameter;
  };
  const passed = (code: string): string => parameterFor(outer.passed?.(code) ?? code);
  const own: Selections = new Map();
  const tests = steps({ ...outer, temporary, variableFor: () => temporary("part"), passed }, own);
  const effect = effectOf(tests) === "call" ? "call" : "read";
  const start = opening(items, effect === "call", parameterFor);
  const lists = selectionsOf(pattern).map((it) => ({
    selection: it,
    variable: own.get(it),
    list: edits.fresh("list"),
  }));
  const locals = [...variables, ...lists.map((it) => `${it.list} = []`)];
  const result = lists.length > 1 ? `[${lists.map((it) => it.list).join(", ")}]` : (lists[0]?.list ?? "true");
  edits.hoisted.push(`function ${name}(${[...given.keys()].join(", ")}) {
    ${locals.length > 0 ? `let ${locals.join(", ")};` : ""}
    ${start}
      if (!(${conjunction(tests)})) return false;
      ${lists.map((it) => `${it.list}.push(${it.variable});`).join(" ")}
    }
    return ${result};
  }`);
  const call = `${name}(${[...given.values()].join(", ")})`;
  if (lists.length === 0) return step(call, effect);
  const found = outer.temporary("selected");
  lists.forEach((it, index) => selections.set(it.selection, lists.length > 1 ? `${found}[${index}]` : found));
  // React Compiler fails on the value of an assignment to a variable that is never read.
  return step(`(${found} = ${call}, ${found} !== false)`, effect);
}
