import type { Encoder } from "../src/encoder.js";

// There is no `Encoder<bigint>` for the field two levels down.
/** @derive Encoder */ // error: cannot-derive
export interface Invoice {
  readonly id: number;
  readonly total: { readonly currency: string; readonly cents: bigint };
}
