// The signs that are not inferred: those taken on trust, those that the user promises, and `in` and `out`.
import type { Context } from "../compiler/context.js";
import { annotationsOf } from "../model/annotations.js";
import { modifierSign, ownParameters, type Declared } from "../model/declared.js";
import type { DeclaredSign, Sign } from "../model/sign.js";
import type { Slot } from "./solver.js";
import { trustedSigns } from "./trusted-signs.js";

export function trustedSign(cx: Context, { owner, index }: Slot<Declared>): Sign | undefined {
  if (!owner.nodes.some((it) => cx.program.isSourceFileDefaultLibrary(it.getSourceFile()))) return undefined;
  const signs = trustedSigns(owner.name);
  return signs && (signs[index] ?? "+");
}

/** The variance that the user has promised, and that the check holds them to. */
export function promisedSign(cx: Context, slot: Slot<Declared>): DeclaredSign | undefined {
  const { owner, index } = slot;
  const own = index - (owner.parameters.length - ownParameters(owner).length);
  if (own < 0 || index >= owner.parameters.length) return undefined;
  const annotations = annotationsOf(cx, owner);
  if (annotations?.variance) return annotations.variance.signs[own];
  if (annotations?.sealed && owner.form !== "alias") return nativeSign(cx, slot) ?? "=";
  return cx.options.checkInOut && cx.sources.has(owner.file) ? nativeSign(cx, slot) : undefined;
}

/** What `in` and `out` say. Unchecked, they can only narrow what inference allows. */
export function nativeSign(cx: Context, { owner, index }: Slot<Declared>): DeclaredSign | undefined {
  const parameter = owner.parameters[index];
  return parameter && modifierSign(cx, owner, parameter);
}
