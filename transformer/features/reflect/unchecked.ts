// Why a test or a tag cannot be made.
import type { Context } from "../../core/compiler/context.js";
import { show, typeArguments } from "../../core/compiler/types.js";
import type { NoInstance, Trail } from "../../core/contract/search-rule.js";
import type { Finding } from "../../core/diagnostics/finding.js";
import { abridged } from "../../core/diagnostics/wording.js";
import { OVER_TYPES } from "../../core/model/annotations.js";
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
  const first = chain.findIndex((it) => standardClassOf(cx, it)?.name === typeClass);
  const [whole, asker] = [chain[first], through[first - 1]?.is === "rule" ? chain[first - 1] : undefined];
  const subject = `${typeClass === "TypeTest" ? "test" : "tag"} can be made for '${show(cx, (whole && typeArguments(cx, whole)[0]) ?? part)}'`;
  const isParameter = (part.flags & cx.ts.TypeFlags.Instantiable) !== 0;
  const problem =
    part.flags & cx.ts.TypeFlags.TypeParameter
      ? `'${show(cx, part)}' is a type parameter, which is erased`
      : refusal.problem;
  // A given for a method's type would mend nothing.
  const owner = chain
    .flatMap((it) => typeArguments(cx, it).slice(0, 1))
    .findLast((it) => !it.isUnion() && it.getCallSignatures().length === 0);
  const fix = isParameter
    ? `Let the caller supply it: add a parameter '_${typeClass === "TypeTest" ? "test" : "tag"}: ${typeClass}<${show(cx, part)}> = using()' to the function.`
    : refusal.fix.replace("for it ", (it) => (path.length > 0 && owner ? `for '${show(cx, owner)}' ` : it));
  const reason = `${subject}: ${path.length > 0 ? `at '${abridged(path).join(".")}', ` : ""}${problem}`;
  if (!asker || !OVER_TYPES.some((it) => it === standardClassOf(cx, asker)?.name))
    return { name: "unchecked-type", message: `No honest ${reason}. ${fix}` };
  const needs = `'${show(cx, asker)}' has to test which member of the union a value is, since no tag says so`;
  return {
    name: "no-given",
    message: `${needs}. No honest ${reason}. Give each member a tag, or write a given for the union.`,
  };
}
