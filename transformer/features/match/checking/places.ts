// The values that each part of a pattern is tried on.
import type ts from "typescript";
import type { Context } from "../../../core/compiler/context.js";
import { unionOf } from "../../../core/compiler/internals.js";
import { contentsOf } from "./contents.js";
import { collectionOf, type Lowering } from "./lower.js";
import { passes, type Lowered, type Test } from "./lowered-pattern.js";
import { resultOf } from "./predicates.js";
import { keyedParts, knownPartsOf, type SourcePattern } from "../reading/source-pattern.js";
import { splitter, type Case, type Space } from "./split.js";
import { ANY, collectTests } from "./usefulness.js";

export interface Placed {
  readonly part: SourcePattern;
  readonly space: Space;
  /** The pattern that holds where this part's value fits `probe`, and what is tested before it has passed. */
  readonly around?: (probe: Lowered) => Lowered;
  /** The whole pattern, with anything in this part's place and among the further items of an array. */
  readonly others?: () => Lowered;
}

/** The parts that are tried on the same value as the whole. It has none if it looks inside the value. */
export function partsInPlace(pattern: SourcePattern): readonly SourcePattern[] | undefined {
  if (pattern.is === "unknown") return pattern.typed?.is === "view" ? [] : knownPartsOf(pattern);
  return pattern.is !== "view" && ("inner" in pattern || "parts" in pattern) ? knownPartsOf(pattern) : undefined;
}

export function casesIn(cx: Context, space: Space, patterns: readonly Lowered[]): readonly Case[] {
  const tests = new Set<Test>();
  for (const it of patterns) collectTests(it, tests);
  return splitter(cx)(space, [...tests]);
}

/**
 * The parts that are tried on something inside the value, or made from it. `cases` come from splitting for this pattern.
 * A part without `around` has values of its own, of which nothing else in the match speaks.
 */
export function partsBelow(lowering: Lowering, pattern: SourcePattern, cases: readonly Case[]): Placed[] {
  const { cx } = lowering;
  switch (pattern.is) {
    case "object":
      return fieldsBelow(lowering, keyedParts(pattern), cases);
    case "tuple":
      return itemsBelow(lowering, pattern, cases);
    case "set":
    case "map":
    case "record": {
      const whole = collectionOf(cx, pattern.is);
      const contents = cases.flatMap((it) =>
        it.set && lowering.canMatchCase(it, whole) ? [contentsOf(cx, it.set, pattern.is)] : [],
      );
      const items = {
        part: pattern.item,
        space: spaceOf(
          cx,
          contents.map((it) => it.item),
        ),
      };
      if (pattern.is === "set") return [items];
      return [
        {
          part: pattern.key,
          space: spaceOf(
            cx,
            contents.flatMap((it) => it.keys.flat()),
          ),
        },
        items,
      ];
    }
    case "view":
      return [{ part: pattern.inner, space: spaceOf(cx, [resultOf(cx, pattern.node)]) }];
    default:
      return [];
  }
}

function fieldsBelow(lowering: Lowering, all: readonly [string, SourcePattern][], cases: readonly Case[]): Placed[] {
  const lowered = (some: typeof all): [string, Lowered][] => some.map(([key, it]) => [key, lowering.field(it)]);
  const object = (fields: [string, Lowered][]): Lowered => passes({ is: "object", fields: new Map(fields) });
  return all.map(([key, part], at) => {
    const spaces = cases.flatMap(({ keys, fields }) =>
      keys.includes(key) ? (fields.at(keys.indexOf(key) - keys.length) ?? []) : [],
    );
    return {
      part,
      space: joined(lowering.cx, spaces),
      around: (probe) => object([...lowered(all.slice(0, at)), [key, probe]]),
      others: () => object(lowered(all.toSpliced(at, 1))),
    };
  });
}

function itemsBelow({ cx, of }: Lowering, pattern: SourcePattern & { is: "tuple" }, cases: readonly Case[]): Placed[] {
  const { before, rest, after } = pattern;
  const fixed = [...before, ...after];
  const arrays = cases.flatMap(({ is, fields }) =>
    is.is === "items" && (rest ? is.length >= fixed.length : is.length === fixed.length)
      ? [fields.slice(0, is.length)]
      : [],
  );
  const tuple = (items: readonly Lowered[], split: number): Lowered =>
    passes({ is: "tuple", before: items.slice(0, split), rest: rest && ANY, after: items.slice(split) });
  const placed = fixed.map((part, at): Placed => {
    const spaces = arrays.flatMap((it) => it.at(at < before.length ? at : at - fixed.length) ?? []);
    const around = (probe: Lowered): Lowered =>
      tuple(
        fixed.map((it, index) => (index < at ? of(it) : index === at ? probe : ANY)),
        before.length,
      );
    return { part, space: joined(cx, spaces), around, others: () => tuple(fixed.map(of).with(at, ANY), before.length) };
  });
  if (!rest) return placed;
  const middle = arrays.flatMap((it) => it.slice(before.length, it.length - after.length));
  const around = (probe: Lowered): Lowered => tuple([...before.map(of), probe, ...after.map(of)], before.length + 1);
  return [
    ...placed,
    { part: rest, space: joined(cx, middle), around, others: () => tuple(fixed.map(of), before.length) },
  ];
}

const spaceOf = (cx: Context, types: readonly ts.Type[]): Space => ({ type: unionOf(cx, types), optional: false });

function joined(cx: Context, spaces: readonly Space[]): Space {
  return {
    type: unionOf(
      cx,
      spaces.map((it) => it.type),
    ),
    optional: spaces.some((it) => it.optional),
    isProbed: spaces.some((it) => it.isProbed),
    isVacuous: spaces.some((it) => it.isVacuous),
  };
}
