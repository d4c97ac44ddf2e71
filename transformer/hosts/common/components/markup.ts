// The tags and braces of a component's text. What is malformed is left for the framework's compiler to report.
import { compiler } from "../bundled-compiler.js";

export interface Range {
  readonly start: number;
  readonly end: number;
}

export interface Attribute {
  readonly name: string;
  readonly start: number;
  /** Without its quotes. */
  readonly value: Range | undefined;
}

export interface Tag {
  readonly name: string;
  readonly attributes: readonly Attribute[];
  /** The insides of Svelte's braces, wherever in the tag they stand. */
  readonly braces: readonly Range[];
  readonly end: number;
  readonly isEmpty: boolean;
}

export interface Token extends Range {
  readonly text: string;
}

const VOID = /^(area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/;
/** After any other token, a slash starts a regular expression. */
const ENDS_VALUE = /^(?!(return|typeof|case|in|of|if)$).*[\p{ID_Continue}$"'`)\]}]$/su;

export function matchAt(pattern: RegExp, text: string, position: number): string | undefined {
  pattern.lastIndex = position;
  return pattern.exec(text)?.[0];
}

/** The position after the next `closer`, or the end of the text. */
export function after(text: string, closer: string, position: number): number {
  const found = text.indexOf(closer, position);
  return found < 0 ? text.length : found + closer.length;
}

/** Reads code up to the brace that closes it. `tokens` are those outside all brackets, with the outermost brackets. */
export function codeFrom(text: string, start: number): { readonly end: number; readonly tokens: readonly Token[] } {
  const { SyntaxKind: Kind, ScriptTarget } = compiler;
  const scanner = compiler.createScanner(ScriptTarget.Latest, true, undefined, text, undefined, start);
  const [tokens, open] = [new Array<Token>(), new Array<string>()];
  let last = "";
  for (let kind = scanner.scan(); kind !== Kind.EndOfFileToken; kind = scanner.scan()) {
    if (kind === Kind.CloseBraceToken && open.length === 0) return { end: scanner.getTokenStart(), tokens };
    if (kind === Kind.CloseBraceToken && open.at(-1)?.startsWith("`")) kind = scanner.reScanTemplateToken(false);
    const isSlash = kind === Kind.SlashToken || kind === Kind.SlashEqualsToken;
    if (isSlash && !ENDS_VALUE.test(last)) scanner.reScanSlashToken();
    const token = scanner.getTokenText();
    // It may assert a value, and then a slash after it divides.
    if (token !== "!") last = token;
    if (kind === Kind.TemplateTail || /^[)\]}]$/.test(token)) open.pop();
    if (open.length === 0) tokens.push({ text: token, start: scanner.getTokenStart(), end: scanner.getTokenEnd() });
    if (kind === Kind.TemplateHead || /^[([{]$/.test(token)) open.push(token);
  }
  return { end: text.length, tokens };
}

/** The opening tag at a `<`. */
export function tagAt(text: string, start: number, hasBraces: boolean): Tag | undefined {
  const name = matchAt(/[a-zA-Z][^\s/>]*/y, text, start + 1);
  if (name === undefined) return undefined;
  const [attributes, braces] = [new Array<Attribute>(), new Array<Range>()];
  const readsBraces = hasBraces && name !== "script" && name !== "style";
  let at = start + 1 + name.length;
  const skip = (pattern: RegExp): boolean => at < (at += matchAt(pattern, text, at)?.length ?? 0);
  const step = (): void => {
    if (!readsBraces || text[at] !== "{") return void at++;
    const { end } = codeFrom(text, at + 1);
    braces.push({ start: at + 1, end });
    at = end + 1;
  };
  const readValue = (): Range => {
    const quote = matchAt(/["']/y, text, at);
    const from = (at += quote ? 1 : 0);
    while (at < text.length && (quote ? text[at] !== quote : !matchAt(/\s|\/?>/y, text, at))) step();
    return { start: from, end: quote ? at++ : at };
  };
  for (skip(/\s*/y); at < text.length && !matchAt(/\/?>/y, text, at); skip(/\s*/y)) {
    const from = at;
    if (readsBraces && skip(/\/\/.*|\/\*[^]*?\*\//y)) continue;
    if ((readsBraces && text[at] === "{") || !skip(/[^\s=/>]+/y)) step();
    else
      attributes.push({ name: text.slice(from, at), start: from, value: skip(/\s*=\s*/y) ? readValue() : undefined });
  }
  return { name, attributes, braces, end: after(text, ">", at), isEmpty: text[at] === "/" || VOID.test(name) };
}

/** `""` for an attribute that has no value. */
export function attributeOf(text: string, tag: Tag, name: string): string | undefined {
  const found = tag.attributes.find((it) => it.name === name);
  return found && (found.value ? text.slice(found.value.start, found.value.end) : "");
}

/** What an element such as `<script>` holds, in which no other tag counts. */
export function rawContentOf(text: string, { name, end: start, isEmpty }: Tag): Range {
  const closer = new RegExp(`</${name.replace(/\W/g, "\\$&")}\\s*>`, "g");
  closer.lastIndex = start;
  return { start, end: isEmpty ? start : (closer.exec(text)?.index ?? text.length) };
}
