// Which types have a kind, and what it is called.
import type ts from "typescript";
import { memoized, perProgram, type Context } from "../../core/compiler/context.js";
import { fact } from "../../core/compiler/facts.js";
import { constraintOf } from "../../core/compiler/internals.js";
import { angled } from "../../core/compiler/text.js";
import { annotationsOf, annotatedTypes, givensByHolder, OVER_KINDS } from "../../core/model/annotations.js";
import { parameterNames, type Declared } from "../../core/model/declared.js";
import { stemOf } from "../../core/printing/names.js";
import { targetsIn } from "../../core/printing/targets.js";
import { positionsIn } from "../../core/signs/graph.js";

/** A kind lacks the last parameter, so no other's constraint may need that one. */
export const hasKind = memoized((cx: Context, declared: Declared): boolean => {
  const last = declared.parameters.length - 1;
  if (last < 0 || !annotationsOf(cx, declared)) return false;
  if (cx.sources.has(declared.file) && !targetsIn(cx, declared.file).includes(declared)) return false;
  return declared.parameters.slice(0, last).every((parameter) => {
    const constraint = constraintOf(cx, parameter);
    return !constraint || positionsIn(cx, declared, last, constraint).length === 0;
  });
});

/** `BoxKind`, or `EitherKind<E>`. */
export function kindOf(cx: Context, declared: Declared): string {
  return `${stemOf(cx, declared)}Kind${angled(parameterNames(declared).slice(0, -1))}`;
}

/** The project's types that have a kind, and its libraries'. */
export const kindedTypes = perProgram((cx): readonly Declared[] =>
  [...annotatedTypes.all(cx).keys()].filter((it) => hasKind(cx, it)),
);

/** The words of the project's imports from covary and from generated files, and of its givens' types. */
const wordsInUse = perProgram((cx): ReadonlySet<string> => {
  const imports = [...cx.sources].flatMap((file) =>
    file.statements.filter(
      (it) => cx.ts.isImportDeclaration(it) && it.moduleSpecifier.getText(file).includes("covary"),
    ),
  );
  const givens = [...givensByHolder.all(cx).values()].flat().filter((it) => cx.sources.has(it.getSourceFile()));
  const nodes: ts.Node[] = [...imports, ...givens.flatMap((it) => it.type ?? [])];
  return new Set(nodes.flatMap((it) => it.getText().match(/[\p{ID_Continue}$]+/gu) ?? []));
});

const isInUse = fact("word in use", (cx, word) => wordsInUse(cx).has(word));

/** A project that has no use for a type's kind keeps the type as it is. */
export function isKindInUse(cx: Context, declared: Declared): boolean {
  if (!hasKind(cx, declared)) return false;
  if (OVER_KINDS.some((it) => annotationsOf(cx, declared)?.derive.has(it))) return true;
  return ["Apply", "Kind", `${stemOf(cx, declared)}Kind`].some((it) => isInUse(cx, it));
}
