// Code as it is usually written, with most types left to inference.
import { expect, test } from "vitest";
import { check } from "../../support/check.js";
import { rewritten } from "../derive/support.js";

test("an async function casts to what it promises", async () => {
  const { load } = rewritten(`import { checkedCast } from "covary";
    export async function load(text: string): Promise<{ id: number } | null> { return checkedCast(JSON.parse(text)); }`);
  await expect(load('{ "id": 1 }')).resolves.toEqual({ id: 1 });
  await expect(load('{ "id": "1" }')).rejects.toThrow("at value.id");
});

test("a type that cannot be found has no test", () => {
  const source = `import { is, typeTag } from "covary";
    import type { User } from "./typo.js";
    interface Admin extends User { level: number }
    is<User>(1); // error: unchecked-type "cannot be found"
    is<{ all: User[] }>(1); // error: unchecked-type "at 'all'"
    is<Admin>(1); // error: unchecked-type "'User' cannot be found"
    typeTag<User>(); // error: unchecked-type "cannot be found"
    is<{ anything: any; implicit; }>(1);`;
  expect(check(source, { snapshot: false, typeErrors: "allowed" }).errors).toHaveLength(4);
});
