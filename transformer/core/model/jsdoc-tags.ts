// Reads covary's tags out of one JSDoc comment. `tsc` skips JSDoc when it parses, so its tree is of no use here.

export const TAG_NAMES = ["variance", "uncheckedVariance", "sealed", "derive", "given", "extension"] as const;
export type TagName = (typeof TAG_NAMES)[number];

export interface Tag {
  /** `misspelled` is a name close to `variance` that is followed only by signs. */
  readonly name: TagName | "misspelled";
  /** What follows the name on its line, split at commas and spaces. A trailing comma continues the line. */
  readonly words: readonly string[];
  readonly start: number;
  readonly end: number;
}

export function isTagName(name: string): name is TagName {
  return TAG_NAMES.some((it) => it === name);
}

const blank = (text: string): string => text.replace(/[^\n]/g, " ");

/** The comment with its frame, margins and quoted code turned to spaces, so that offsets hold. */
function prose(comment: string): string {
  return comment
    .replace(/^\/\*+|\*+\/$/g, blank)
    .replace(/^[ \t]*\*/gm, blank)
    .replace(/```[^]*?```|`[^`\n]*`|\{@[^}\n]*\}/g, blank);
}

export function parseTags(comment: string): Tag[] {
  const tags: Tag[] = [];
  let inExample = false;
  for (const found of prose(comment).matchAll(/(?<=\s)@([\w$]+)((?:,\s*\n|[^\n@]|(?<=\S)@)*)/g)) {
    const [whole, name = "", rest = ""] = found;
    const words = rest.split(/[\s,]+/).filter(Boolean);
    const known = isTagName(name) ? name : isMisspelled(name, words) ? "misspelled" : undefined;
    if (!known) inExample = name === "example";
    // Unfenced sample code shows the decorator, which is no tag.
    else if (!(inExample && /^\(|\bclass\b/.test(rest)))
      tags.push({ name: known, words, start: found.index, end: found.index + whole.trimEnd().length });
  }
  return tags;
}

/** Other tools' tags may be followed by a dash, as in `@returns -`, so the name has to resemble ours. */
function isMisspelled(name: string, words: readonly string[]): boolean {
  if (words.length === 0 || !words.every((it) => /^[-+=]+$/.test(it))) return false;
  const letters = [...name.toLowerCase()];
  const shared = [..."variance"].filter((it) => letters.includes(it) && letters.splice(letters.indexOf(it), 1));
  return /^(co|contra|in)?v/i.test(name)
    ? shared.length >= 5 || /^var$/i.test(name)
    : shared.length - letters.length >= 6;
}
