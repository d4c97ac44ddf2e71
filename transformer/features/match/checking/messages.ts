import type ts from "typescript";
import { listed } from "../../../core/diagnostics/wording.js";

/** Patterns that cover less than they seem to, and what to say of each. */
const PARTIAL = {
  refinement: "A refinement covers only the literals and templates that surely pass it.",
  collection:
    "P.set, P.map and P.record cover a type only if one of them takes all that it can hold, which for an object includes keys that its type does not list.",
  loose: "A pattern that is known by a type covers nothing if it may test more than that type shows.",
  selection: "A selection around an optional pattern needs the key to be there: write .select().optional().",
};
export type PartialForm = keyof typeof PARTIAL;

export interface MissingArms {
  readonly type: string;
  readonly patterns: readonly string[];
  readonly hasMore: boolean;
  readonly imports: readonly string[];
  /** Whether some arm covers nothing, which may be why a reader thinks the match complete. */
  readonly hasOpaqueArm: boolean;
  readonly hasHiddenCase: boolean;
  /** Whether it tests for a class in a value to which Vue has given a type without one. */
  readonly isUnwrapped: boolean;
  readonly flagEnums: readonly string[];
  readonly partial: ReadonlySet<PartialForm>;
}

export function excerpt(node: ts.Node): string {
  const text = node.getText().replace(/\s+/g, " ");
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}

export function nonExhaustive(missing: MissingArms): string {
  const { type, patterns, hasMore, imports, hasOpaqueArm, hasHiddenCase, flagEnums, partial } = missing;
  return [
    `This match on '${type}' has no arm for: ${patterns.join("; ")}${hasMore ? "; and more" : ""}.`,
    ...(hasHiddenCase ? ["Some of its cases are not exported, so only a default arm can take them."] : []),
    ...(missing.isUnwrapped
      ? ["Vue's ref and reactive drop a value's class from its type: hold it in a shallowRef or shallowReactive."]
      : []),
    ...flagEnums.map((it) => `'${it}' is an enum of bit flags, so any combination of its members is a value too.`),
    ...(hasOpaqueArm ? ["A guard, a view that can fail, or a pattern made at run time covers nothing."] : []),
    ...[...partial].map((it) => PARTIAL[it]),
    `Add ${patterns.length === 1 ? "that pattern" : "those patterns"}${imports.length > 0 ? ` (import ${listed(byModule(imports))})` : ""}, or end with .otherwise().`,
  ].join(" ");
}

export function unreachable(covering: readonly string[]): string {
  const arms = covering.length === 1 ? "the earlier arm" : "the earlier arms";
  return `This arm can never run: all that it matches is taken by ${arms} ${listed(covering)}. Remove it, or move it up.`;
}

export function repeated(alternative: string, covering: readonly string[]): string {
  const arms = covering.length === 1 ? "the earlier arm" : "the earlier arms";
  return `The alternative '${alternative}' can never match here: it is taken by ${arms} ${listed(covering)}. Remove it.`;
}

export function fruitless(pattern: string, type: string, reason: string): string {
  return `The pattern '${pattern}' can match no value of '${type}': ${reason}. Correct the pattern, or remove the arm.`;
}

export function neverMatching(pattern: string, type: string, reason: string): string {
  return `The pattern '${pattern}' can match no value of '${type}': ${reason}. Correct the pattern, or remove the test.`;
}

export function deadPart(part: string, type: string, reason: string): string {
  return `This part of the pattern, '${part}', can match no value of '${type}': ${reason}. Correct it, or remove it.`;
}

export function unfitParameter(callee: string, parameter: string, value: string, sieve: string | undefined): string {
  const how = sieve
    ? `as in ${sieve}.and(P.when(…))`
    : "with an earlier arm or as in P.intersection(pattern, P.when(…))";
  return `'${callee}' takes a '${parameter}', but can be given a '${value}' here. Widen its parameter, or rule those values out first, ${how}.`;
}

export const why = {
  notAnInstance: (type: string, name: string): string => `a '${type}' is never a '${name}'`,
  ruledOut: (type: string, name: string): string => `the type arguments of '${type}' rule out the case '${name}'`,
  onlyIfCovariant: (reason: string, base: string): string =>
    `${reason}, as they would not if '${base}' were declared covariant with @variance`,
  notEqual: (type: string, value: string): string => `${value} is not a '${type}'`,
  notOfKind: (type: string, kind: string): string => `a '${type}' is never ${kind}`,
  noProperty: (type: string, key: string): string => `'${type}' has no property '${key}'`,
  noSuchProperty: (): string => "the type declares no such property",
  failsTest: (type: string, test: string): string => `no '${type}' passes ${test}`,
  noSuchLength: (type: string): string => `a '${type}' never has that many items`,
  coversAll: (type: string): string => `what it excludes is every '${type}'`,
  inside: (place: string, reason: string): string => `in ${place}, ${reason}`,
  conflict: (): string => "no one value fits all its parts",
};

export const misuse = {
  asyncGuard: (): string =>
    "This guard returns a promise, which always counts as true, so it tests nothing. Await its answer before the match.",
  instance: (type: string): string =>
    `A '${type}' is no pattern: only its enumerable fields would be compared, and not its class or identity. Use the class itself as the pattern, or compare the values in P.when(…).`,
  wrapper: (name: string): string =>
    `'${name}' as a pattern matches only wrapper objects, and no primitive. Write P.${name.toLowerCase()}.`,
  twoAnonymous: (): string =>
    'This pattern has more than one P.select() without a name, and the handler gets only the last. Name each, as in P.select("id").',
  namedLost: (names: readonly string[]): string =>
    `The handler gets only the P.select() that has no name, and never ${listed(
      names.map((it) => `'${it}'`),
      "or",
    )}. Name that one too.`,
  uncalled: (name: string): string => `'${name}' makes a pattern, and is none itself. Call it: ${name}(…).`,
  bareFunction: (): string =>
    "A function as a pattern matches only itself, and is never called. Wrap a test in P.when(…). For what a function builds, use the class.",
};

export function tooComplex(limit: number): string {
  return (
    `Checking this match takes more than ${limit.toLocaleString("en-US")} steps, which is the limit, so it is not checked. ` +
    `Split it into nested matches, one for each part of the value.`
  );
}

/** `A from x.ts` and `B from x.ts` become `A, B from x.ts`. */
function byModule(imports: readonly string[]): string[] {
  const names = new Map<string, string[]>();
  for (const [name = "", module = ""] of imports.map((it) => it.split(" from ")))
    names.set(module, [...(names.get(module) ?? []), name]);
  return [...names].map(([module, own]) => `${own.join(", ")} from ${module}`);
}
