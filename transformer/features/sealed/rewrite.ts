// Turns a call of a generated `matchShape` into conditionals.
import type ts from "typescript";
import type { CaseTest } from "../../core/classification/sealed-unions.js";
import { perProgram, remember, type Context } from "../../core/compiler/context.js";
import { walk } from "../../core/compiler/syntax.js";
import { quote, unitText } from "../../core/compiler/text.js";
import type { Plan } from "../../core/edits/branching.js";
import { disjunction, step } from "../../core/edits/condition-steps.js";
import type { Edits } from "../../core/edits/edits.js";
import { annotatedByFile } from "../../core/model/annotations.js";
import type { Declared } from "../../core/model/declared.js";
import { generatedNameOf } from "../../core/model/generated-files.js";
import { bare, isStable, symbolOf } from "../../core/model/references.js";
import { derivesFrom } from "../../core/model/supertypes.js";
import { prefixed } from "../../core/printing/names.js";
import { constructorOf, dispatchOf, fallbackKeys, keysFor, type Dispatch, type Leaf } from "./dispatch.js";

/** The sealed type of each generated match function, by file and name. */
const matchFunctions = perProgram((cx: Context): ReadonlyMap<string, Declared> => {
  const sealed = [...annotatedByFile(cx).values()].flat().filter((it) => dispatchOf(cx, it));
  return new Map(sealed.map((it) => [`${generatedNameOf(it.file.fileName)} ${prefixed(cx, "match", it)}`, it]));
});

export function sealedPlans(edits: Edits): [ts.Node, Plan][] {
  const { cx, file } = edits;
  if (!/\bmatch[^\s(.]/.test(file.text) || matchFunctions(cx).size === 0) return [];
  const plans: [ts.Node, Plan][] = [];
  walk(file, (call) => {
    if (!cx.ts.isCallExpression(call) || call.arguments.length !== 2 || cx.ts.isOptionalChain(call)) return;
    const [value, object] = call.arguments;
    const handlers = object && handlersIn(cx, bare(cx, object));
    const callee = handlers && isStable(cx, call.expression) ? symbolOf(cx, call.expression) : undefined;
    const sealed = matchFunctions(cx).get(`${callee?.valueDeclaration?.getSourceFile().fileName} ${callee?.name}`);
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
    const takesFrom = (it: Leaf, later: Leaf): boolean =>
      mayOverlap(cx, it.test, later.test) && leaves.indexOf(it) < leaves.indexOf(later);
    const callOf = (callee: ts.Expression) => {
      const arrow = bare(cx, callee);
      const takesEvidence =
        sealed.form !== "alias" &&
        cx.ts.isArrowFunction(arrow) &&
        arrow.parameters.some((it, at) => at > 0 || it.dotDotDotToken);
      const evidence = takesEvidence ? sealed.parameters.map(() => ({ code: edits.runtime("evidence") })) : [];
      return { callee, inputs: [{ code: value }, ...evidence] };
    };
    const untested = new Set(leaves);
    const branches = [...groups].flatMap(([handler, own]) => {
      if (!handler || handler === fallback) return [];
      for (const it of own) untested.delete(it);
      const tests = own.map((leaf) =>
        [is(leaf), ...[...untested].filter((it) => takesFrom(it, leaf)).map((it) => `!(${is(it)})`)].join(" && "),
      );
      return [{ steps: [step(disjunction(tests))], result: callOf(handler) }];
    });
    const readTag = field === undefined ? [] : [`${tag} = ${value}?.[${quote(field)}]`];
    const setup = [edits.assignment(value, input), ...readTag];
    return { setup, branches, otherwise: fallback ? callOf(fallback) : `${edits.runtime("noMatch")}(${value})` };
  };
}

/** Whether an instance of one case may also pass the test of another. */
function mayOverlap(cx: Context, own: CaseTest, other: CaseTest): boolean {
  if (own.by !== "class" || other.by !== "class") return own.by === "class" && other.by === "tag";
  return own.classes.some((it) => other.classes.some((one) => derivesFrom(cx, it, one) || derivesFrom(cx, one, it)));
}
