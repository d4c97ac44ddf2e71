// Tests a value against a pattern. The rewrite in transformer/features/match/rewriting/ has to agree with this, step for
// step.
import type { Class } from "../../types/patterns/matcher.js";
import type { Protocol } from "../../types/patterns/protocol.js";

// Plain numbers, since an enum would be an object in every bundle.
export const ANY = 1,
  TYPEOF = 2,
  WHEN = 3,
  NOT = 4,
  UNION = 5,
  ALL = 6,
  OPTIONAL = 7,
  ARRAY = 8,
  REST = 9,
  SELECT = 10,
  VIEW = 11;

/** One of `P`'s patterns at run time. The key is a string, so that any copy of the library can read it. */
export interface Node {
  readonly "~pattern": number;
  readonly inner: unknown;
  /** A type's name, a selection's name, or a function. */
  readonly detail: unknown;
}

/**
 * The key of ts-pattern's protocol, by which the two libraries use each other's patterns, and users write their own.
 *
 * @example
 * const even = { [P.matcher]: () => ({ match: (it: unknown) => ({ matched: Number(it) % 2 === 0 }) }) };
 */
export const matcher: unique symbol = /* @__PURE__ */ Symbol.for("@ts-pattern/matcher");
export const isSpread: unique symbol = /* @__PURE__ */ Symbol.for("@ts-pattern/isVariadic");
export const ANONYMOUS = "@ts-pattern/anonymous-select-key";

/** A pattern that follows that protocol, or any other object or function. */
interface Foreign {
  readonly [matcher]?: () => Protocol;
  readonly [isSpread]?: boolean;
}

/** Names and values, in turn. A later one wins. */
export type Selections = unknown[];

type Fields = Record<PropertyKey, unknown>;

// Looking a key up on a primitive is slow, and most patterns are primitives.
const kindOf = (pattern: unknown): number | undefined =>
  typeof pattern === "object" ? (pattern as Node | null)?.["~pattern"] : undefined;

const isRest = (pattern: unknown): boolean | undefined =>
  typeof pattern === "object" && (kindOf(pattern) === REST || (pattern as Foreign | null)?.[isSpread]);

const protocolOf = (pattern: unknown): Protocol | undefined => (pattern as Foreign | undefined)?.[matcher]?.();

const ownName = (name: string): unknown => (name === ANONYMOUS ? 0 : name);

/** A class's prototype is fixed, and a plain function's is not. */
export const isClass = (candidate: Class): boolean =>
  candidate !== Boolean &&
  !!candidate.prototype &&
  Object.getOwnPropertyDescriptor(candidate, "prototype")?.writable === false;

/** Small, so that the engine inlines it. */
export function test(pattern: unknown, value: unknown, selections: Selections): boolean {
  if (typeof pattern === "string") return pattern === value;
  if (typeof pattern === "function") {
    if ((pattern as Foreign)[matcher]) return testForeign(pattern, value, selections);
    return (!!pattern.prototype && value instanceof pattern) || (value === pattern && !isClass(pattern));
  }
  return typeof pattern === "object" && pattern !== null
    ? testObject(pattern, value, selections)
    : Object.is(pattern, value);
}

function testObject(pattern: object, value: unknown, selections: Selections): boolean {
  if (Array.isArray(pattern)) return Array.isArray(value) && testTuple(pattern, value, selections);
  const kind = kindOf(pattern);
  if (kind) return testNode(kind, pattern as Node, value, selections);
  if ((pattern as Foreign)[matcher]) return testForeign(pattern, value, selections);
  if (typeof value !== "object" || value === null) return false;
  for (const key in pattern) if (!testField(pattern as Fields, key, value as Fields, selections)) return false;
  for (const key of Object.getOwnPropertySymbols(pattern)) {
    if (!testField(pattern as Fields, key, value as Fields, selections)) return false;
  }
  return true;
}

function testField(pattern: Fields, key: PropertyKey, value: Fields, selections: Selections): boolean {
  const field = value[key];
  const inner = pattern[key];
  return (field !== undefined || key in value || mayBeAbsent(inner)) && test(inner, field, selections);
}

function mayBeAbsent(pattern: unknown): boolean {
  const kind = kindOf(pattern);
  return kind ? kind === OPTIONAL : protocolOf(pattern)?.matcherType === "optional";
}

function testForeign(pattern: unknown, value: unknown, selections: Selections): boolean {
  const { matched, selections: found } = (protocolOf(pattern) as Protocol).match(value);
  if (matched) for (const name in found) selections.push(ownName(name), found[name]);
  return matched;
}

function testNode(kind: number, { inner, detail }: Node, value: unknown, selections: Selections): boolean {
  switch (kind) {
    case TYPEOF:
      return typeof value === detail;
    case WHEN:
      return !!(detail as (value: unknown) => unknown)(value);
    case NOT:
      return !test(inner, value, []);
    case UNION:
      return testAny(inner as unknown[], value, selections);
    case ALL:
      return (inner as unknown[]).every((it) => test(it, value, selections));
    case OPTIONAL:
      return testAny([undefined, inner], value, selections);
    case ARRAY:
    case REST:
      return Array.isArray(value) && testEach(inner, value, selections);
    case SELECT:
      return test(inner, value, selections) && !!selections.push(detail, value);
    case VIEW:
      return test(inner, (detail as (value: unknown) => unknown)(value), selections);
  }
  return kind === ANY;
}

export function testAny(options: readonly unknown[], value: unknown, selections: Selections): boolean {
  const start = selections.length;
  for (const option of options) {
    if (test(option, value, selections)) {
      const names = namesIn(options, []);
      if (names.length > 0) selections.splice(start, 0, ...names.flatMap((it) => [it, undefined]));
      return true;
    }
    if (selections.length > start) selections.length = start;
  }
  return false;
}

function testTuple(pattern: readonly unknown[], value: readonly unknown[], selections: Selections): boolean {
  // Most arms differ in a leading tag, and this spares them the search for a rest.
  if (typeof pattern[0] === "string" && pattern[0] !== value[0]) return false;
  let rest = -1;
  for (let at = 0; at < pattern.length; at++) {
    if (!isRest(pattern[at])) continue;
    if (rest >= 0) throw new TypeError("A tuple pattern can hold only one ...P.array()");
    rest = at;
  }
  const extra = value.length - pattern.length;
  if (rest < 0 ? extra !== 0 : extra < -1) return false;
  for (let at = 0; at < pattern.length; at++) {
    if (at !== rest && !test(pattern[at], value[at > rest ? at + extra : at], selections)) return false;
  }
  return rest < 0 || test(pattern[rest], value.slice(rest, rest + extra + 1), selections);
}

/** Each selection inside becomes an array, with one entry for each item. */
function testEach(item: unknown, value: readonly unknown[], selections: Selections): boolean {
  if (kindOf(item) === ANY) return true;
  const names = namesIn(item, []);
  const lists = names.map((): unknown[] => []);
  for (let at = 0, end = value.length; at < end; at++) {
    const own = names.length > 0 ? [] : selections;
    if (!test(item, value[at], own)) return false;
    names.forEach((name, index) => lists[index]?.push(lookUp(own, name)));
  }
  names.forEach((name, index) => selections.push(name, lists[index]));
  return true;
}

export function namesIn(pattern: unknown, names: unknown[]): unknown[] {
  if (typeof pattern === "string" || !pattern) return names;
  const kind = kindOf(pattern);
  const add = (name: unknown): unknown => names.includes(name) || names.push(name);
  if (kind === NOT) return names;
  if (kind) namesIn((pattern as Node).inner, names);
  else if (Array.isArray(pattern)) for (const part of pattern) namesIn(part, names);
  else if ((pattern as Foreign)[matcher]) protocolOf(pattern)?.getSelectionKeys?.().map(ownName).forEach(add);
  else if (typeof pattern === "object")
    for (const key of Reflect.ownKeys(pattern)) namesIn((pattern as Fields)[key], names);
  if (kind === SELECT) add((pattern as Node).detail);
  return names;
}

export function lookUp(selections: Selections, name: unknown): unknown {
  let at = selections.length - 2;
  while (at >= 0 && selections[at] !== name) at -= 2;
  return selections[at + 1];
}

/** A handler's first argument. The anonymous selection is named 0. */
export function selected(selections: Selections, value: unknown): unknown {
  if (selections.length === 0) return value;
  const entries: [PropertyKey, unknown][] = [];
  for (let at = 0; at < selections.length; at += 2) {
    if (selections[at] === 0) return lookUp(selections, 0);
    entries.push([selections[at] as string, selections[at + 1]]);
  }
  return Object.fromEntries(entries);
}
