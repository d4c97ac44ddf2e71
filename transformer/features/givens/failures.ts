// Why a search failed, and what would mend it.
import type ts from "typescript";
import type { Context } from "../../core/compiler/context.js";
import { isTypeDeclaration } from "../../core/compiler/syntax.js";
import { show, typeArguments } from "../../core/compiler/types.js";
import type { How } from "../../core/contract/instance.js";
import { NoInstance, type SearchContext } from "../../core/contract/search-rule.js";
import { describePlace, placeOf, type Finding } from "../../core/diagnostics/finding.js";
import { declaredOfType } from "../../core/model/declared.js";
import { exportFrom } from "../../core/model/exports.js";
import { innerTypesOf } from "../../core/model/generic-types.js";
import { standardClassOf } from "../../core/model/standard-classes.js";
import { relativeSpecifier } from "../../core/printing/specifiers.js";
import { candidateByRule } from "./last-level.js";
import { companionsOf, exportedGivens, lexicalAt } from "./levels.js";
import * as say from "./messages.js";
import { candidateFor, type SearchFailure } from "./resolve.js";
import { LIMITS } from "./search.js";

function describe(how: How): string {
  if (how.is !== "given") return "the standard instance";
  const { name, declaration } = how.given;
  return `'${name}'${declaration ? ` (${describePlace(placeOf(declaration))})` : ""}`;
}

/** A Mirror is a means, and says nothing to someone who asked for an instance. */
function shownChain(cx: Context, chain: readonly ts.Type[]): ts.Type[] {
  return chain.filter((it, at) => at === 0 || standardClassOf(cx, it)?.name !== "ProductMirror");
}

export function explainMissing(
  cx: SearchContext,
  site: ts.Node,
  { is, chain, through, culprits }: SearchFailure,
): Omit<Finding, "at"> {
  const goals = shownChain(cx, chain);
  const names = goals.map((it) => show(cx, it));
  if (is === "ambiguous") return { name: "ambiguous-given", message: say.ambiguous(names, culprits.map(describe)) };
  if (is === "diverging")
    return { name: "diverging-given", message: say.diverging(names, culprits.map(describe).join()) };
  if (is === "too-complex") return { name: "too-complex", message: say.tooComplex(names[0] ?? "", LIMITS) };

  const refusal = refusalOf(cx, chain.at(-1));
  const explained = refusal && cx.rules.map((it) => it.explain?.(cx, { chain, through }, refusal)).find((it) => it);
  if (explained) return explained;
  const imports = goals.toReversed().flatMap((it) => importsFor(cx, site.getSourceFile(), it, through));
  const last = goals.at(-1);
  const fix =
    imports.length > 0
      ? say.fixes.importOne([...new Set(imports)].slice(0, 3))
      : last
        ? fixFor(cx, site, last, refusal)
        : "";
  const isTelling = refusal && !refusal.howToAsk && !fix.includes("using()");
  return {
    name: "no-given",
    message: say.noGiven(names, isTelling ? refusal.problem : undefined, fix),
    fix: imports[0] ? { is: "add-import", line: imports[0] } : undefined,
  };
}

function refusalOf(cx: SearchContext, goal: ts.Type | undefined): NoInstance | undefined {
  try {
    return void (goal && candidateByRule(cx, cx.rules, goal));
  } catch (error) {
    if (error instanceof NoInstance) return error;
    throw error;
  }
}

function importsFor(cx: Context, file: ts.SourceFile, goal: ts.Type, tried: readonly How[]): string[] {
  const visible = new Set([...lexicalAt(cx, file).levels, ...companionsOf(cx, goal)].flatMap((it) => it.givens));
  for (const how of tried) if (how.is === "given") visible.add(how.given);
  return exportedGivens(cx).flatMap((given) => {
    const origin = given.declaration?.getSourceFile();
    if (
      !given.declaration ||
      !origin ||
      origin === file ||
      !cx.sources.has(origin) ||
      visible.has(given) ||
      !candidateFor(cx, given, goal)
    )
      return [];
    const [name, ...inner] = exportFrom(cx, origin, given.declaration)?.path ?? [];
    const specifier = JSON.stringify(relativeSpecifier(cx, file, origin.fileName));
    return [inner.length > 0 || name === "default" ? `import ${specifier};` : `import { ${name} } from ${specifier};`];
  });
}

function fixFor(cx: Context, site: ts.Node, goal: ts.Type, refusal: NoInstance | undefined): string {
  const late = [...lexicalAt(cx, site).unready].find((it) => candidateFor(cx, it, goal));
  const isGeneric = (type: ts.Type, depth: number): boolean =>
    (type.flags & cx.ts.TypeFlags.Instantiable) !== 0 ||
    (depth < 8 && innerTypesOf(cx, type).some((it) => isGeneric(it, depth + 1)));
  const [subject] = typeArguments(cx, goal);
  if (late) return say.fixes.moveUp(late.name);
  if (subject && declaredOfType(cx, subject)?.name === "Kind") return say.fixes.passKind();
  if (refusal?.howToAsk) return refusal.howToAsk(standardClassOf(cx, goal)?.name ?? "");
  if (isGeneric(goal, 0))
    return isTypeDeclaration(cx.ts, site) ? say.fixes.writeByHand() : say.fixes.takeOne(show(cx, goal));
  const wider = subject && cx.checker.getBaseTypeOfLiteralType(subject);
  if (wider && wider !== subject && !wider.isUnion() && cx.ts.isCallExpression(site) && !site.typeArguments)
    return say.fixes.widen(site.expression.getText(), show(cx, wider));
  return refusal?.fix ?? say.fixes.write();
}
