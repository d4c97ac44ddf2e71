// Tests that generated code calls.

/** An object that can stand for an index signature: no array, and no instance of a class. */
export function isRecord(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === null || prototype === Object.prototype) return true;
  const above: unknown = Object.getPrototypeOf(prototype);
  return above === null || (above === Object.prototype && isBlank(prototype as object));
}

/** A prototype that adds nothing and belongs to no named class, as that of `process.env`. */
function isBlank(prototype: object): boolean {
  return Reflect.ownKeys(prototype).length === 1 && (prototype.constructor as { name?: string } | null)?.name === "";
}

/** What can stand for a numeric index signature, besides a record. */
export function isList(value: unknown): boolean {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

/** The indexes in a range that are not holes. A sparse array may be far longer than what it holds. */
export function presentIndexes(items: readonly unknown[], from: number, end: number): number[] {
  return Object.keys(items).flatMap((key) => (`${+key >>> 0}` === key && +key >= from && +key < end ? [+key] : []));
}

/** A property such as `constructor`, unless it is only what every object inherits. */
export function ownValue(object: Record<string, unknown>, key: string): unknown {
  return Object.prototype.hasOwnProperty.call(object, key) ? object[key] : undefined;
}

export type Hole = keyof typeof HOLES;

const HOLES = {
  string: () => true,
  number: (text: string) => text !== "" && Number.isFinite(Number(text)),
  bigint: (text: string) => /^-?(?:0|[1-9]\d*|0[xX][\da-fA-F]+|0[oO][0-7]+|0[bB][01]+)$/.test(text),
  Uppercase: (text: string) => text === text.toUpperCase(),
  Lowercase: (text: string) => text === text.toLowerCase(),
  Capitalize: (text: string) => text.charAt(0) === text.charAt(0).toUpperCase(),
  Uncapitalize: (text: string) => text.charAt(0) === text.charAt(0).toLowerCase(),
};

/** As `tsc` does it: each hole ends at the first place where the next text is found, so nothing is tried twice. */
export function fitsTemplate(value: unknown, texts: readonly string[], holes: readonly Hole[]): boolean {
  const [first = "", last = ""] = [texts[0], texts[holes.length]];
  if (typeof value !== "string" || value.length < first.length + last.length) return false;
  if (!value.startsWith(first) || !value.endsWith(last)) return false;
  const inner = value.slice(first.length, value.length - last.length);
  let from = 0;
  return holes.every((hole, at) => {
    const next = texts[at + 1] ?? "";
    const end = at === holes.length - 1 ? inner.length : next === "" ? from + 1 : inner.indexOf(next, from);
    const text = inner.slice(from, end);
    from = end + next.length;
    return end >= 0 && end <= inner.length && HOLES[hole](text);
  });
}

/** With the inherited ones, which a read would find too. */
export function keysOf(record: object): string[] {
  if (Object.getPrototypeOf(record) === Object.prototype) return Object.keys(record);
  const keys = [];
  for (const key in record) keys.push(key);
  return keys;
}
