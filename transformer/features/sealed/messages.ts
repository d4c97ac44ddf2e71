import { describePlace, type Place } from "../../core/diagnostics/finding.js";
import type { Obstacle } from "../../core/model/hierarchy.js";

const ADVICE: Record<Obstacle, string> = {
  outside: "so its cases must be declared in that file. Move this type there, or extend one of its unsealed cases.",
  expression: "so its cases need names. Declare this one with 'class Name extends …' in that file.",
  local: "so its cases must be known by name. Move this type to the top level of the file.",
  "open-interface": "and an interface cannot be tested at run time. Mark this one @sealed too, or make it a class.",
};

export function notACase(sealed: string, at: Place, obstacle: Obstacle): string {
  return `'${sealed}' is sealed at ${describePlace(at)}, ${ADVICE[obstacle]}`;
}

export function extendsFinal(sealed: string, at: Place): string {
  return (
    `'${sealed}' is sealed at ${describePlace(at)} and has no cases, so it is final. ` +
    `Hold one in a field instead of extending it, or move this type to that file.`
  );
}

export function overridesSealed(member: string, owner: string, at: Place): string {
  return `'${member}' is sealed in '${owner}' at ${describePlace(at)}, so it cannot be overridden. Remove or rename this member.`;
}

export function notDiscriminated(type: string): string {
  return (
    `@sealed expects a discriminated union, but no property of '${type}' tells its members apart. ` +
    `Take out any null or undefined, and give each member the same property with a literal type of its own, such as kind: "circle".`
  );
}

export function clashingTags(type: string, tag: string): string {
  return `@sealed expects tags that differ as keys, but two tags of '${type}' are both spelled ${tag}. Change one of them.`;
}

export function tooManyLayers(type: string, limit: number): string {
  return (
    `'${type}' is sealed below the sealed types of ${limit} other modules, which is the limit. ` +
    `Declare two of these hierarchies in one file.`
  );
}
