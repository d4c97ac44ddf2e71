// Turns a call of a generated `matchShape` into conditionals.
import type ts from "typescript";
import { allFiles, memoized, remember, type Context } from "../../core/compiler/context.js";
import { walk } from "../../core/compiler/syntax.js";
import { access, unitText } from "../../core/compiler/text.js";
import type { Arm, Plan } from "../../core/edits/choice.js";
import { bindingStep, conjunction, disjunction, step } from "../../core/edits/condition-steps.js";
import type { Edits } from "../../core/edits/edits.js";
import { spanOf } from "../../core/edits/places.js";
import { annotatedByFile } from "../../core/model/annotations.js";
import type { Declared } from "../../core/model/declared.js";
import { isGenerated } from "../../core/model/generated-files.js";
import { twinOf } from "../../core/model/records.js";
import { bare, isStable, symbolOf } from "../../core/model/references.js";
import { sightOf } from "../../core/model/sight.js";
import { derivesFrom, withAncestors } from "../../core/model/supertypes.js";
import { prefixed } from "../../core/printing/names.js";
import { constructorOf, dispatchOf, fallbackKeys, keysFor, type Dispatch, type Leaf } from "./dispatch.js";

/** The sealed type of each match function of a generated file, by its name. */
const matchFunctionsIn = memoized((cx: Context, file: ts.SourceFile): ReadonlyMap<string, Declared> => {
  const source = isGenerated(file) ? twinOf(cx, file) : undefined;
  const sealed = (source && annotatedByFile.get(cx, source))?.filter((it) => dispatchOf(cx, it));
  return new Map(sealed?.map((it) => [prefixed(cx, "match", it), it]));
});

const seesGenerated = sightOf("generated files", (cx) => allFiles(cx).filter(isGenerated));

export function sealedPlans(edits: Edits): [ts.Node, Plan][] {
  const { cx, file } = edits;
  if (!/\bmatch[^\s(.]/.test(file.text) || !seesGenerated(cx, file)) return [];
  const plans: [ts.Node, Plan][] = [];
  walk(file, (call) => {
    if (!cx.ts.isCallExpression(call) || call.arguments.length !== 2 || cx.ts.isOptionalChain(call)) return;
    const [value, object] = call.arguments;
    const handlers = object && handlersIn(cx, bare(cx, object));
    const callee = handlers && isStable(cx, call.expression) ? symbolOf(cx, call.expression) : undefined;
    const home = callee?.valueDeclaration?.getSourceFile();
    const sealed = callee && home && matchFunctionsIn(cx, home).get(callee.name);
    const dispatch = sealed && dispatchOf(cx, sealed);
    if (value && !cx.ts.isSpreadElement(value) && handlers && dispatch)
      plans.push([call, planFor(edits, call, value, sealed, dispatch, handlers)]);
  });
  return plans;
}

/** Only arrow functions, since any other handler would get the object as `this`. */
function handlersIn(cx: Context, object: ts.Expression): Map<string, ts.Expression> | undefined {
  if (!cx.ts.isObjectLiteralExpression(object)) return undefined;
  const handlers = new Map<string, ts.Expression>();
  for (const property of object.properties) {
    if (!cx.ts.isPropertyAssignment(property) || cx.ts.isComputedPropertyName(property.name)) return undefined;
    if (!cx.ts.isArrowFunction(bare(cx, property.initializer))) return undefined;
    // This sets the object's prototype, and the generated function knows what to make of that.
    if (property.name.text === "__proto__") return undefined;
    handlers.set(property.name.text, property.initializer);
  }
  return handlers;
}

function planFor(
  edits: Edits,
  call: ts.Node,
  input: ts.Expression,
  sealed: Declared,
  dispatch: Dispatch,
  handlers: ReadonlyMap<string, ts.Expression>,
): Plan {
  const { cx } = edits;
  const { field, leaves } = dispatch;
  const handlerFor = (keys: readonly string[]): ts.Expression | undefined =>
    keys.map((it) => handlers.get(it)).find((it) => it);
  const fallback = handlerFor(fallbackKeys(dispatch, sealed));
  const groups = new Map<ts.Expression | undefined, Leaf[]>();
  for (const leaf of leaves) remember(groups, handlerFor(keysFor(dispatch, leaf)), () => []).push(leaf);

  return (temporary) => {
    const [value, tag] = [temporary("value"), field === undefined ? "" : temporary("tag")];
    const is = ({ test }: Leaf): string => {
      if (test.by !== "class") return `${test.by === "tag" ? tag : value} === ${unitText(test.value)}`;
      const tests = test.classes.map(
        (it) => `${value} instanceof ${edits.valueName(constructorOf(it), "value", call)}`,
      );
      return disjunction(tests);
    };
    const callOf = (callee: ts.Expression): Arm => {
      const arrow = bare(cx, callee);
      const takesEvidence =
        sealed.form !== "alias" &&
        cx.ts.isArrowFunction(arrow) &&
        arrow.parameters.some((it, at) => at > 0 || it.dotDotDotToken);
      const evidence = takesEvidence ? sealed.parameters.map(() => ({ code: edits.runtime("evidence") })) : [];
      return { does: { callee, inputs: [{ code: value }, ...evidence] }, span: spanOf(callee.parent) };
    };
    const readTag =
      field === undefined ? [] : [bindingStep(tag, access(`${value}?`, field).replace("?[", "?.["), "test")];
    const untested = new Set(leaves);
    const rivalsOf = (leaf: Leaf): Leaf[] => earlierRivals(cx, dispatch)(leaf).filter((it) => untested.has(it));
    const branches = [...groups].flatMap(([handler, own]) => {
      if (!handler || handler === fallback) return [];
      for (const it of own) untested.delete(it);
      const tests = own.map((leaf) =>
        conjunction([is(leaf), ...rivalsOf(leaf).map((it) => `!(${is(it)})`)].map((it) => step(it))),
      );
      return [{ steps: [...readTag, step(disjunction(tests))], result: callOf(handler) }];
    });
    const failure = { does: `${edits.runtime("noMatch")}(${value})`, span: spanOf(call), isImpossible: true };
    return { inputs: [[value, input]], branches, otherwise: fallback ? callOf(fallback) : failure };
  };
}

/** Gives the leaves before one whose instances may also pass its test, in their order. */
const earlierRivals = memoized((cx: Context, { leaves }: Dispatch): ((leaf: Leaf) => Leaf[]) => {
  const classesOf = ({ test }: Leaf): readonly Declared[] => (test.by === "class" ? test.classes : []);
  const upFrom = (start: Declared): Declared[] => withAncestors(cx, start).filter((it) => derivesFrom(cx, start, it));
  const places = new Map(leaves.map((it, at) => [it, at]));
  const [exactly, below] = [new Map<Declared, Leaf[]>(), new Map<Declared, Leaf[]>()];
  for (const leaf of leaves) {
    for (const it of classesOf(leaf)) remember(exactly, it, () => []).push(leaf);
    for (const it of classesOf(leaf).flatMap(upFrom)) remember(below, it, () => []).push(leaf);
  }
  const instances = leaves.filter((it) => it.test.by === "class");
  const related = (own: Declared): Leaf[] => [
    ...(below.get(own) ?? []),
    ...upFrom(own).flatMap((it) => exactly.get(it) ?? []),
  ];
  const placeOf = (leaf: Leaf): number => places.get(leaf) ?? 0;
  return (leaf) =>
    [...new Set(leaf.test.by === "tag" ? instances : classesOf(leaf).flatMap(related))]
      .filter((it) => placeOf(it) < placeOf(leaf))
      .sort((a, b) => placeOf(a) - placeOf(b));
});
