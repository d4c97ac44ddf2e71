// Every message of covary's that a test produces passes through here.
import { expect } from "vitest";

const INTERNAL = [
  /\b(Kinded|Sealed\d|Opaque|ViewOf|Tested|Erased|CaseFinder|CovaryShapes)\b/,
  /\b(Invariant|Awaitable|Within|Yielding|Marks|Packed)</,
  /\w\$[A-Za-z]|\$covary/,
  /__@|"~\w|'~\w|import\("/,
];

export function expectNoInternalName(message) {
  if (INTERNAL.some((it) => it.test(message))) expect.fail(`This message shows an internal name: ${message}`);
}
