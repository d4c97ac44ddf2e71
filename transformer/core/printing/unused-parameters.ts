/** Puts `_` before each type parameter that an interface or alias never uses, as `noUnusedParameters` asks. */
export function withUnusedParametersMarked(declaration: string): string {
  const head = /^(?:\/\*\*.*\*\/\n)?(?:export )?(?:interface|type) [^\s<]+</.exec(declaration)?.[0];
  if (head === undefined) return declaration;
  const tokens = [...declaration.slice(head.length).matchAll(/"(?:[^"\\]|\\.)*"|=>|\.?[\p{ID_Continue}$]+|\S/gu)];
  const unused: number[] = [];
  let depth = 0;
  for (const [at, { 0: token, index }] of tokens.entries()) {
    const startsParameter = at === 0 || (depth === 0 && tokens[at - 1]?.[0] === ",");
    if (startsParameter && !token.startsWith("_") && tokens.filter((it) => it[0] === token).length === 1)
      unused.push(index);
    depth += "<([{".includes(token) ? 1 : ">)]}".includes(token) ? -1 : 0;
    if (depth < 0) break;
  }
  return unused.reduceRight(
    (text, at) => `${text.slice(0, head.length + at)}_${text.slice(head.length + at)}`,
    declaration,
  );
}
