// A type parameter may be known only to lie between two bounds, so each type is spelled twice: as a type that is surely
// below it, and one that is surely above it.
import type ts from "typescript";
import { operand } from "../compiler/text.js";
import type { Sequence } from "../compiler/types.js";
import type { Scope } from "./scope.js";

export interface Bounds {
  readonly lower: string;
  readonly upper: string;
}

/** What type parameters stand for. One that is missing goes by its own name. */
export type Bindings = ReadonlyMap<ts.Type, Bounds | ts.Type>;

export const ANYTHING: Bounds = { lower: "never", upper: "unknown" };

export const exact = (text: string): Bounds => ({ lower: text, upper: text });
export const isExact = (bounds: Bounds): boolean => bounds.lower === bounds.upper;
export const flip = ({ lower, upper }: Bounds): Bounds => ({ lower: upper, upper: lower });

/** Builds a type that grows with its parts. */
export function lift(parts: readonly Bounds[], build: (texts: string[]) => string): Bounds {
  return { lower: build(parts.map((it) => it.lower)), upper: build(parts.map((it) => it.upper)) };
}

/** Spells the parts of one type. */
export interface TypePrinter {
  readonly scope: Scope;
  readonly bindings: Bindings;
  boundsOf(part: ts.Type): Bounds;
  withBindings(bindings: Bindings): TypePrinter;
}

/** `isCovariant` holds for a readonly array, and for a rest parameter's, which is made for the call. */
export function sequenceBounds(printer: TypePrinter, { elements, readonly }: Sequence, isCovariant: boolean): Bounds {
  const parts = elements.map((it) => printer.boundsOf(it.type));
  if (elements.some((it, at) => it.form === "spread" && parts[at]?.upper === "unknown")) {
    return { lower: "never", upper: "readonly unknown[]" };
  }
  const { lower, upper } = lift(parts, (texts) => {
    const items = texts.map((text, at) => {
      const tight = operand(text);
      return { required: text, optional: `${tight}?`, rest: `...${tight}[]`, spread: `...${text}` }[
        elements[at]?.form ?? "required"
      ];
    });
    return elements.length === 1 && elements[0]?.form === "rest" ? items.join().slice(3) : `[${items.join(", ")}]`;
  });
  if (!isCovariant && lower !== upper) return { lower: "never", upper: `readonly ${upper}` };
  return readonly ? { lower: `readonly ${lower}`, upper: `readonly ${upper}` } : { lower, upper };
}
