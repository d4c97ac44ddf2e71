// Reads a `.svelte` file.
import { partOf } from "./handed.js";
import { after, attributeOf, codeFrom, matchAt, rawContentOf, tagAt } from "./markup.js";
import type { Range, Tag, Token } from "./markup.js";
import { Outline } from "./outline.js";

const KEYWORD = /\s*(?:[#@]\w+|:else\s+if\b|:\w+|\.\.\.|(?=(?:const|let)\s))/y;

export function readSvelte(text: string): Outline {
  const outline = new Outline(text);
  for (let at = 0; at < text.length;) {
    const closing = matchAt(/<\/[^\s>]+|\{\s*\/[a-z]+\s*\}/y, text, at);
    const tag = text[at] === "<" ? tagAt(text, at, true) : undefined;
    if (text.startsWith("<!--", at)) at = after(text, "-->", at);
    else if (closing) {
      outline.close(closing.startsWith("<") ? closing.slice(2) : `#${closing.replace(/\W/g, "")}`);
      at += closing.length;
    } else if (tag) at = readElement(outline, tag);
    else at = text[at] === "{" ? readBraces(outline, at + 1) + 1 : at + 1;
  }
  outline.closeFrom(0);
  return outline;
}

/** It returns where to read on. */
function readElement(outline: Outline, tag: Tag): number {
  const attribute = (name: string): string | undefined => attributeOf(outline.text, tag, name);
  if (tag.name === "script" || tag.name === "style") {
    const content = rawContentOf(outline.text, tag);
    const isInstance = attribute("module") === undefined && attribute("context") !== "module";
    if (tag.name === "script" && outline.depth === 0) outline.addScript(tag, content, isInstance, "generics");
    return content.end;
  }
  const lets = tag.attributes.filter((it) => it.name.startsWith("let:"));
  for (const code of tag.braces) {
    const name = tag.attributes.find(
      ({ value }) => value?.start === code.start - 1 && value.end === code.end + 1,
    )?.name;
    const type = name !== undefined && outline.textOf(code).includes("=>") ? partOf(tag.name, "props", name) : "any";
    if (name?.startsWith("let:")) continue;
    if (type === "any") readBraces(outline, code.start);
    else outline.expression(`covary$same<${type}>(`, code, ");");
  }
  // The framework calls these itself.
  for (const { name, start } of tag.attributes) {
    const [head, prefix = ""] = /^(use:|transition:|in:|out:|animate:)[\w$.]+/.exec(name) ?? [];
    if (head) outline.use({ start: start + prefix.length, end: start + head.length });
  }
  if (tag.isEmpty) return tag.end;
  outline.open(tag.name, "}");
  outline.write("{");
  for (const { name, value } of lets)
    outline.write("const ", value ? { start: value.start + 1, end: value.end - 1 } : name.slice(4), " = covary$any;");
  return tag.end;
}

/** Reads what follows a `{`, and returns the position of its `}`. */
function readBraces(outline: Outline, from: number): number {
  const head = matchAt(KEYWORD, outline.text, from);
  const keyword = head?.trim().replace(/\s+/, " ");
  const start = from + (head?.length ?? 0);
  const { end, tokens } = codeFrom(outline.text, start);
  const code = { start, end };
  if (keyword?.startsWith(":")) outline.closeElements();
  if (keyword === "#each") readEach(outline, code, tokens);
  else if (keyword === "#await") readAwait(outline, code, tokens);
  else if (keyword === ":then" || keyword === ":catch") settle(outline, keyword.slice(1), code);
  else if (keyword === "#if") outline.expression("if (", code, ") {");
  else if (keyword === ":else if") outline.expression("} else if (", code, ") {");
  else if (keyword === ":else") outline.write(outline.innermost === "#if" ? "} else {" : "} {");
  else if (keyword === "#key") outline.expression("{ covary$use(", code, ");");
  else if (keyword === "@const" || keyword === "") outline.expression(keyword ? "const " : "", code, ";");
  else if (keyword === "#snippet") {
    const nameEnd = tokens[0]?.end ?? end;
    const name = { start, end: nameEnd };
    const type = partOf(outline.innermost ?? "", "props", outline.textOf(name).trim());
    outline.write("const ", name, type === "any" ? " = " : `: ${type} = `, { start: nameEnd, end }, " => {");
  } else outline.use(code);
  if (keyword?.startsWith("#")) outline.open(keyword, keyword === "#await" ? "} }" : "};");
  return end;
}

/** `items as item, index (key)`, of which only the items are required. */
function readEach(outline: Outline, { start, end }: Range, tokens: readonly Token[]): void {
  const as = tokens.findLast((it, at) => it.text === "as" && tokens[at + 1]?.text !== "const");
  const comma = tokens.find((it) => it.text === ",");
  const names = as?.end ?? comma?.start ?? end;
  const key = tokens.find((it) => it.text === "(" && it.start >= names);
  outline.write("for (const [", { start: names, end: key?.start ?? end }, "]");
  outline.expression(" of covary$entries(", { start, end: as?.start ?? names }, ")) {");
  if (key) outline.use({ start: key.start, end });
}

function readAwait(outline: Outline, { start, end }: Range, tokens: readonly Token[]): void {
  const word = tokens.find((it, at) => at > 0 && /^(then|catch)$/.test(it.text) && !tokens[at - 1]?.text.endsWith("."));
  outline.expression("{ const covary$settled = covary$await(", { start, end: word?.start ?? end }, "); {");
  if (word) settle(outline, word.text, { start: word.end, end });
}

function settle(outline: Outline, word: string, pattern: Range): void {
  outline.write("} {");
  if (outline.textOf(pattern).trim() !== "")
    outline.write("const ", pattern, word === "then" ? " = covary$settled;" : " = covary$any;");
}
