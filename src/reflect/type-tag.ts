import type { Marked } from "../../types/annotations.js";
import type { Erased } from "../../types/erased.js";
import { using } from "../type-classes/using.js";
import { isSubtype, type Form, type Tag } from "./subtyping.js";

/** What any tag can be compared with. */
interface AnyTag {
  readonly name: string;
  readonly "~form": unknown;
}

/**
 * A type, as a value.
 *
 * @example
 * const nameOf = <T>(_: T, tag: TypeTag<T> = using()): string => tag.name;
 * @covaryStandard
 */
export interface TypeTag<in out T> extends AnyTag {
  /** As TypeScript prints the type. */
  readonly name: string;
  equals(other: AnyTag): boolean;
  /** By sound variance, and for classes by inheritance. */
  isSubtypeOf(other: AnyTag): boolean;
  readonly "~type"?: (value: T) => T;
}

/** The form is built on first use, so that a recursive type can hold its own tag. */
export function typeTagOf(name: string, build: () => Form): Erased {
  let form: Form | undefined;
  const tag = {
    name,
    get "~form"(): Form {
      return (form ??= build());
    },
    equals: (other: Tag): boolean => isSubtype(tag, other) && isSubtype(other, tag),
    isSubtypeOf: (other: Tag): boolean => isSubtype(tag, other),
  };
  return tag;
}

/** A tag's name where it stands right before `[]`, or beside `&`. Beside `|`, only a function needs parentheses. */
export function tightName({ name }: AnyTag, looseToken = " "): string {
  let depth = 0;
  for (const [token] of name.matchAll(/"(?:[^"\\]|\\.)*"|=>|[ <>()[\]{}]/g)) {
    if (token === looseToken && depth === 0) return `(${name})`;
    depth += "<([{".includes(token) ? 1 : ">)]}".includes(token) ? -1 : 0;
  }
  return name;
}

/**
 * The tag of a type.
 *
 * @example
 * typeTag<readonly Dog[]>().isSubtypeOf(typeTag<readonly Animal[]>()); // true
 */
export const typeTag: (<T>(/** @using */ tag?: TypeTag<T>) => TypeTag<T>) & Marked<"typeTag"> = <T>(
  tag: TypeTag<T> = using(),
) => tag;
