// A type class of your own. One given that takes a Mirror makes it derivable.
import type { Kind, Mirror } from "covary";

export interface Codec<A> {
  encode(value: A): unknown;
  /** `path` says where in the document `json` is. */
  decode(json: unknown, path: string): A;
}

export interface CodecKind extends Kind {
  readonly type: Codec<this["A"]>;
}

function refuse(path: string, wanted: string): never {
  throw new Error(`${path} is not ${wanted}`);
}

function member(json: unknown, key: string, path: string): unknown {
  if (typeof json !== "object" || json === null) refuse(path, "an object");
  return Object.hasOwn(json, key) ? Reflect.get(json, key) : undefined;
}

/** @given */
export const codecString: Codec<string> = {
  encode: (text) => text,
  decode: (json, path) => (typeof json === "string" ? json : refuse(path, "a string")),
};

/** @given */
export const codecNumber: Codec<number> = {
  encode: (n) => n,
  decode: (json, path) => (typeof json === "number" ? json : refuse(path, "a number")),
};

/** @given */
export function codecArray<A>(item: Codec<A>): Codec<readonly A[]> {
  return {
    encode: (items) => items.map((it) => item.encode(it)),
    decode: (json, path) =>
      Array.isArray(json) ? json.map((it, at) => item.decode(it, `${path}[${at}]`)) : refuse(path, "an array"),
  };
}

/** @given */
export function codecMirrored<A>(mirror: Mirror<A, CodecKind>): Codec<A> {
  if (mirror.kind === "product") {
    const { fields } = mirror;
    return {
      encode: (value) => Object.fromEntries(fields.map((it) => [it.name, it.instance.encode(it.get(value))])),
      decode: (json, path) =>
        mirror.construct(fields.map((it) => it.instance.decode(member(json, it.name, path), `${path}.${it.name}`))),
    };
  }
  const { cases } = mirror;
  return {
    encode: (value) => {
      const { name, instance } = cases[mirror.ordinal(value)];
      return { [name]: instance.encode(value) };
    },
    decode: (json, path) => {
      const found = cases.find((it) => member(json, it.name, path) !== undefined);
      if (!found) refuse(path, `a ${mirror.name}`);
      return found.instance.decode(member(json, found.name, path), `${path}.${found.name}`);
    },
  };
}
