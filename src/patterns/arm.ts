// Tests one arm of a match: for the library's chain, and for rewritten code where a pattern is made at run time.
import { isClass, test, testAny, type Selections } from "./test.js";

/** Takes what `with` takes before its handler. Gives the selections if the arm fits. */
export function testArm(value: unknown, ...arm: unknown[]): Selections | false {
  const selections: Selections = [];
  const [first, second] = arm;
  const hasGuard = arm.length === 2 && typeof second === "function" && !isClass(second);
  const fits =
    arm.length === 1 || hasGuard
      ? test(first, value, selections) && (!hasGuard || (second as (value: unknown) => unknown)(value))
      : testAny(arm, value, selections);
  return !!fits && selections;
}
