// The forms that generators of database clients write.
import { expect, test } from "vitest";
import { check } from "../../support/check.js";
import { build, HEAD, load } from "./programs.js";

const PICKED = `type Picked<Model, Wanted> = { [Key in keyof Wanted as Wanted[Key] extends false ? never : Key]: Model[Key & keyof Model] };`;

test("a mapped type that drops keys is what it resolves to", () => {
  const { passes, name } = load(`${PICKED}
    type Row = Picked<{ id: number; name: string }, { id: true; name: false }> & {};
    export const passes = (it: unknown) => is<Row>(it), name = typeTag<Row>().equals(typeTag<{ id: number }>());`);
  expect([passes({ id: 1, name: 1 }), passes({ id: "1" }), name]).toEqual([true, false, true]);
});

test("one whose keys depend on a type parameter is refused", () => {
  const source = `${HEAD}${PICKED}
    export const some = <T>(it: unknown, _: TypeTest<T> = using()) => is<Picked<{ id: number }, { id: T }>>(it); // error: unchecked-type "erased"`;
  check(source, { snapshot: false });
});

test("a toJSON that promises nothing is any function, unlike other methods", () => {
  const { passes } = load(`export const passes = (it: unknown) => is<string | { toJSON(): unknown }>(it);`);
  expect([new Date(), { toJSON: () => 1 }, { toJSON: 1 }, {}].map(passes)).toEqual([true, true, false, false]);
  const source = `${HEAD}is<{ toJSON(): string }>(0); // error: unchecked-type "signature"
    is<{ run(): unknown }>(0); // error: unchecked-type "signature"`;
  check(source, { snapshot: false });
});

test("a class of a package is found through the files that bring it", () => {
  const text = build(`import type { Row } from "./db/models.js"; export const passes = (it: unknown) => is<Row>(it);`, {
    "db/models.ts": `export type { Row } from "./row.js";`,
    "db/row.ts": `import type { Decimal, Nulls } from "client"; export type Row = { sum: Decimal | InstanceType<typeof Nulls.Db> };`,
    "node_modules/client/package.json": `{ "types": "index.d.ts" }`,
    "node_modules/client/index.d.ts": `export declare class Decimal { d: 1 }
      export declare class DbNull { n: 1 }
      export declare const Nulls: { Db: typeof DbNull };`,
  }).text();
  expect(text).toContain('require("client")');
  expect(new Set(text.match(/(?<=instanceof fromClient\d+\.)[\w.]+/g))).toEqual(new Set(["Decimal", "Nulls.Db"]));
});
