// The lengths of an array that a column's patterns can tell apart.
import type ts from "typescript";
import type { Context } from "../../../core/compiler/context.js";
import { unionOf } from "../../../core/compiler/internals.js";
import type { TupleElement } from "../../../core/compiler/types.js";
import type { Lowered, Test } from "./lowered-pattern.js";
import { collectTests } from "./usefulness.js";

export interface Length {
  readonly length: number;
  /** For the last length, which stands for all longer ones too: where the further items go. */
  readonly restAt: number | undefined;
}

const isVariable = (element: TupleElement): boolean => element.form === "rest" || element.form === "spread";

export function lengthsOf(elements: readonly TupleElement[], tests: readonly Test[]): Length[] {
  const least = elements.filter((it) => it.form === "required").length;
  const upTo = (most: number): number[] => Array.from({ length: most - least + 1 }, (_, at) => least + at);
  if (!elements.some(isVariable)) return upTo(elements.length).map((length) => ({ length, restAt: undefined }));

  const tuples = tests.filter((it) => it.is === "tuple");
  const open = tuples.filter((it) => it.rest);
  const before = Math.max(elements.findIndex(isVariable), ...open.map((it) => it.before.length));
  const after = Math.max(
    elements.length - 1 - elements.findLastIndex(isVariable),
    ...open.map((it) => it.after.length),
  );
  // A long array can fail each pattern for its middle items with a different item.
  const middle = new Set(open.map((it) => it.rest).filter((it) => it?.is !== "any")).size;
  const fixed = [...tuples.filter((it) => !it.rest).map((it) => it.before.length), ...testedLengths(tests)];
  const longest = Math.max(least, before + after + middle, ...fixed.map((it) => it + 1));
  return upTo(longest).map((length) => ({ length, restAt: length === longest ? length - after : undefined }));
}

/** Past this, `{ length: n }` is judged apart from the items, which can only make a match seem less complete. */
const MAX_TESTED_LENGTH = 32;

function testedLengths(tests: readonly Test[]): number[] {
  const inner = new Set<Test>();
  for (const test of tests) {
    const pattern = test.is === "object" ? test.fields.get("length") : undefined;
    if (pattern) collectTests(pattern, inner);
  }
  const values = [...inner].map((it) => (it.is === "equal" ? it.value : undefined));
  return values.filter((it): it is number => typeof it === "number" && Number.isInteger(it) && it <= MAX_TESTED_LENGTH);
}

/** The type of each item, in an array of one length. */
export function itemsAt(cx: Context, elements: readonly TupleElement[], length: number): ts.Type[] {
  const [first, last] = [elements.findIndex(isVariable), elements.findLastIndex(isVariable)];
  const itemOf = ({ type, form }: TupleElement): ts.Type =>
    form === "spread" ? (cx.checker.getApparentType(type).getNumberIndexType() ?? cx.checker.getUnknownType()) : type;
  const middle = unionOf(cx, elements.slice(first, last + 1).map(itemOf));
  return Array.from({ length }, (_, at) => {
    const fromEnd = elements.length - (length - at);
    return (
      (first < 0 || at < first ? elements[at]?.type : fromEnd > last ? elements[fromEnd]?.type : undefined) ?? middle
    );
  });
}

/** One pattern for each item, or `false` if the pattern takes no array of this length. */
export function itemPatterns({ before, rest, after }: Test & { is: "tuple" }, length: number): Lowered[] | false {
  const spare = length - before.length - after.length;
  if (!rest) return spare === 0 && [...before];
  return spare >= 0 && [...before, ...Array.from({ length: spare }, () => rest), ...after];
}
