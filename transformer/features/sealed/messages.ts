import type ts from "typescript";
import type { UnionProblem } from "../../core/classification/sealed-unions.js";
import type { Context } from "../../core/compiler/context.js";
import { capitalize } from "../../core/compiler/text.js";
import { show } from "../../core/compiler/types.js";
import { baseName, describePlace, type Place } from "../../core/diagnostics/finding.js";
import { isSealed } from "../../core/model/annotations.js";
import { isAbstract, type Declared } from "../../core/model/declared.js";
import { isUsable } from "../../core/model/exports.js";
import { isGenerated } from "../../core/model/generated-files.js";
import { isHierarchy, leavesOf, type Obstacle } from "../../core/model/hierarchy.js";
import { twinOf } from "../../core/model/records.js";

const ADVICE: Record<Exclude<Obstacle, "outside">, string> = {
  expression: "so its cases need names. Declare this one with 'class Name extends …'.",
  local: "so its cases must be known by name. Move this type to the top level of the file.",
  "open-interface": "and an interface cannot be tested at run time. Mark this one @sealed too, or make it a class.",
};

export function notACase(cx: Context, sealed: Declared, at: Place, obstacle: Obstacle): string {
  const head = `'${sealed.name}' is sealed at ${describePlace(at)}`;
  if (obstacle !== "outside") return `${head}, ${ADVICE[obstacle]}`;
  const isOwn = cx.sources.has(sealed.file);
  const hasOpenCase = leavesOf(cx, sealed).some((it) => !isSealed(cx, it) && isUsable(cx, it));
  const fixes = [
    hasOpenCase ? "extend one of its unsealed cases" : "hold one in a field instead of extending it",
    ...(isOwn ? ["move this type to that file", `mark '${sealed.name}' @sealed project`] : []),
  ];
  const rule = !isOwn
    ? ", outside this project, so no case can be added here."
    : isHierarchy(cx, sealed)
      ? ", so its cases must be declared in that file."
      : " and has no cases, so it is final.";
  return `${head}${rule} ${capitalize(fixes.join(", or "))}.${isOwn ? "" : onlyTsDoc(cx, at)}`;
}

/** A package that was not built with covary may have meant its tag as a hint. */
function onlyTsDoc(cx: Context, { file }: Place): string {
  const folder = /.*\/(node_modules\/(?:@[^/]+\/)?[^/]+)/.exec(file.fileName)?.[1];
  return folder && !twinOf(cx, file) ? ` If that tag is only TSDoc, add "${folder}" to covary's "exclude" option.` : "";
}

export function lookalike(cx: Context, type: Declared, sealed: Declared, at: Place): string {
  const whose = type === sealed ? "which is" : `a case of '${sealed.name}', which is`;
  const cure = !isAbstract(cx, type) ? `Use 'new ${type.name}(…)'.` : "Use an instance of one of its cases.";
  return (
    `This object only has the shape of '${type.name}', ${whose} sealed at ${describePlace(at)}. ` +
    `No match would know it, and its methods are not checked. ${cure}`
  );
}

export interface EarlyUse {
  readonly name: string;
  /** From the first file to be imported, to the one that uses the name too early. */
  readonly chain: readonly ts.SourceFile[];
  readonly home: ts.SourceFile;
  /** The file that `home` is loading at that moment. */
  readonly next: ts.SourceFile;
  readonly isAdded: boolean;
  readonly isIndirect?: boolean;
}

export function usedBeforeLoaded({ name, chain, home, next, isAdded, isIndirect }: EarlyUse): string {
  const [first = "", ...others] = chain.map((it) => baseName(it.fileName));
  const [from, to] = [baseName(home.fileName), baseName(next.fileName)];
  const cure =
    isGenerated(home) || isIndirect
      ? `Use '${name}' only inside a function that runs later.`
      : isAdded
        ? `Move the code in ${from} that matches on, tests for or summons a sealed type to another file, since it needs ${to}.`
        : `Move the code in ${from} that uses ${to} to another file, or import only types from there.`;
  return (
    `'${name}' ${isIndirect ? `needs ${from} too early` : "is not defined yet when this runs"}, if ${first} is imported first: it loads ${others.join(", which loads ")}` +
    `, before ${from} has run. ${cure}`
  );
}

export function overridesSealed(cx: Context, member: string, owner: string, at: Place): string {
  return `'${member}' is sealed in '${owner}' at ${describePlace(at)}, so it cannot be overridden. Remove or rename this member.${onlyTsDoc(cx, at)}`;
}

export function badUnion(cx: Context, type: string, union: UnionProblem): string {
  const tag = `the same property with a literal type of its own, such as kind: "circle"`;
  switch (union.problem) {
    case "no-union":
      return `@sealed on an alias expects a union, but '${type}' is none. Remove the tag, or seal the class or interface itself.`;
    case "untestable":
      return (
        `@sealed expects a discriminated union, or one of literals and classes, but nothing tells '${show(cx, union.member)}' ` +
        `from the rest of '${type}'. Give each other kind of member ${tag}.`
      );
    case "same-key":
      return `@sealed expects cases that differ as keys, but two cases of '${type}' are both spelled ${union.key}. Change one of them.`;
    case "overlap":
      return (
        `@sealed cannot tell '${show(cx, union.member)}' from a '${union.wider.name}' of that class with other type arguments. ` +
        `Take one of the two out of '${type}', or give each member ${tag}.`
      );
  }
}

export function tooManyLayers(type: string, limit: number): string {
  return (
    `'${type}' is sealed below the sealed types of ${limit} other modules, which is the limit. ` +
    `Declare two of these hierarchies in one file.`
  );
}

export function tooManyCases(name: string, count: number, limit: number): string {
  return `'${name}' has ${count} cases, and tsc can check a match function of at most ${limit}. Split it into several sealed types.`;
}
