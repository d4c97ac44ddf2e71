import fc from "fast-check";
import { expect } from "vitest";
import { rewriteTransformer } from "../../../transformer/pipeline/rewrites.js";
import { check, execute } from "../../support/check.js";

export const STRICTEST = {
  exactOptionalPropertyTypes: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  noPropertyAccessFromIndexSignature: true,
};

/** Checks a fixture, then runs it with its summons filled in. */
export function rewritten(fixture, compilerOptions = STRICTEST) {
  const { cx } = check(fixture, { compilerOptions });
  return execute(cx, { before: [rewriteTransformer(cx)] });
}

export const holds = (...property) => fc.assert(fc.property(...property), { seed: 7, numRuns: 150 });

/** Few values each, so that equal ones meet often. */
export const number = fc.constantFrom(0, -0, 1, 2.5, NaN, -Infinity);
export const string = fc.constantFrom("", "a", "__proto__");
export const few = (item) => fc.array(item, { maxLength: 2 });

export function expectLawful({ eq, ord, hash, show }, values) {
  const sign = (a, b) => Math.sign(ord.compare(a, b)) + 0 || 0;
  holds(fc.clone(values, 2), values, values, ([a, twin], b, c) => {
    expect(eq.equals(a, twin)).toBe(true);
    expect(eq.equals(a, b)).toBe(sign(a, b) === 0);
    expect(eq.equals(b, a)).toBe(eq.equals(a, b));
    expect(sign(a, b) + sign(b, a)).toBe(0);
    if (sign(a, b) <= 0 && sign(b, c) <= 0) expect(sign(a, c)).toBeLessThanOrEqual(0);
    expect(hash.hash(a)).toBe(hash.hash(twin) | 0);
    if (eq.equals(a, b)) expect(hash.hash(a)).toBe(hash.hash(b));
    if (show.show(a) === show.show(b)) expect(eq.equals(a, b)).toBe(true);
  });
}
