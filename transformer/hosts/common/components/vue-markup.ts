// Reads a `.vue` file.
import { eventArgumentsOf, slotPropsOf } from "./handed.js";
import { after, attributeOf, matchAt, rawContentOf, tagAt, type Range, type Tag } from "./markup.js";
import { LOOP_END, Outline } from "./outline.js";

const LOOP = /^(\s*\(?)([^]*?)\)?\s+(?:in|of)\s+(?=\S)/;
const PATH = /^\s*[\p{ID_Continue}$.?]+\s*$/u;
const FUNCTION = /^\s*(async\s*)?(function\b|(\([^]*?\)(\s*:[^=]+)?|[\w$]+)\s*=>)/;

export function readVue(text: string): Outline {
  const outline = new Outline(text);
  for (let at = 0; at < text.length;) {
    const closing = matchAt(/<\/[^\s>]+/y, text, at);
    const tag = text[at] === "<" ? tagAt(text, at, false) : undefined;
    if (text.startsWith("<!--", at)) at = after(text, "-->", at);
    else if (closing) {
      outline.close(closing.slice(2));
      at += closing.length;
    } else if (tag) at = outline.depth === 0 ? readBlock(outline, tag) : readElement(outline, tag);
    else if (outline.depth > 0 && !outline.isVerbatim && text.startsWith("{{", at)) {
      const end = after(text, "}}", at);
      outline.use({ start: at + 2, end: end - 2 });
      at = end;
    } else at++;
  }
  outline.closeFrom(0);
  return outline;
}

/** It returns where to read on. */
function readBlock(outline: Outline, tag: Tag): number {
  const attribute = (name: string): string | undefined => attributeOf(outline.text, tag, name);
  const isHtml = (attribute("lang") || "html") === "html" && attribute("src") === undefined;
  if (tag.name === "template" && !isHtml) outline.isPartlyRead = true;
  const source = tag.name === "template" ? tag.attributes.find((it) => it.name === "src") : undefined;
  if (source) {
    outline.external = { specifier: attribute("src") ?? "", start: source.start };
    // This gives an error about that file a place, where it can be silenced.
    outline.use({ start: source.start, end: source.start + source.name.length });
  }
  if (tag.name === "template" && !tag.isEmpty && isHtml) {
    outline.open(tag.name);
    return tag.end;
  }
  const content = rawContentOf(outline.text, tag);
  const useEach = (pattern: RegExp): void => {
    for (const { indices = [] } of outline.textOf(content).matchAll(pattern)) {
      const [start, end] = indices.findLast((it) => it) ?? [0, 0];
      outline.use({ start: content.start + start, end: content.start + end });
    }
  };
  if (tag.name === "script" && attribute("src") === undefined)
    outline.addScript(tag, content, (attribute("setup") ?? attribute("vapor")) !== undefined, "generic");
  else if (tag.name === "style") useEach(/v-bind\(\s*(?:"([^"]*)"|'([^']*)')/dg);
  // Of a language such as Pug, only the expressions can be made out.
  else if (tag.name === "template") useEach(/\{\{([^]*?)\}\}|(?:[:@]|\bv-)[^\s=]*=(?:"([^"]*)"|'([^']*)')/dg);
  return content.end;
}

function readElement(outline: Outline, tag: Tag): number {
  const has = (name: string): boolean => tag.attributes.some((it) => it.name === name);
  const valueOf = (name: RegExp): Range | undefined => tag.attributes.find((it) => name.test(it.name))?.value;
  if (has("v-pre") || outline.isVerbatim) {
    if (!tag.isEmpty) outline.open(tag.name, "", true);
    return tag.end;
  }
  const [condition, loop, slot] = [/^v-(else-)?if$/, /^v-for$/, /^(v-slot\b|#)/].map(valueOf);
  if (has("v-else") || has("v-else-if")) outline.write("else ");
  if (condition) outline.expression("if (", condition, ")");
  let closer = (condition ?? has("v-else")) ? "}" : "";
  if (closer) outline.write("{");
  const [head, opening = "", names = ""] = (loop && LOOP.exec(outline.textOf(loop))) ?? [];
  if (loop && head) {
    const start = loop.start + opening.length;
    outline.write("for (const [", { start, end: start + names.length }, "]");
    outline.expression(" of covary$entries(", { start: loop.start + head.length, end: loop.end }, ")) {");
    closer += LOOP_END;
  }
  for (const { name, value } of tag.attributes) {
    if (!value || value === condition || value === loop || value === slot) continue;
    const code = outline.textOf(value);
    const on = /^(@|v-on:)/.test(name) && !PATH.test(code) && `covary$on<${eventArgumentsOf(tag.name, name)}>(`;
    if (on && FUNCTION.test(code)) outline.expression(on, value, ");");
    else if (on) outline.expression(`${on}($event) => {`, value, "});");
    else if (/^([:@.]|v-)/.test(name)) outline.use(value);
  }
  const owner = tag.name === "template" ? (outline.innermost ?? "") : tag.name;
  const slotName = tag.attributes.find((it) => it.value === slot)?.name ?? "";
  if (slot) outline.write(`covary$slot<${slotPropsOf(owner, slotName)}>((`, slot, "\n) => {");
  outline.open(tag.name, (slot ? "});" : "") + closer);
  const ref = valueOf(/^ref$/);
  if (ref) outline.refs.push({ name: outline.textOf(ref), tag: tag.name, isInLoop: outline.isInLoop });
  if (tag.isEmpty) outline.close(tag.name);
  return tag.end;
}
