// What a type's members hold.

export type ItemOf<T> = unknown extends T ? unknown : T extends readonly (infer Item)[] ? Item : never;

/** A `Map` has all that a read-only set has. */
export type SetItemOf<T> = unknown extends T
  ? unknown
  : T extends ReadonlyMap<unknown, unknown>
    ? never
    : T extends ReadonlySet<infer Item>
      ? Item
      : never;

export type EntryOf<T> = unknown extends T
  ? [unknown, unknown]
  : T extends ReadonlyMap<infer Key, infer Item>
    ? [Key, Item]
    : never;

export type PropertyOf<T> = unknown extends T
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
