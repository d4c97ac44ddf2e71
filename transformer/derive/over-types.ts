// `Show`, `Eq`, `Ord`, `Hash`, `Semigroup`, `Monoid`, and a user's type class through a `Mirror`.
import type ts from "typescript";
import type { Context } from "../compiler/context.js";
import { angled, block, capitalize, freshName } from "../compiler/text.js";
import { sequenceOf, show, typeArguments } from "../compiler/types.js";
import { stemOf } from "../generate/names.js";
import { parameterDeclarations, selfType } from "../generate/print-parameters.js";
import { Unnameable, type Scope } from "../generate/scope.js";
import { Emitter, type Home } from "../givens/emit.js";
import { explainMissing } from "../givens/explain.js";
import { worldOf, type Missing } from "../givens/resolve.js";
import { Level, lexicalAt, partsOf, type Given } from "../givens/scopes.js";
import { Search } from "../givens/search.js";
import { applied, standardClasses, standardOf, standardRule, type Rule } from "../givens/standard.js";
import type { Derivable } from "../model/annotations.js";
import { declaredIn, declaredOfType, type Declared } from "../model/declared.js";
import { positionsIn } from "../variance/graph.js";
import { topLevelAlias } from "../variance/type-forms.js";
import type { Derivation } from "./generate.js";
import { instanceName } from "./instances.js";
import { mirroredShape } from "./mirror.js";
import { Underivable } from "./obstacle.js";
import { markedIfUnused } from "./parameters.js";
import { mapShape, shapeOf } from "./shapes.js";

export function overType(
  scope: Scope,
  module: Home,
  declared: Declared,
  typeClass: Derivable,
  name: string,
): Derivation {
  const { cx } = scope;
  const className = typeof typeClass === "string" ? scope.helper(typeClass) : scope.nameOf(typeClass);
  const prefix = name.slice(0, name.length - capitalize(stemOf(cx, declared)).length);
  const isTaken = (it: string): boolean =>
    declaredIn(cx, declared.file).some((other) => instanceName(cx, typeClass, other) === it);
  const used: { type: ts.Type; name: string }[] = [];
  for (const type of usedParameters(cx, declared)) {
    const wanted = prefix + capitalize(type.symbol.name);
    used.push({ type, name: freshName(wanted, (it) => isTaken(it) || used.some((other) => other.name === it)) });
  }
  const type = `${className}<${selfType(scope, declared)}>`;
  const declare = (value: string, before: readonly string[] = []): string => {
    if (declared.parameters.length === 0) return `export const ${name}: ${type} = ${value};`;
    const body = [...before, `return ${value};`];
    const inputs = used.map(
      (it) => `${markedIfUnused(it.name, body.join("\n"))}: ${className}<${it.type.symbol.name}>`,
    );
    return block(
      `export function ${name}${angled(parameterDeclarations(scope, declared))}(${inputs.join(", ")}): ${type}`,
      body,
    );
  };

  const derive = (): string => {
    // Until a generated file has imported them, the standard type classes may not be in the program.
    const generic = typeof typeClass === "string" ? standardClasses(cx).get(typeClass) : typeClass;
    if (!generic) throw new Unnameable("covary");
    const parameters = used.map((it): Given => ({
      name: it.name,
      type: applied(cx, generic, it.type),
      variables: [],
      isLocal: true,
    }));
    const { levels } = lexicalAt(cx, declared.node);
    const world = worldOf(cx, { levels: [new Level(cx, parameters), ...levels], unready: new Set() });
    const goal = applied(cx, generic, declared.type);
    const takesMirror = (rule: Rule): boolean => rule.needs.some((it) => standardOf(cx, it)?.name === "ProductMirror");
    const roots =
      typeof typeClass === "string"
        ? [[standardRule(cx, goal, true) ?? []].flat()]
        : [...world.levels(goal)].map((it) => it.filter(takesMirror));
    if (roots.flat().length === 0)
      throw new Underivable(
        `no given in reach builds '${generic.name}' from a Mirror`,
        "Write one, or import it in this file.",
      );
    if (typeof typeClass !== "string") mirroredShape(cx, declared.type);
    const found = new Search(world).resolve(goal, roots);
    if ("is" in found) throw obstacleOf(cx, declared, generic.name, found);

    const emitter = new Emitter(scope, module, (given) =>
      given.declaration ? scope.valueName(given.declaration) : given.name,
    );
    // A user's given may not be called while this module loads, since its own module may not have.
    const isLazy = found.how.is === "given" && declared.parameters.length === 0;
    const value = isLazy
      ? `/* @__PURE__ */ ${scope.runtime("lazily")}(() => ${emitter.dictionary(found)})`
      : found.how.is === "given"
        ? emitter.dictionary(found)
        : emitter.build(found);
    return declare(value, emitter.local.declarations);
  };
  return { declare, derive };
}

/** The type parameters that some field holds. */
function usedParameters(cx: Context, declared: Declared): ts.Type[] {
  const parts: ts.Type[] = [];
  try {
    mapShape(shapeOf(cx, declared.type, true), (it) => parts.push(it));
  } catch (error) {
    if (!(error instanceof Underivable)) throw error;
  }
  const holds = (type: ts.Type, index: number): boolean => positionsIn(cx, declared, index, type).length > 0;
  // A GADT's parameter may be only an index, which it passes to itself and never holds a value of.
  const holdsValue = (type: ts.Type, depth: number): boolean => {
    if (!declared.parameters.some((_, index) => holds(type, index))) return false;
    if ((topLevelAlias(cx, type) ?? declaredOfType(cx, type)) === declared) return false;
    const inner = depth < 8 && (type.isUnion() || sequenceOf(cx, type)) ? partsOf(cx, type) : undefined;
    return inner?.some((it) => holdsValue(it, depth + 1)) ?? true;
  };
  if (!parts.some((it) => holdsValue(it, 0))) return [];
  return declared.parameters.filter((_, index) => parts.some((it) => holds(it, index)));
}

function obstacleOf(cx: Context, declared: Declared, typeClass: string, failure: Missing): Underivable {
  const fields = failure.through.flatMap((how, step) => {
    if (!("shape" in how)) return [];
    const next = failure.chain[step + 1];
    const needs = next && failure.chain[step] ? (standardRule(cx, failure.chain[step], step === 0)?.needs ?? []) : [];
    const names: { name: string; type: string }[] = [];
    mapShape(
      how.shape,
      (need) =>
        "index" in need &&
        need.place &&
        next &&
        needs[need.index] === next &&
        names.push({ name: need.place, type: show(cx, typeArguments(cx, next)[0] ?? next) }),
    );
    return names.slice(0, 1);
  });
  const last = fields.at(-1);
  const problem = last
    ? `the field '${fields.map((it) => it.name).join(".")}' holds '${last.type}', which has no ${typeClass}`
    : `one of its parts has no ${typeClass}`;
  // The Mirror's own given is in reach already, so the usual advice to import one would mislead.
  const [wanted, mirror] = failure.chain.slice(-2);
  if (failure.is === "missing" && wanted && standardOf(cx, mirror)?.name === "ProductMirror")
    return new Underivable(`${problem} and no Mirror`, `Write or import a given of type '${show(cx, wanted)}'.`);
  return new Underivable(problem, explainMissing(cx, declared.node, failure).message);
}
