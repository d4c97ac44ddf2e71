import { baseName, describePlace, type Place } from "../diagnostics/finding.js";
import { counted, listed } from "../diagnostics/wording.js";
import type { TagName } from "./jsdoc-tags.js";

const PLACES: Record<TagName, string> = {
  variance: "a generic class, interface or type alias",
  uncheckedVariance: "an instance member of a class or interface",
  sealed: "a class, an interface, a union, or an instance member",
  derive: "a class, interface or type alias",
  given: "a const with a declared type, or a function with a declared result",
  extension: "an exported function whose first parameter has a declared type",
};

const SIGNS = `"+" (covariant), "-" (contravariant) or "=" (invariant)`;

export function misplaced(tag: TagName): string {
  return `@${tag} has no meaning here. Put it right before ${PLACES[tag]}, or in backticks if it is only prose.`;
}

export function untypedGiven(name: string): string {
  return `A given is found by its declared type, and '${name}' has none. Write its type, or its result's if it is a function.`;
}

export function unnamed(tag: TagName): string {
  return `@${tag} needs a named declaration, because generated names come from it. Write 'class Name { … }' as a statement.`;
}

export function notOnMainDeclaration(tag: TagName, type: string, main: Place): string {
  return `@${tag} stands on an augmentation of '${type}'. Move it to the declaration at ${describePlace(main)}.`;
}

export function stored(): string {
  return `This decorator was made elsewhere, where covary cannot see its arguments. Write the call here, as in @variance("+").`;
}

export function wrongCall(tag: TagName): string {
  if (tag === "sealed") return `@sealed takes no argument but "project". Write @sealed, or @sealed("project").`;
  if (tag === "uncheckedVariance") return `@${tag} takes no arguments. Write it without parentheses.`;
  return `@${tag} needs arguments. Write ${tag === "variance" ? `@variance("+")` : "@derive(Mapper)"}, for example.`;
}

export function projectMisplaced(): string {
  return `@sealed("project") says where a class may be extended, and has no meaning on a member. Write @sealed.`;
}

export function misspelled(written: string): string {
  const signs = written.replace(/^@[\w$]+/, "").trim();
  return `'${written}' is no tag of covary's, so nothing checks these signs. Write '@variance ${signs}'.`;
}

export function againstModifier(parameter: string, sign: string, native: "+" | "-"): string {
  const modifier = native === "+" ? "out" : "in";
  return (
    `@variance gives '${parameter}' the sign "${sign}", but its modifier '${modifier}' says "${native}". ` +
    `Write "${native}", or remove '${modifier}'.`
  );
}

export function notGeneric(type: string): string {
  return `@variance expects a generic type, but '${type}' has no type parameters. Remove the annotation.`;
}

export function notASign(word: string): string {
  return `@variance expects ${SIGNS}, but found ${word}. Give only signs, as literals, with spaces or commas between.`;
}

export function signCount(type: string, parameters: readonly string[], found: number): string {
  const expected = `${counted(parameters.length, "sign")} for '${type}<${parameters.join(", ")}>'`;
  return `@variance expects ${expected}, but found ${found}. Give each type parameter one of ${SIGNS}.`;
}

export function conflictingVariance(type: string, earlier: Place): string {
  return `'${type}' already has another @variance, at ${describePlace(earlier)}. Keep one of them.`;
}

export function notDerivable(unknown: readonly string[], known: readonly string[]): string {
  if (unknown[0]?.startsWith("("))
    return "In a comment, @derive takes its type classes without parentheses. Write it as in '@derive Eq, Show'.";
  const found = unknown.length > 0 ? `found ${listed(unknown)}` : "found none";
  return `@derive expects type classes, but ${found}. Name ${listed(known, "or")}, or import a type class of your own that has one type parameter.`;
}

export function notExported(type: string, reason: string): string {
  return `'${type}' is not exported, but ${reason}, so the generated file has to name it. Add 'export' to it.`;
}

export function unnameable(type: string, user: string): string {
  return (
    `The code generated for '${user}' has to name the type '${type}', and cannot. ` +
    `Export that type, or an alias of it, from this file.`
  );
}

export function notInstalled(): string {
  return `The module "covary" cannot be found, so this file's decorators cannot be read. Install covary in this project.`;
}

export const inComponent = (name: string): string =>
  `@${name} cannot stand in a component, which gets no generated file. Move this declaration to a .ts file, and import it here.`;

/** For something in a generated file of another project, by the name of that file or of its declarations. */
export function reExportAdvice(generatedName: string, subject = "It"): string {
  const name = baseName(generatedName)
    .replace(/\.d(\.[cm]?ts)$/, "$1")
    .replace(".d.covary.", ".covary.");
  return `${subject} is in ${name}, in another project. Re-export that file from the module that you import ('covary fix' there does it for a package's entry), or import it here.`;
}

export function strandedAdvice(specifier: string): string {
  return `"${specifier}" is a source of another project, which the emitted code could not load. Import that project by its package's name, or by the path of its output.`;
}
