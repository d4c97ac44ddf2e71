import type ts from "typescript";
import { memoized, remember, type Context } from "../compiler/context.js";
import { index } from "../compiler/facts.js";
import { instantiate } from "../compiler/internals.js";
import { typeArguments } from "../compiler/types.js";
import { declaredIn, declaredOfType, type Declared } from "./declared.js";

/** One entry of an `extends` or `implements` clause. An intersection, as a mixin makes, gives one for each part. */
export interface Supertype {
  readonly node: ts.ExpressionWithTypeArguments;
  readonly type: ts.Type;
  /** Absent for an object type that no class or interface declares. */
  readonly declared: Declared | undefined;
  /** False under `implements`, which passes no member on. */
  readonly inherited: boolean;
}

export const supertypesOf = memoized((cx: Context, declared: Declared): readonly Supertype[] => {
  const clauses = declared.nodes.flatMap((it) => (cx.ts.isTypeAliasDeclaration(it) ? [] : (it.heritageClauses ?? [])));
  return clauses.flatMap((clause) =>
    clause.types.flatMap((node) => {
      const whole = cx.checker.getTypeAtLocation(node);
      const inherited = clause.token === cx.ts.SyntaxKind.ExtendsKeyword;
      const parts = whole.isIntersection() ? whole.types : [whole];
      return parts.map((type) => ({ node, type, declared: declaredOfType(cx, type), inherited }));
    }),
  );
});

interface Ancestor {
  readonly declared: Declared;
  /** The clauses that lead to it, nearest first. */
  readonly route: readonly Supertype[];
  /** Whether every step is an `extends`. */
  readonly inherited: boolean;
}

/** Each class or interface above a type, nearest first. An inherited route wins over one through `implements`. */
export const ancestorsOf = memoized((cx: Context, start: Declared): readonly Ancestor[] => {
  const found = new Map<Declared, Ancestor>();
  const pending: Ancestor[] = [{ declared: start, route: [], inherited: true }];
  for (const below of pending) {
    for (const step of supertypesOf(cx, below.declared)) {
      const { declared } = step;
      if (!declared || declared === start) continue;
      const ancestor = { declared, route: [...below.route, step], inherited: below.inherited && step.inherited };
      const known = found.get(declared);
      if (known && (known.inherited || !ancestor.inherited)) continue;
      found.set(declared, ancestor);
      pending.push(ancestor);
    }
  }
  return [...found.values()];
});

export function ancestorOf(cx: Context, declared: Declared, wanted: Declared): Ancestor | undefined {
  return ancestorsOf(cx, declared).find((it) => it.declared === wanted);
}

/** A type, and then each class or interface above it. */
export function withAncestors(cx: Context, declared: Declared): Declared[] {
  return [declared, ...ancestorsOf(cx, declared).map((it) => it.declared)];
}

const inheritedBy = memoized(
  (cx: Context, declared: Declared): ReadonlySet<Declared> =>
    new Set(ancestorsOf(cx, declared).flatMap((it) => (it.inherited ? [it.declared] : []))),
);

/** Whether a type is `above` itself, or reaches it through `extends` alone. */
export function derivesFrom(cx: Context, declared: Declared | undefined, above: Declared): boolean {
  return declared !== undefined && (declared === above || inheritedBy(cx, declared).has(above));
}

/** What each type parameter on the way up stands for, in terms of the type just below it. */
export function argumentsAlong(cx: Context, route: readonly Supertype[]): Map<ts.Type, ts.Type> {
  const bound = new Map<ts.Type, ts.Type>();
  for (const { declared, type } of route) {
    typeArguments(cx, type).forEach((argument, index) => {
      const parameter = declared?.parameters[index];
      if (parameter && parameter !== argument) bound.set(parameter, argument);
    });
  }
  return bound;
}

/** An ancestor of a type, with the arguments that the type gives it. */
export function asAncestor(cx: Context, type: ts.Type, wanted: Declared): ts.Type | undefined {
  const declared = declaredOfType(cx, type);
  const route = declared === wanted ? [] : declared && ancestorOf(cx, declared, wanted)?.route;
  return route?.reduce((below, step) => {
    const parameters = declaredOfType(cx, below)?.parameters ?? [];
    return instantiate(cx, step.type, new Map(typeArguments(cx, below).map((it, at) => [parameters[at] ?? it, it])));
  }, type);
}

/** The types of some files that may have a supertype, and those to which they add one, as an augmentation can. */
export function subtypesIn(cx: Context, files: Iterable<ts.SourceFile>): Declared[] {
  const isSubtypeIn = (file: ts.SourceFile, declared: Declared): boolean =>
    supertypesOf(cx, declared).some((it) => declared.file === file || it.node.getSourceFile() === file);
  const all = [...files]
    .filter((it) => /\b(extends|implements)\b/.test(it.text))
    .flatMap((file) => declaredIn(cx, file).filter((it) => isSubtypeIn(file, it)));
  return [...new Set(all)];
}

/** The types of the project below each type, at any distance. */
const subtypesByType = index("subtypes", (cx): ReadonlyMap<Declared, readonly Declared[]> => {
  const below = new Map<Declared, Declared[]>();
  for (const subtype of subtypesIn(cx, cx.sources)) {
    for (const { declared } of ancestorsOf(cx, subtype)) remember(below, declared, () => []).push(subtype);
  }
  return below;
});

export function subtypesOf(cx: Context, declared: Declared): readonly Declared[] {
  return subtypesByType.get(cx, declared) ?? [];
}
