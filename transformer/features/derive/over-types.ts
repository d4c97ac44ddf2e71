// `Show`, `Eq`, `Ord`, `Hash`, `Semigroup`, `Monoid`, and a user's type class through a `Mirror`.
import type ts from "typescript";
import { classify } from "../../core/classification/classify.js";
import type { Context } from "../../core/compiler/context.js";
import { angled, block, capitalize, freshName } from "../../core/compiler/text.js";
import { show, typeArguments } from "../../core/compiler/types.js";
import type { Given } from "../../core/contract/instance.js";
import { NoInstance, type SearchContext } from "../../core/contract/search-rule.js";
import type { Derivable } from "../../core/model/annotations.js";
import { declaredIn, declaredOfType, type Declared } from "../../core/model/declared.js";
import { appliedTo, innerTypesOf, topLevelAlias } from "../../core/model/generic-types.js";
import { standardClasses, standardClassOf } from "../../core/model/standard-classes.js";
import { stemOf } from "../../core/printing/names.js";
import { parameterDeclarations, selfType } from "../../core/printing/print-parameters.js";
import { Unnameable, type Scope } from "../../core/printing/scope.js";
import { positionsIn } from "../../core/signs/graph.js";
import {
  candidateByRule,
  explainMissing,
  InstanceEmitter,
  searchWith,
  type Declarations,
  type SearchFailure,
} from "../givens/index.js";
import type { Derivation } from "./derivation.js";
import { instanceName } from "./instance-names.js";
import { markedIfUnused } from "./lambdas.js";
import { mirroredShape } from "./mirror.js";
import { pendingRule } from "./pending.js";
import { askedForRule } from "./rule.js";
import { mapShape, shapeOf } from "./shapes.js";

export function overType(
  cx: SearchContext,
  scope: Scope,
  module: Declarations,
  declared: Declared,
  typeClass: Derivable,
  name: string,
): Derivation {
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
      type: appliedTo(cx, generic, it.type),
      variables: [],
      isLocal: true,
    }));
    const search = searchWith(cx, declared.node, parameters, pendingRule);
    const goal = appliedTo(cx, generic, declared.type);
    const isMirror = (need: ts.Type): boolean => standardClassOf(cx, need)?.name === "ProductMirror";
    const roots =
      typeof typeClass === "string"
        ? [[candidateByRule(cx, [askedForRule], goal) ?? []].flat()]
        : search.candidatesFor(goal).map((level) => level.filter((it) => it.needs.some(isMirror)));
    if (roots.flat().length === 0)
      throw new NoInstance(
        `no given in reach builds '${generic.name}' from a Mirror`,
        "Write one, or import it in this file.",
      );
    if (typeof typeClass !== "string") mirroredShape(cx, declared.type);
    const found = search.resolve(goal, roots);
    if ("is" in found) throw reasonOf(cx, declared, generic.name, found);

    const emitter = new InstanceEmitter(scope, module, (given) =>
      given.declaration ? scope.valueName(given.declaration) : given.name,
    );
    // A user's given may not be called while this module loads, since its own module may not have.
    const isLazy = found.how.is === "given" && declared.parameters.length === 0;
    const value = isLazy
      ? `/* @__PURE__ */ ${scope.runtime("lazily")}(() => ${emitter.dictionary(found)})`
      : found.how.is === "given"
        ? emitter.dictionary(found)
        : emitter.build(found);
    return declare(value, emitter.local.texts);
  };
  return { declare, derive };
}

/** The type parameters that some field holds. */
function usedParameters(cx: Context, declared: Declared): ts.Type[] {
  const parts: ts.Type[] = [];
  try {
    mapShape(shapeOf(cx, declared.type, true), (it) => parts.push(it));
  } catch (error) {
    if (!(error instanceof NoInstance)) throw error;
  }
  const holds = (type: ts.Type, index: number): boolean => positionsIn(cx, declared, index, type).length > 0;
  // A GADT's parameter may be only an index, which it passes to itself and never holds a value of.
  const holdsValue = (type: ts.Type, depth: number): boolean => {
    if (!declared.parameters.some((_, index) => holds(type, index))) return false;
    if ((topLevelAlias(cx, type) ?? declaredOfType(cx, type)) === declared) return false;
    const inner = depth < 8 && (type.isUnion() || classify(cx, type).sequence) ? innerTypesOf(cx, type) : undefined;
    return inner?.some((it) => holdsValue(it, depth + 1)) ?? true;
  };
  if (!parts.some((it) => holdsValue(it, 0))) return [];
  return declared.parameters.filter((_, index) => parts.some((it) => holds(it, index)));
}

function reasonOf(cx: SearchContext, declared: Declared, typeClass: string, failure: SearchFailure): NoInstance {
  const fields = failure.through.flatMap((how, step) => {
    const needs = how.is === "rule" && "shape" in how.recipe ? how.needs : [];
    const { goal, place } = needs.find((it) => it.place && it.goal === failure.chain[step + 1]) ?? {};
    return goal ? [{ name: place, type: show(cx, typeArguments(cx, goal)[0] ?? goal) }] : [];
  });
  const last = fields.at(-1);
  const problem = last
    ? `the field '${fields.map((it) => it.name).join(".")}' holds '${last.type}', which has no ${typeClass}`
    : `one of its parts has no ${typeClass}`;
  // The Mirror's own given is in reach already, so the usual advice to import one would mislead.
  const [wanted, mirror] = failure.chain.slice(-2);
  if (failure.is === "missing" && wanted && standardClassOf(cx, mirror)?.name === "ProductMirror")
    return new NoInstance(`${problem} and no Mirror`, `Write or import a given of type '${show(cx, wanted)}'.`);
  return new NoInstance(problem, explainMissing(cx, declared.node, failure).message);
}
