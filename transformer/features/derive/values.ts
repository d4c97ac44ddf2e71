// `show`, `equals`, `compare` and `hash` for the platform's plain values. Each goes by one key, so all four agree.
import type { ValueForm } from "../../core/classification/platform.js";
import { quote } from "../../core/compiler/text.js";
import type { Scope } from "../../core/printing/scope.js";

export interface PlainValue {
  readonly is: "value";
  readonly name: string;
  readonly form: ValueForm;
}

const isBinary = ({ form }: PlainValue): boolean => form === "numbers" || form === "bytes";

/** A list of numbers for binary data, and otherwise a primitive. */
function keyOf(scope: Scope, { form }: PlainValue, value: string): string {
  switch (form) {
    case "numbers":
      return value;
    case "bytes":
      return `${scope.runtime("bytesOf")}(${value})`;
    case "entries":
      return `${scope.runtime("entriesText")}(${value})`;
    case "boxed":
      return `${value}.valueOf()`;
    default:
      return `${value}.toString()`;
  }
}

export function showValue(scope: Scope, shape: PlainValue): string {
  const key = keyOf(scope, shape, "a");
  if (isBinary(shape)) return `${scope.runtime("printNumbers")}(${quote(shape.name)}, ${key})`;
  if (shape.name === "RegExp") return key;
  const text = shape.form === "entries" ? key : `${scope.runtime("printPrimitive")}(${key})`;
  return `${quote(`${shape.name}(`)} + ${text} + ")"`;
}

export function sameValues(scope: Scope, shape: PlainValue): string {
  const [a, b] = [keyOf(scope, shape, "a"), keyOf(scope, shape, "b")];
  if (isBinary(shape)) return `${scope.runtime("sameNumbers")}(${a}, ${b})`;
  return shape.name === "Number" ? `${scope.runtime("sameNumber")}(${a}, ${b})` : `${a} === ${b}`;
}

export function compareValues(scope: Scope, shape: PlainValue): string {
  const compare = scope.runtime(isBinary(shape) ? "compareNumbers" : "comparePrimitives");
  const byKey = `${compare}(${keyOf(scope, shape, "a")}, ${keyOf(scope, shape, "b")})`;
  // Temporal's own order takes one time in two zones or calendars for the same.
  return shape.form === "time"
    ? `${scope.global("Temporal")}${shape.name.replace("Temporal", "")}.compare(a, b) || ${byKey}`
    : byKey;
}

export function hashValue(scope: Scope, shape: PlainValue): string {
  return `${scope.runtime(isBinary(shape) ? "hashNumbers" : "hashPrimitive")}(${keyOf(scope, shape, "a")})`;
}
