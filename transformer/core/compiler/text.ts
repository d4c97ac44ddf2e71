// Pieces of source text. Users' names and strings reach generated code only through these.
import { createHash } from "node:crypto";

/** Starts the name that stands for a user's node in rewritten code. It reaches that code in no other way. */
export const EMBED = "\u01c2";

/** A string literal. JSON leaves the two Unicode line breaks as they are, which would end a comment. */
export function quote(text: string): string {
  return JSON.stringify(text).replace(
    /[\u2028\u2029\u01c2]/g,
    (it) => `\\u${it.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function isIdentifier(text: string): boolean {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(text) && !text.includes(EMBED);
}

/** A key in a type or an object literal. `new` would start a construct signature, and `__proto__` set a prototype. */
export function propertyKey(name: string): string {
  if (name === "__proto__") return `[${quote(name)}]`;
  return isIdentifier(name) && name !== "new" ? name : quote(name);
}

export function access(target: string, name: string): string {
  return isIdentifier(name) ? `${target}.${name}` : `${target}[${quote(name)}]`;
}

export function literalText(value: string | number | bigint | boolean | null | undefined): string {
  if (Object.is(value, -0)) return "-0";
  return typeof value === "string" ? quote(value) : typeof value === "bigint" ? `${value}n` : String(value);
}

export function capitalize(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}

/** `<A, B>`, or nothing for an empty list. */
export function angled(items: readonly string[]): string {
  return items.length > 0 ? `<${items.join(", ")}>` : "";
}

export function unionText(members: readonly string[]): string {
  return members.length > 0 ? members.join(" | ") : "never";
}

export function indent(text: string): string {
  return text.replace(/^(?=.)/gm, "  ");
}

/** `head { … }`, with one entry on each line. */
export function block(head: string, lines: readonly string[]): string {
  const opening = head ? `${head} {` : "{";
  return lines.length > 0 ? `${opening}\n${indent(lines.join("\n"))}\n}` : `${opening}}`;
}

/** A type, in parentheses unless it binds tightly enough to stand beside `|`, `&` or `[]`. */
export function operand(type: string): string {
  let depth = 0;
  for (const [token] of type.matchAll(/"(?:[^"\\]|\\.)*"|=>|[\s<>()[\]{}]/g)) {
    if ("<([{".includes(token)) depth++;
    else if (">)]}".includes(token)) depth--;
    else if (depth === 0 && token.trim() === "") return `(${type})`;
  }
  return type;
}

/** `wanted`, or the first numbered form of it that is free. */
export function freshName(wanted: string, isTaken: (name: string) => boolean): string {
  let name = wanted;
  for (let count = 2; isTaken(name); count++) name = `${wanted}${count}`;
  return name;
}

/** For code that runs among the user's names, one of which may be `undefined`. */
export function unitText(value: Parameters<typeof literalText>[0]): string {
  return value === undefined ? "void 0" : literalText(value);
}

/** By code unit, so that the order is the same in every locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

const PRIMITIVES = ["", 0, 0n, false, Symbol()].map((it) => Object(it) as object);

/** Code that reads such a property needs no test of `typeof` to keep primitives out. */
export function noPrimitiveHas(key: string): boolean {
  return !/^\d/.test(key) && !PRIMITIVES.some((it) => key in it);
}

/** Of the pieces and of where each ends. */
export function digestOf(pieces: readonly string[]): string {
  const hash = createHash("sha256").update(pieces.map((it) => it.length).join());
  return hash
    .update(`;${pieces.join("")}`)
    .digest("base64url")
    .slice(0, 22);
}
