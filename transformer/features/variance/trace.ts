// Follows a violation into the nested types whose variance was inferred, down to the member that causes it.
import type { Context } from "../../core/compiler/context.js";
import type { Declared } from "../../core/model/declared.js";
import { allows, compose, type Sign } from "../../core/model/sign.js";
import type { Label, TypeEdge } from "../../core/signs/edges.js";
import { nativeSign, promisedSign, trustedSign } from "../../core/signs/given-signs.js";
import { signOf, usesBelow } from "../../core/signs/graph.js";
import { sitesOf } from "../../core/signs/sites.js";
import type { Slot } from "../../core/signs/solver.js";
import type { Violation } from "./violations.js";

const MAX_NESTED_TYPES = 6;

export interface Hop {
  readonly label: Label;
  /** Neutral for a step that the hops after it explain. */
  readonly sign: Sign;
  /** The type whose declaration holds this step. */
  readonly within: Declared;
  /** For a step into a type argument whose sign is not explained by the hops after it. */
  readonly fixed?: Slot<Declared>;
}

export function traceViolation(cx: Context, { owner, use, sign }: Violation): Hop[] {
  return hopsAlong(cx, [owner], use.path, (position) => !allows(sign, position));
}

function hopsAlong(
  cx: Context,
  owners: readonly [Declared, ...Declared[]],
  path: readonly TypeEdge[],
  isWrong: (position: Sign) => boolean,
): Hop[] {
  const signs = path.map(({ effect }) => (typeof effect === "string" ? effect : signOf(cx, effect)));
  const culprit = signs.includes("=") ? signs.indexOf("=") : signs.lastIndexOf("-");
  return path.flatMap(({ effect, label }, at): Hop[] => {
    const hop: Hop = { label, sign: signs[at] ?? "=", within: owners[0] };
    if (typeof effect === "string" || hop.sign === "+") return [hop];
    const isWrongInside = (inner: Sign): boolean => isWrong(signs.with(at, inner).reduce(compose, "+"));
    const inside = at === culprit ? causeIn(cx, owners, effect, isWrongInside) : undefined;
    return inside ? [{ ...hop, sign: "+" }, ...inside] : [{ ...hop, fixed: effect }];
  });
}

/** How `Apply` and `Exists` hold their arguments is covary's own affair. */
function isOpaque({ name, file }: Declared): boolean {
  return (
    (name === "Apply" && file.text.includes('"~is a kind')) || (name === "Exists" && file.text.includes('"~packed"'))
  );
}

function causeIn(
  cx: Context,
  owners: readonly Declared[],
  slot: Slot<Declared>,
  isWrong: (position: Sign) => boolean,
): Hop[] | undefined {
  const isGiven = trustedSign(cx, slot) ?? promisedSign(cx, slot) ?? nativeSign(cx, slot);
  if (isGiven || isOpaque(slot.owner) || owners.includes(slot.owner) || owners.length > MAX_NESTED_TYPES)
    return undefined;
  const inside = [slot.owner, ...owners] as const;
  const turnsBack = (path: readonly TypeEdge[]): number =>
    Number(path.some(({ effect }) => typeof effect !== "string" && inside.includes(effect.owner)));
  const [cause] = sitesOf(cx, slot.owner)
    .flatMap((site) => usesBelow(cx, slot.owner, site.edges))
    .filter((it) => it.index === slot.index && isWrong(it.position))
    .sort((a, b) => turnsBack(a.path) - turnsBack(b.path) || a.path.length - b.path.length);
  return cause && hopsAlong(cx, inside, cause.path, isWrong);
}
