// Three givens encode records of any depth as a query string. The one that takes a `Mirror` makes `Encoder` derivable.
import { using, type Kind, type Mirror } from "covary";

export interface Encoder<A> {
  encode(value: A, path: string): string[];
}

export interface EncoderKind extends Kind {
  readonly type: Encoder<this["A"]>;
}

/** @given */
export const encodeString: Encoder<string> = { encode: (text, path) => [`${path}=${encodeURIComponent(text)}`] };

/** @given */
export const encodeNumber: Encoder<number> = { encode: (value, path) => [`${path}=${value}`] };

/** @given */
export function encodeMirrored<A>(mirror: Mirror<A, EncoderKind>): Encoder<A> {
  return {
    encode: (value, path) =>
      mirror.kind === "sum"
        ? mirror.cases[mirror.ordinal(value)].instance.encode(value, path)
        : mirror.fields.flatMap((field) => field.instance.encode(field.get(value), `${path}.${field.name}`)),
  };
}

export interface Address {
  readonly street: string;
  readonly position: { readonly x: number; readonly y: number };
}

/** @derive Encoder */
export interface Order {
  readonly id: number;
  readonly address: Address;
}

function query<A>(name: string, value: A, encoder: Encoder<A> = using()): string {
  return encoder.encode(value, name).join("&");
}

export function run(): void {
  const order: Order = { id: 7, address: { street: "Mill Lane", position: { x: 3, y: 4 } } };
  console.log(query("order", order));
}
