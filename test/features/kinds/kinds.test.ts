import { expect, test } from "vitest";
import { check } from "../../support/check.js";

test("a type is no kind", () => {
  const { typeErrors } = check(`import type { Mapper } from "covary"; type Wrong = Mapper<number[]>;`, {
    typeErrors: "allowed",
  });
  expect(typeErrors().join()).toContain("is a kind, such as ArrayKind, and not a type");
});
