// A mapped type has its members in the order of its keys, and that of a union depends on what was checked before.
import type ts from "typescript";
import { memoized, type Context } from "./context.js";
import { mappedOrigin, mappedParts, mappedSource } from "./internals.js";
import { compareMembers, writtenOrder } from "./union-order.js";

/** A type's properties, in the same order in every run. */
export const propertiesOf = memoized((cx: Context, type: ts.Type): readonly ts.Symbol[] => {
  const all = cx.checker.getPropertiesOfType(type);
  // A spread or an intersection has them too, among others that stay in their places.
  const groups = new Map<ts.Type, { readonly symbol: ts.Symbol; readonly key: ts.Type }[]>();
  for (const symbol of all) {
    const { mapped, key } = mappedOrigin(symbol) ?? {};
    if (mapped && key && !groups.get(mapped)?.push({ symbol, key })) groups.set(mapped, [{ symbol, key }]);
  }
  if (groups.size === 0) return all;
  const queues = new Map(
    [...groups].map(([mapped, members]) => {
      const places = members.length > 1 ? placesOfKeys(cx, mapped) : undefined;
      const placeOf = (it: { key: ts.Type }): number => places?.get(textOf(cx, it.key)) ?? Infinity;
      const byText = members.sort((a, b) => compareMembers(textOf(cx, a.key), textOf(cx, b.key)));
      return [mapped, byText.sort((a, b) => placeOf(a) - placeOf(b) || 0).values()];
    }),
  );
  return all.map((it) => queues.get(mappedOrigin(it)?.mapped ?? type)?.next().value?.symbol ?? it);
});

const textOf = (cx: Context, key: ts.Type): string =>
  key.isStringLiteral() || key.isNumberLiteral() ? JSON.stringify(key.value) : cx.checker.typeToString(key);

const placesOfKeys = memoized((cx: Context, mapped: ts.Type): ReadonlyMap<string, number> => {
  const { ts, checker } = cx;
  const { keys, declaration } = mappedParts(cx, mapped) ?? {};
  const listed = (texts: readonly string[]): Map<string, number> =>
    new Map([...new Set(texts)].map((it, at) => [it, at]));
  const namesIn = (type: ts.Type | undefined): string[] =>
    (type ? propertiesOf(cx, type) : []).flatMap(({ name }) => [JSON.stringify(name), name]);
  const source = mappedSource(cx, mapped);
  const constraint = declaration?.typeParameter.constraint;
  if (constraint && ts.isTypeOperatorNode(constraint)) return listed(namesIn(source));
  const { origin } = keys as { origin?: ts.IndexType };
  if (origin && origin.flags & ts.TypeFlags.Index) return listed(namesIn(origin.type));

  const members = keys?.isUnion() ? keys.types : [];
  if (members.every((it) => it.flags & ts.TypeFlags.EnumLiteral)) {
    const start = (it: ts.Type): number => it.symbol.valueDeclaration?.pos ?? 0;
    return listed(members.toSorted((a, b) => start(a) - start(b)).map((it) => textOf(cx, it)));
  }
  const texts = members.map((it) => textOf(cx, it)).sort(compareMembers);
  const alias = keys?.aliasSymbol?.declarations?.find(ts.isTypeAliasDeclaration)?.type;
  const inAlias = alias && ts.isUnionTypeNode(alias) ? alias.types.map((it) => checker.getTypeFromTypeNode(it)) : [];
  if (inAlias.length === members.length) return listed(inAlias.map((it) => textOf(cx, it)));
  // `Pick` lists its keys, and `Omit` leaves them as they were.
  const written = writtenOrder(cx, texts.join("\n"));
  const isListed = written?.every((it) => it < texts.length);
  if (!isListed && namesIn(source).length > 0) return listed(namesIn(source));
  return new Map(texts.map((it, at) => [it, written?.[at] ?? at]));
});
