// Why a test or a tag cannot be made.
import type ts from "typescript";
import type { Context } from "../compiler/context.js";
import { show, standardName, typeArguments, unionMembers } from "../compiler/types.js";
import type { Underivable } from "../derive/obstacle.js";
import { placeOf, type Finding } from "../diagnostics/finding.js";
import type { Call } from "../givens/calls.js";
import type { Instance } from "../givens/resolve.js";
import { applied, standardOf, standardRule, type How } from "../givens/standard.js";
import { markOf } from "../model/marks.js";

const REFLECTED = ["TypeTest", "TypeTag"];

export function explainUnchecked(
  cx: Context,
  chain: readonly ts.Type[],
  through: readonly How[],
  obstacle: Underivable | undefined,
): Omit<Finding, "at"> | undefined {
  const last = chain.at(-1);
  const typeClass = standardOf(cx, last)?.name ?? "";
  const [part] = last ? typeArguments(cx, last) : [];
  if (!obstacle || !part || !REFLECTED.includes(typeClass)) return undefined;
  const path = through.flatMap((how, step) => {
    const [goal, next] = [chain[step], chain[step + 1]];
    const index = how.is === "reflected" && goal && next ? standardRule(cx, goal)?.needs.indexOf(next) : undefined;
    return (how.is === "reflected" && index !== undefined && how.places.get(index)) || [];
  });
  const whole = chain.find((it) => standardOf(cx, it)?.name === typeClass);
  const subject = `${typeClass === "TypeTest" ? "test" : "tag"} can be made for '${show(cx, (whole && typeArguments(cx, whole)[0]) ?? part)}'`;
  const isParameter = (part.flags & cx.ts.TypeFlags.Instantiable) !== 0;
  const problem =
    part.flags & cx.ts.TypeFlags.TypeParameter
      ? `'${show(cx, part)}' is a type parameter, which is erased`
      : obstacle.problem;
  const fix = isParameter
    ? `Let the caller supply it: add a parameter '_${typeClass === "TypeTest" ? "test" : "tag"}: ${typeClass}<${show(cx, part)}> = using()' to the function.`
    : obstacle.fix;
  return {
    name: "unchecked-type",
    message: `No honest ${subject}: ${path.length > 0 ? `at '${path.join(".")}', ` : ""}${problem}. ${fix}`,
  };
}

/** In `return checkedCast(body)`, an async function makes `tsc` infer `T | PromiseLike<T>`. What is meant is `T`. */
export function awaitedTest(cx: Context, goal: ts.Type): ts.Type {
  const standard = standardOf(cx, goal);
  const members = standard?.name === "TypeTest" ? typeArguments(cx, goal).flatMap(unionMembers) : [];
  const promises = members.filter((it) => standardName(cx, it) === "PromiseLike");
  const [awaited] = promises.length === 1 ? promises.flatMap((it) => typeArguments(cx, it)) : [];
  const isEcho = awaited && members.every((it) => promises.includes(it) || unionMembers(awaited).includes(it));
  return standard && isEcho && members.length > 1 ? applied(cx, standard, awaited) : goal;
}

/** With nothing to infer from, a type argument becomes `unknown`, for which every value would pass. */
export function checkInferred(cx: Context, call: Call, { goal }: Instance): Finding | undefined {
  const typeClass = standardOf(cx, goal)?.name;
  const [subject] = typeArguments(cx, goal);
  const isAsked = typeClass === "TypeTest" || (typeClass === "TypeTag" && markOf(cx, call.expression) === "typeTag");
  if (!isAsked || call.typeArguments || !subject || !(subject.flags & (cx.ts.TypeFlags.Unknown | cx.ts.TypeFlags.Any)))
    return undefined;
  if (!cx.checker.getResolvedSignature(call)?.declaration?.typeParameters) return undefined;
  const message = `No type was inferred for this call, so any value would pass. Name the type, as in '${call.expression.getText()}<User>(…)'.`;
  return { name: "unchecked-type", at: placeOf(call), message };
}
