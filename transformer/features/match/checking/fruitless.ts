// Finds the part of a pattern that keeps it from ever matching.
import type ts from "typescript";
import { unionOf } from "../../../core/compiler/internals.js";
import { literalText } from "../../../core/compiler/text.js";
import { show, unionMembers } from "../../../core/compiler/types.js";
import { annotationsOf } from "../../../core/model/annotations.js";
import { declaredOfType } from "../../../core/model/declared.js";
import { leavesOf } from "../../../core/model/hierarchy.js";
import { lineageOf } from "../../sealed/index.js";
import type { Lowering } from "./lower.js";
import type { Lowered, Test } from "./lowered-pattern.js";
import { why } from "./messages.js";
import { keyText } from "./missing-patterns.js";
import { isSymbolKey, splitter, type Space } from "./split.js";

export function whyFruitless(lowering: Lowering, space: Space, pattern: Lowered): string {
  const { cx } = lowering;
  const type = show(cx, space.type);
  if (pattern.is === "test") return whyNot(lowering, space, pattern.test);
  if (pattern.is === "not") return why.coversAll(type);
  const parts = "parts" in pattern ? pattern.parts : [];
  const barren = parts.find((it) => !lowering.canMatch(space, it));
  const isClassWithFields = pattern.is === "and" && parts[0]?.is === "test" && parts[0].test.is === "instance";
  if (barren && !(isClassWithFields && barren === parts[1])) return whyFruitless(lowering, space, barren);
  // As in `P.instanceOf(Some, { … })`: the fields may fit another case, but not this one.
  const [first, second] = parts;
  if (first?.is !== "test" || first.test.is !== "instance" || !second) return why.conflict();
  const { test } = first;
  const kept = splitter(cx)(space, [test]).flatMap((it) => (it.answer(test) && "type" in it.is ? [it.is.type] : []));
  const narrowed = { type: unionOf(cx, kept), optional: false };
  return lowering.canMatch(narrowed, second) ? why.conflict() : whyFruitless(lowering, narrowed, second);
}

function whyNot(lowering: Lowering, space: Space, test: Test): string {
  const { cx } = lowering;
  const type = show(cx, space.type);
  switch (test.is) {
    case "equal":
      return why.notEqual(
        type,
        typeof test.value === "object" && test.value ? show(cx, test.value) : literalText(test.value),
      );
    case "typeof":
      return why.notOfKind(type, `a ${test.name}`);
    case "within":
      return why.notAnInstance(type, show(cx, test.type));
    case "judged":
      return why.failsTest(type, test.what);
    case "absent":
      return why.notOfKind(type, "absent");
    case "instance": {
      const isCase = (it: ts.Type): boolean => {
        const base = declaredOfType(cx, it);
        return base !== undefined && leavesOf(cx, base).includes(test.declared);
      };
      const whole = unionMembers(space.type).find(isCase);
      const base = whole && declaredOfType(cx, whole);
      if (!base) return why.notAnInstance(type, test.declared.name);
      const reason = why.ruledOut(type, test.declared.name);
      const fixesNever = lineageOf(cx, base, test.declared).arguments.some((it) => it.flags & cx.ts.TypeFlags.Never);
      return fixesNever && !annotationsOf(cx, base)?.variance ? why.onlyIfCovariant(reason, base.name) : reason;
    }
  }
  const all = splitter(cx)(space, [test]);
  const fitting = all.flatMap((one) => {
    const patterns = one.answer(test);
    return Array.isArray(patterns) ? [{ one, patterns: patterns as Lowered[] }] : [];
  });
  const [first] = fitting;
  if (!first)
    return all.some((it) => it.is.is === "items")
      ? why.noSuchLength(type)
      : why.notOfKind(type, test.is === "tuple" ? "an array" : "an object");
  for (const [at, pattern] of first.patterns.entries()) {
    const key = first.one.keys[at - (first.one.fields.length - first.one.keys.length)];
    const spaces = fitting.flatMap(
      ({ one }) => (key === undefined ? one.fields[at] : one.fields.at(at - first.patterns.length)) ?? [],
    );
    const field = {
      type: unionOf(
        cx,
        spaces.map((it) => it.type),
      ),
      optional: spaces.some((it) => it.optional),
      isProbed: space.isProbed,
      isVacuous: spaces.some((it) => it.isVacuous),
    };
    if (lowering.canMatch(field, pattern)) continue;
    const name = key !== undefined && isSymbolKey(key) ? keyText(cx, first.one.set?.type, key) : key;
    if (name !== undefined && field.optional && field.type.flags & cx.ts.TypeFlags.Never)
      return why.noProperty(type, name);
    return why.inside(name === undefined ? `item ${at}` : `'${name}'`, whyFruitless(lowering, field, pattern));
  }
  return why.conflict();
}
