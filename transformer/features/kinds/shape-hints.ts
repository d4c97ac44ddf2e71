// How `tsc` infers the kind of an alias whose object types are written inline. No phantom reaches those, but every object
// has the members of `Object`. So the kind is put there, behind a gate: `tsc` infers nothing between two object types
// when each requires a key that the other lacks.
import type ts from "typescript";
import { perProgram, remember, type Context } from "../../core/compiler/context.js";
import { constraintOf } from "../../core/compiler/internals.js";
import { block, compareText, operand, propertyKey } from "../../core/compiler/text.js";
import { hasObjectFlag, isNominal, isOptional, unionMembers } from "../../core/compiler/types.js";
import type { Part } from "../../core/contract/part.js";
import { membersOf, type Declared } from "../../core/model/declared.js";
import { isClosed } from "../../core/model/generic-types.js";
import { stemOf } from "../../core/printing/names.js";
import { constraintText, ownBindings, selfType } from "../../core/printing/print-parameters.js";
import type { Scope } from "../../core/printing/scope.js";
import { hasSymbolPhantoms } from "../../core/printing/targets.js";
import { isKindInUse, kindedTypes, kindOf } from "./kinded.js";
import { carriersOf } from "./member-hints.js";

interface Shape {
  readonly owner: Declared;
  /** Those that it requires. */
  readonly keys: ReadonlySet<string>;
  /** The keys that hold one string, with that string. */
  readonly tags: ReadonlyMap<string, string>;
}

function shapeOf(cx: Context, owner: Declared, type: ts.Type): Shape {
  const required = membersOf(cx, type).filter((it) => !isOptional(cx, it) && !it.name.startsWith("__@"));
  const tags = required.flatMap((it) => {
    const value = cx.checker.getTypeOfSymbol(it);
    // Every object has such a key as `toString`, so a gate could not refuse it.
    return value.isStringLiteral() && !(value.value in {}) ? [[it.name, value.value] as const] : [];
  });
  return { owner, keys: new Set(required.map((it) => it.name)), tags: new Map(tags) };
}

const allShapes = perProgram((cx) => {
  const byOwner = new Map<Declared, Shape[]>();
  const ownersByTag = new Map<string, Set<Declared>>();
  for (const owner of kindedTypes(cx).filter((it) => it.form === "alias")) {
    const objects = unionMembers(owner.type).filter((it) => it.flags & cx.ts.TypeFlags.Object || it.isIntersection());
    const shapes = objects.map((it) => shapeOf(cx, owner, it));
    byOwner.set(owner, shapes);
    for (const tag of shapes.flatMap((it) => [...it.tags]))
      remember(ownersByTag, tag.join(), () => new Set()).add(owner);
  }
  return { byOwner, ownersByTag, list: [...byOwner.values()].flat() };
});

/** The key that tells most of an alias's members apart, and its tags that no other annotated alias has. */
function ownTags(cx: Context, alias: Declared): readonly [key: string, tags: readonly string[]] | undefined {
  const { byOwner, ownersByTag } = allShapes(cx);
  const tags = new Map<string, Set<string>>();
  for (const tag of (byOwner.get(alias) ?? []).flatMap((it) => [...it.tags]))
    if (ownersByTag.get(tag.join())?.size === 1) remember(tags, tag[0], () => new Set()).add(tag[1]);
  const [best] = [...tags].sort(([a, x], [b, y]) => y.size - x.size || compareText(a, b));
  return best && [best[0], [...best[1]].sort(compareText)];
}

/** The keys of an alias's largest object type among those whose gate no other alias's would pass. */
function ownKeys(cx: Context, alias: Declared): readonly string[] | undefined {
  const { byOwner, list } = allShapes(cx);
  const isWithin = (a: Shape, b: Shape): boolean => [...a.keys].every((it) => b.keys.has(it));
  // One that requires no key passes every gate, and is then refused as a misfit.
  const others = list.filter((it) => it.owner !== alias && it.keys.size > 0);
  const [best] = (isNominal(cx, alias.type) ? [] : (byOwner.get(alias) ?? []))
    .filter((shape) => shape.keys.size > 0 && !others.some((it) => isWithin(it, shape) || isWithin(shape, it)))
    .map((it) => [...it.keys].sort(compareText))
    .sort((a, b) => b.length - a.length || compareText(a.join(), b.join()));
  return best;
}

export function shapePart(scope: Scope, alias: Declared): Part {
  const { cx } = scope;
  const last = alias.parameters.at(-1);
  if (alias.form !== "alias" || !last || !hasSymbolPhantoms(cx) || !isKindInUse(cx, alias)) return {};
  const constraints = alias.parameters.flatMap((it) => constraintOf(cx, it) ?? []);
  const isPlain = (it: ts.Type): boolean => !hasObjectFlag(cx, it, cx.ts.ObjectFlags.Mapped);
  if (!constraints.every((it) => isClosed(cx, it)) || !unionMembers(alias.type).every(isPlain)) return {};
  const carriers = carriersOf(cx, alias);
  const told = carriers.filter((it) => it.parameters.at(-1) !== undefined || isClosed(cx, it.type));
  if (told.length === unionMembers(alias.type).length) return {};

  const stem = stemOf(cx, alias);
  const key = `${stem}$shape$variance`;
  // `Object` can hold no kind that depends on the value's arguments.
  const gate = alias.parameters.length === 1 ? gateOf(scope, alias, key) : undefined;
  if (!gate && carriers.length === 0) return {};
  const bound = constraintText(scope, alias, last, ownBindings(alias));
  const item = bound === undefined ? "A" : `A & ${operand(bound)}`;
  const applied = selfType(scope, alias, [...alias.parameters.slice(1).map(() => "never"), item]);
  const entry = `interface CovaryShapes<F, A> { readonly [${key}]: ${[applied, ...(gate ? [gate.place] : [])].join(" | ")} }`;
  return {
    internals: [
      `declare const ${key}: unique symbol;`,
      ...(gate?.internals ?? []),
      block("declare global", [entry, ...(gate ? [`interface Object extends ${gate.onObject} {}`] : [])]),
    ],
  };
}

interface Gate {
  readonly internals: readonly string[];
  /** What the value is inferred against. */
  readonly place: string;
  readonly onObject: string;
}

function gateOf(scope: Scope, alias: Declared, key: string): Gate | undefined {
  const { cx } = scope;
  const tags = ownTags(cx, alias);
  const keys = tags?.[1] ?? ownKeys(cx, alias);
  if (!keys) return undefined;
  const stem = stemOf(cx, alias);
  const holding = (kind: string): string =>
    `${stem}$Shape<${tags ? kind : `${scope.helper("Kinded.Guess")}<${kind}>`}>`;
  const gate = `${stem}$Gate<F>`;
  return {
    internals: [
      block(`declare class ${stem}$Shape<F>`, [`protected readonly [${key}]?: F;`]),
      block(
        `interface ${gate} extends ${holding(tags ? "F" : "F extends unknown ? F : never")}`,
        keys.map((it) => `readonly ${propertyKey(it)}: unknown;`),
      ),
    ],
    place: tags ? `{ readonly ${propertyKey(tags[0])}: ${scope.helper("Kinded.Tags")}<F, ${gate}> }` : gate,
    onObject: holding(kindOf(cx, alias)),
  };
}
