// Why a test or a tag cannot be made.
import type { Context } from "../../core/compiler/context.js";
import { show, typeArguments } from "../../core/compiler/types.js";
import type { NoInstance, Trail } from "../../core/contract/search-rule.js";
import type { Finding } from "../../core/diagnostics/finding.js";
import { standardClassOf } from "../../core/model/standard-classes.js";

export const REFLECTED = ["TypeTest", "TypeTag"];

export function explainUnchecked(
  cx: Context,
  { chain, through }: Trail,
  refusal: NoInstance,
): Omit<Finding, "at"> | undefined {
  const last = chain.at(-1);
  const typeClass = standardClassOf(cx, last)?.name ?? "";
  const [part] = last ? typeArguments(cx, last) : [];
  if (!part || !REFLECTED.includes(typeClass)) return undefined;
  const path = through.flatMap((how, step) => {
    const goal = standardClassOf(cx, chain[step])?.name ?? "";
    const needs = how.is === "rule" && REFLECTED.includes(goal) ? how.needs : [];
    return needs.find((it) => it.goal === chain[step + 1])?.place || [];
  });
  const whole = chain.find((it) => standardClassOf(cx, it)?.name === typeClass);
  const subject = `${typeClass === "TypeTest" ? "test" : "tag"} can be made for '${show(cx, (whole && typeArguments(cx, whole)[0]) ?? part)}'`;
  const isParameter = (part.flags & cx.ts.TypeFlags.Instantiable) !== 0;
  const problem =
    part.flags & cx.ts.TypeFlags.TypeParameter
      ? `'${show(cx, part)}' is a type parameter, which is erased`
      : refusal.problem;
  const fix = isParameter
    ? `Let the caller supply it: add a parameter '_${typeClass === "TypeTest" ? "test" : "tag"}: ${typeClass}<${show(cx, part)}> = using()' to the function.`
    : refusal.fix;
  return {
    name: "unchecked-type",
    message: `No honest ${subject}: ${path.length > 0 ? `at '${path.join(".")}', ` : ""}${problem}. ${fix}`,
  };
}
