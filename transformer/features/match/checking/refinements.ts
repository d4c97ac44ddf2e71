// What a refinement such as `.startsWith("a")` says of the values of a type.
import type ts from "typescript";
import type { Context } from "../../../core/compiler/context.js";
import { hasFlag, literalOf, type Literal } from "../../../core/compiler/types.js";
import { bare } from "../../../core/model/references.js";
import type { Verdict } from "./lowered-pattern.js";
import type { RefinementName, SourcePattern } from "../reading/source-pattern.js";
import type { ValueSet } from "./value-sets.js";

export function refinementJudge(
  cx: Context,
  { method, arguments: written }: SourcePattern & { is: "refined" },
): (set: ValueSet) => Verdict {
  const given = written.map((it) => literalOf(cx, cx.checker.getTypeAtLocation(bare(cx, it)))?.value);
  return (set) => {
    const value = set.is === "unit" ? set.value : undefined;
    if (typeof value === "string") return ofText(value, method, given[0]);
    if (typeof value === "number" || typeof value === "bigint") return ofNumber(value, method, given);
    if (set.is !== "primitive" || set.name !== "string") return "maybe";
    const verdicts = (set.type.isIntersection() ? set.type.types : [set.type]).map((it) =>
      ofTemplate(hasFlag<ts.TemplateLiteralType>(it, cx.ts.TypeFlags.TemplateLiteral)?.texts ?? [""], method, given[0]),
    );
    return verdicts.find((it) => it !== "maybe") ?? "maybe";
  };
}

/** A regular expression is the user's code, and is not run. */
function ofText(text: string, method: RefinementName, given: Literal): Verdict {
  if (typeof given === "number")
    return method === "minLength"
      ? text.length >= given
      : method === "maxLength"
        ? text.length <= given
        : text.length === given;
  const isSearch = method === "startsWith" || method === "endsWith" || method === "includes";
  return isSearch && typeof given === "string" ? text[method](given) : "maybe";
}

/** `texts` are the fixed parts of a template, with any text between them. */
function ofTemplate(texts: readonly string[], method: RefinementName, given: Literal): Verdict {
  if (typeof given === "number") {
    const least = texts.join("").length;
    if (method === "minLength") return least >= given || "maybe";
    return least > given ? false : "maybe";
  }
  if (typeof given !== "string") return "maybe";
  if (method === "includes") return texts.some((it) => it.includes(given)) || "maybe";
  if (method !== "startsWith" && method !== "endsWith") return "maybe";
  const end = texts.at(method === "startsWith" ? 0 : -1) ?? "";
  return end[method](given) || (given[method](end) && "maybe");
}

function ofNumber(value: number | bigint, method: RefinementName, given: readonly Literal[]): Verdict {
  const bounds = given.filter((it) => typeof it === "number" || typeof it === "bigint");
  if (bounds.length < given.length) return "maybe";
  const [bound = 0, most = 0] = bounds;
  switch (method) {
    case "between":
      return value >= bound && value <= most;
    case "lt":
    case "negative":
      return value < bound;
    case "gt":
    case "positive":
      return value > bound;
    case "lte":
      return value <= bound;
    case "gte":
      return value >= bound;
    case "int":
      return Number.isInteger(value);
    case "finite":
      return Number.isFinite(value);
    default:
      return "maybe";
  }
}
