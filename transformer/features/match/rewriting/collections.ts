// The conditions on arrays, sets, maps and records.
import { bindingStep, effectOf, routineStep, step, type Step } from "../../../core/edits/condition-steps.js";
import { choice } from "./choices.js";
import { loopStep, type Loop } from "./loops.js";
import type { MatchSite, Selections } from "./site.js";
import type { SourcePattern } from "../reading/source-pattern.js";

/** Gives the steps for a part of the collection. */
type StepsFor = (site: MatchSite, pattern: SourcePattern, value: string, selections: Selections) => Step[];

export function collectionSteps(
  site: MatchSite,
  pattern: SourcePattern & { is: "tuple" | "set" | "map" | "record" },
  value: string,
  selections: Selections,
  stepsFor: StepsFor,
): Step[] {
  const { edits } = site;
  if (pattern.is === "tuple") return tupleSteps(site, pattern, value, selections, stepsFor);
  const [key, item] = [edits.fresh("key"), edits.fresh("item")];
  const steps: Loop["steps"] = (inside, own) => [
    ...(pattern.is === "record" ? keySteps(inside, pattern.key, key, own, stepsFor) : []),
    ...(pattern.is === "map" ? stepsFor(inside, pattern.key, key, own) : []),
    ...stepsFor(inside, pattern.item, item, own),
  ];
  const each = (opening: Loop["opening"]): Step => loopStep(site, { over: value, pattern, steps, opening }, selections);
  if (pattern.is === "record") {
    const [keys, values, at] = [edits.fresh("keys"), edits.fresh("values"), edits.fresh("at")];
    const loop = each(
      (items) => `const ${keys} = ${edits.global("Reflect")}.ownKeys(${items}),
        ${values} = ${keys}.map((${key}) => ${items}[${key}]);
      for (let ${at} = 0; ${at} < ${keys}.length; ${at}++) {
        const ${key} = ${keys}[${at}], ${item} = ${values}[${at}];`,
    );
    const isRecord = `typeof ${value} === "object" && ${value} !== null && !${isArray(site, value)}`;
    // Any of its properties may be a getter.
    return [step(isRecord), step(loop.code, "call")];
  }
  const isKind = step(`${value} instanceof ${edits.global(pattern.is === "set" ? "Set" : "Map", site.call)}`, "read");
  if (pattern.item.is === "any" && (pattern.is === "set" || pattern.key.is === "any")) return [isKind];
  const entry = pattern.is === "set" ? item : `{ 0: ${key}, 1: ${item} }`;
  return [isKind, each((items, mayChange) => `for (const ${entry} of ${mayChange ? `[...${items}]` : items}) {`)];
}

const isArray = ({ edits, call }: MatchSite, value: string): string =>
  `${edits.global("Array", call)}.isArray(${value})`;

/** An object holds its numeric keys as strings, so such a key has a second try as a number. */
function keySteps(site: MatchSite, pattern: SourcePattern, key: string, own: Selections, stepsFor: StepsFor): Step[] {
  if (isForStrings(pattern)) return stepsFor(site, pattern, key, own);
  const number = site.temporary("number");
  const isNumeric = step(`typeof ${key} === "string" && (${number} = +${key}) === ${number}`);
  return choice(site, [pattern, pattern], own, (it, found, at) =>
    at === 0 ? stepsFor(site, it, key, found) : [isNumeric, ...stepsFor(site, it, number, found)],
  );
}

function isForStrings(pattern: SourcePattern): boolean {
  if (pattern.is === "select" || pattern.is === "refined") return isForStrings(pattern.inner);
  return pattern.is === "any" || (pattern.is === "typeof" && pattern.name === "string");
}

function tupleSteps(
  site: MatchSite,
  { before, rest, after }: SourcePattern & { is: "tuple" },
  value: string,
  selections: Selections,
  stepsFor: StepsFor,
): Step[] {
  const least = before.length + after.length;
  const length = site.variableFor(`${value}.length`);
  const itemAt = (pattern: SourcePattern, index: string): Step[] => {
    if (pattern.is === "any") return [];
    const part = site.variableFor(`${value}[${index}]`);
    return [bindingStep(part, `${value}[${index}]`, "read"), ...stepsFor(site, pattern, part, selections)];
  };
  const fixed = [
    routineStep(isArray(site, value)),
    bindingStep(length, `${value}.length`, "read"),
    ...(rest && least === 0 ? [] : [step(`${length} ${rest ? ">=" : "==="} ${least}`)]),
    ...before.flatMap((it, at) => itemAt(it, String(at))),
    ...after.flatMap((it, at) => itemAt(it, `${length} - ${after.length - at}`)),
  ];
  if (!rest || rest.is === "any") return fixed;
  const [at, item] = [site.edits.fresh("at"), site.edits.fresh("item")];
  const loop: Loop = {
    over: value,
    pattern: rest,
    steps: (inside, own) => stepsFor(inside, rest, item, own),
    opening: (items, mayChange, passed) => {
      // The engine runs a loop faster if it sees that the array's own length ends it.
      const whole = mayChange || effectOf(fixed) === "call" ? passed(length) : `${items}.length`;
      const end = after.length > 0 ? `${whole} - ${after.length}` : whole;
      // The library tests a copy of the items that a spread takes.
      if (mayChange && least > 0) return `for (const ${item} of ${items}.slice(${before.length}, ${end})) {`;
      return `for (let ${at} = ${before.length}; ${at} < ${end}; ${at}++) { const ${item} = ${items}[${at}];`;
    },
  };
  return [...fixed, loopStep(site, loop, selections)];
}
