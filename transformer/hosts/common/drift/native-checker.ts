// Where TypeScript 7 computes another type than 6 from the same text. The private copy of the compiler gets an option
// under which it follows 7.

export const AS_NATIVE = "covaryAsNative";
const IS_ON = `compilerOptions.${AS_NATIVE}`;

/** Each gives the text that takes the place of a piece of the compiler's. */
const EDITS: Readonly<Record<string, (old: string) => string>> = {
  // 7 orders a union by its members, and 6 by when it met each. That decides which of two look-alikes `[cat, dog]` is an
  // array of, and so which given is passed. 6 has 7's order under `stableTypeOrdering`.
  "var stableTypeOrdering = !!compilerOptions.stableTypeOrdering": (old) => `${old} || !!${IS_ON}`,
  // But that also sorts inherited and spread members, which would change what a derived `Ord` means.
  "function getNamedMembers(members, container) {": (old) => `${old} const { stableTypeOrdering } = compilerOptions;`,
  // And it breaks ties by the order of files, which an import in an unrelated file can change.
  "const f1 = fileIndexMap.get(s1);": (old) =>
    `if (!compilerOptions.stableTypeOrdering) return s1?.fileName < s2?.fileName ? -1 : 1; ${old}`,
  // 7 infers a whole character from a template, and 6 half of an emoji.
  "addMatch(seg, pos + 1);": () =>
    `addMatch(seg, pos + (${IS_ON} && getSourceText(seg).codePointAt(pos) > 0xffff ? 2 : 1));`,
};

/** A compiler in which the pieces are not all found stays as it is. */
export function withNativeOption(source: string): string {
  const places = Object.entries(EDITS).map(([old, edit]) => ({ at: source.indexOf(old), old, edit }));
  if (places.some((it) => it.at < 0)) return source;
  return places
    .sort((a, b) => b.at - a.at)
    .reduce((all, { at, old, edit }) => all.slice(0, at) + edit(old) + all.slice(at + old.length), source);
}
