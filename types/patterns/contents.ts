// What a type's members hold.
import type { IsOpen } from "../verdict.js";

export type ItemOf<T> = IsOpen<T> extends true ? unknown : T extends readonly (infer Item)[] ? Item : never;

/** A `Map` has all that a read-only set has. */
export type SetItemOf<T> =
  IsOpen<T> extends true
    ? unknown
    : T extends ReadonlyMap<unknown, unknown>
      ? never
      : T extends ReadonlySet<infer Item>
        ? Item
        : never;

export type EntryOf<T> =
  IsOpen<T> extends true ? [unknown, unknown] : T extends ReadonlyMap<infer Key, infer Item> ? [Key, Item] : never;

export type PropertyOf<T> =
  IsOpen<T> extends true
    ? [PropertyKey, unknown]
    : T extends readonly unknown[]
      ? never
      : T extends object
        ? [keyof T] extends [never]
          ? [PropertyKey, unknown]
          : [string extends keyof T ? Exclude<keyof T, number> : keyof T, T[keyof T]]
        : never;

/** What the members hold at a key. */
export type At<T, Key> = T extends object
  ? Key extends keyof T
    ? T[Key]
    : T extends readonly unknown[]
      ? T[number]
      : [keyof T] extends [never]
        ? unknown
        : never
  : never;

export type KeysOf<T> = T extends object ? keyof T : never;

/** Without `strictNullChecks` an optional property fits a required one, so that alone does not tell. */
export type IsRequired<T, Key extends keyof T> = T extends { readonly [Same in Key]: unknown }
  ? Record<never, never> extends Pick<T, Key>
    ? false
    : true
  : false;
