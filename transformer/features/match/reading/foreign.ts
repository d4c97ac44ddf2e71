// ts-pattern's patterns. Its types claim more than some of them test, so its calls are read where they are written.
import type ts from "typescript";
import { isClassLike } from "../../../core/classification/classes.js";
import type { Context } from "../../../core/compiler/context.js";
import { hasFlag, standardLibraryName, unionMembers } from "../../../core/compiler/types.js";
import { declaredOfType } from "../../../core/model/declared.js";
import { isStable, symbolOf } from "../../../core/model/references.js";

export function isForeign(cx: Context, name: ts.Expression): boolean {
  const file = symbolOf(cx, name)?.declarations?.[0]?.getSourceFile();
  return file !== undefined && file.isDeclarationFile && file.fileName.includes("/ts-pattern/dist/");
}

/** The mark that covary's pattern of the same name has. */
export function foreignMarkOf(cx: Context, node: ts.Expression): string | undefined {
  const name = isForeign(cx, node) && isStable(cx, node) ? symbolOf(cx, node)?.name : undefined;
  return name && `P.${name === "any" || name === "unknown" ? "_" : name}`;
}

const CONSTANT_TYPES = /^(Unknown|String|Number|Boolean|BigInt|Symbol|Nullish|NonNullable)Pattern$/;

export interface Guard {
  readonly type: ts.Type;
  /** The type that it is said to take all of. */
  readonly claim: ts.Type;
  /** Whether it may be what `.optional()` or the like was called on, which is recorded without its methods. */
  readonly mayBeReceiver: boolean;
  readonly isFixed: boolean;
}

/** `P.when`, `P.shape`, `P.instanceOf` and the refinements share one type, and only their methods tell them apart. */
export function keepsItsClaim(cx: Context, { type, claim, mayBeReceiver, isFixed }: Guard): boolean {
  const { Unknown, Number, BigInt, Boolean, ESSymbol, Null, Undefined } = cx.ts.TypeFlags;
  const has = (method: string): boolean => type.getProperty(method) !== undefined;
  if (CONSTANT_TYPES.test(type.aliasSymbol?.name ?? "") || has("between")) return true;
  if (has("regex")) return showsItsEnds(cx, claim, has);
  // A generic predicate claims `unknown`.
  if (!has("optional") && !mayBeReceiver) return !(claim.flags & Unknown);
  const declared = declaredOfType(cx, claim);
  // The built-in errors inherit the constructor of `Error`, so the instance type of each is given as that.
  if (declared) return isFixed && isClassLike(cx, declared) && standardLibraryName(cx, claim) !== "Error";
  const isNullish = claim.isUnion() && unionMembers(claim).every((it) => it.flags & (Null | Undefined));
  return !has("optional") && (isNullish || (claim.flags & (Number | BigInt | Boolean | ESSymbol)) !== 0);
}

/** `.startsWith` and `.endsWith` are gone once called. The claim holds if it shows the one text that each was given. */
function showsItsEnds(cx: Context, claim: ts.Type, has: (method: string) => boolean): boolean {
  const templates = (claim.isIntersection() ? claim.types : [claim]).flatMap((it) => {
    const template = hasFlag<ts.TemplateLiteralType>(it, cx.ts.TypeFlags.TemplateLiteral);
    return template?.texts.length === 2 ? [template.texts] : [];
  });
  return ["startsWith", "endsWith"].every((method, end) => has(method) || templates.some((it) => it[end] !== ""));
}
