// Why a search failed, and what would mend it.
import type ts from "typescript";
import type { Context } from "../compiler/context.js";
import { isTypeDeclaration } from "../compiler/syntax.js";
import { show, typeArguments } from "../compiler/types.js";
import { Underivable } from "../derive/obstacle.js";
import { NotAsked } from "../derive/shapes.js";
import { describePlace, placeOf, type Finding } from "../diagnostics/finding.js";
import { relativeSpecifier } from "../generate/specifiers.js";
import { declaredOfType } from "../model/declared.js";
import { exportFrom } from "../model/exports.js";
import { explainUnchecked } from "../reflect/check.js";
import * as say from "./messages.js";
import { ruleFor, type Missing } from "./resolve.js";
import { companionsOf, exportedGivens, lexicalAt, partsOf } from "./scopes.js";
import { LIMITS } from "./search.js";
import { standardOf, standardRule, type How } from "./standard.js";

function describe(how: How): string {
  if (how.is !== "given") return "the standard instance";
  const { name, declaration } = how.given;
  return `'${name}'${declaration ? ` (${describePlace(placeOf(declaration))})` : ""}`;
}

/** A Mirror is a means, and says nothing to someone who asked for an instance. */
function shownChain(cx: Context, chain: readonly ts.Type[]): ts.Type[] {
  return chain.filter((it, at) => at === 0 || standardOf(cx, it)?.name !== "ProductMirror");
}

export function explainMissing(
  cx: Context,
  site: ts.Node,
  { is, chain, through, culprits }: Missing,
): Omit<Finding, "at"> {
  const goals = shownChain(cx, chain);
  const names = goals.map((it) => show(cx, it));
  if (is === "ambiguous") return { name: "ambiguous-given", message: say.ambiguous(names, culprits.map(describe)) };
  if (is === "diverging")
    return { name: "diverging-given", message: say.diverging(names, culprits.map(describe).join()) };
  if (is === "too-complex")
    return { name: "too-complex", message: say.tooComplex(names[0] ?? "", LIMITS.steps, LIMITS.depth) };

  const obstacle = obstacleTo(cx, chain.at(-1));
  const unchecked = explainUnchecked(cx, chain, through, obstacle);
  if (unchecked) return unchecked;
  const imports = goals.toReversed().flatMap((it) => importsFor(cx, site.getSourceFile(), it, through));
  const last = goals.at(-1);
  const fix =
    imports.length > 0
      ? say.fixes.importOne([...new Set(imports)].slice(0, 3))
      : last
        ? fixFor(cx, site, last, obstacle)
        : "";
  const isTelling = obstacle && !(obstacle instanceof NotAsked) && !fix.includes("using()");
  return {
    name: "no-given",
    message: say.noGiven(names, isTelling ? obstacle.problem : undefined, fix),
    fix: imports[0] ? { is: "add-import", line: imports[0] } : undefined,
  };
}

function obstacleTo(cx: Context, goal: ts.Type | undefined): Underivable | undefined {
  try {
    return void (goal && standardRule(cx, goal));
  } catch (error) {
    if (error instanceof Underivable) return error;
    throw error;
  }
}

function importsFor(cx: Context, file: ts.SourceFile, goal: ts.Type, tried: readonly How[]): string[] {
  const visible = new Set([...lexicalAt(cx, file).levels, ...companionsOf(cx, goal)].flatMap((it) => it.givens));
  for (const how of tried) if (how.is === "given") visible.add(how.given);
  return exportedGivens(cx).flatMap((given) => {
    const home = given.declaration?.getSourceFile();
    if (
      !given.declaration ||
      !home ||
      home === file ||
      !cx.sources.has(home) ||
      visible.has(given) ||
      !ruleFor(cx, given, goal)
    )
      return [];
    const [name, ...inner] = exportFrom(cx, home, given.declaration)?.path ?? [];
    const specifier = JSON.stringify(relativeSpecifier(cx, file, home.fileName));
    return [inner.length > 0 || name === "default" ? `import ${specifier};` : `import { ${name} } from ${specifier};`];
  });
}

function fixFor(cx: Context, site: ts.Node, goal: ts.Type, obstacle: Underivable | undefined): string {
  const late = [...lexicalAt(cx, site).unready].find((it) => ruleFor(cx, it, goal));
  const isGeneric = (type: ts.Type, depth: number): boolean =>
    (type.flags & cx.ts.TypeFlags.Instantiable) !== 0 ||
    (depth < 8 && partsOf(cx, type).some((it) => isGeneric(it, depth + 1)));
  const [subject] = typeArguments(cx, goal);
  if (late) return say.fixes.moveUp(late.name);
  if (subject && declaredOfType(cx, subject)?.name === "Kind") return say.fixes.passKind();
  if (obstacle instanceof NotAsked) return say.fixes.derive(standardOf(cx, goal)?.name ?? "", obstacle.declared.name);
  if (isGeneric(goal, 0))
    return isTypeDeclaration(cx.ts, site) ? say.fixes.writeByHand() : say.fixes.takeOne(show(cx, goal));
  const wider = subject && cx.checker.getBaseTypeOfLiteralType(subject);
  if (wider && wider !== subject && !wider.isUnion() && cx.ts.isCallExpression(site) && !site.typeArguments)
    return say.fixes.widen(site.expression.getText(), show(cx, wider));
  return obstacle?.fix ?? say.fixes.write();
}
