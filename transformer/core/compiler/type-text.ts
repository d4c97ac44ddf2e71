// A string is matched first, so that nothing inside one is touched.
const MARKS =
  /"(?:[^"\\]|\\.)*"| & [\w$]+\$Instance<(?:\{\}|\.\.\.)>| & Tested\b(?![<.])|(?<=\w)(?:\$\d+)?\$(?=(?:Out|In)<)|\bimport\("(?:[^"]*\/)?([^"/]*)"\)/g;

/** A printed type without what only generated code names, and without the folders of a module. */
export function withoutMarks(text: string): string {
  return text.replace(MARKS, (found, module?: string) =>
    found.startsWith('"') ? found : module === undefined ? "" : `"${module}"`,
  );
}
