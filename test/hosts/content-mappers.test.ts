import { expect, test } from "vitest";
import { consumer, expectMarked, tsconfig } from "../support/consumer.js";

const mapping = (files) =>
  consumer(
    {
      "tsconfig.json": tsconfig(
        { plugins: [] },
        { contentMappers: [{ package: "mapper", extensions: [".astro", ".vue"] }] },
      ),
      "node_modules/mapper/package.json": {
        name: "mapper",
        version: "1.0.0",
        typescript: { contentMapper: { exec: ["node", "index.js"] } },
      },
      ...files,
    },
    { version: "7" },
  );

const script = (text) => `<script>\n${text}\n</script>`;
const APP = script("export interface Props { size: number }");
const MAIN = `import { is } from "covary"; export { Props } from "./App.astro"; console.log(is<string>("a"));`;

test("an import of a mapped file stops only the build, which names the cause", () => {
  const project = mapping({
    "src/App.astro": APP,
    "src/main.ts": `export * from "./other.js"; // error: TS2307\n${MAIN} // error: TS2307`,
  });
  expect(project.covary("check").status).toBe(0);
  expect(expectMarked(project, "build").match(/needs a content mapper/g)).toHaveLength(1);
});

test("a call in a mapped file that would stay unfilled is refused", () => {
  const project = mapping({
    "src/print.ts": `import { using, type Show } from "covary";
      export const print = (it: number, show: Show<number> = using()) => show.show(it);
      export const plain = (it: number, radix = 10) => it.toString(radix);`,
    "src/barrel.ts": `export * from "./print.js"; export { checkedCast as cast } from "covary";`,
    "src/App.astro": script(`import { is, match, summon as get, type Show, type TypeTest } from "covary";
      import { cast, plain, print } from "./barrel.js";
      declare const show: Show<number>, test: TypeTest<string>;
      is<Record<string, () => void>>(1) && 1; // error: unfilled-using
      get<Show<number>>().show(1); // error: unfilled-using
      cast<string>([1, 2]); // error: unfilled-using
      print(plain(1).length); // error: unfilled-using
      // It is (as is(1) shows) no call.
      [is(1, test), print(1, show), Object.is(1, 1), match(1).otherwise(() => 1), "it is (so)"];
      // covary-ignore unfilled-using
      print(1);`),
  });
  for (const command of ["generate", "build"])
    expect(expectMarked(project, command)).toContain("Move the call to a TypeScript file");
  project.write({ "src/App.astro": APP });
  expectMarked(project, "generate");
  project.write({
    "src/New.astro": script(`import { typeTag } from "covary"; typeTag<1>(); // error: unfilled-using`),
  });
  expectMarked(project, "generate");
});

test("a sign is refused only if it rests on a mapped type", () => {
  const project = mapping({
    "src/main.ts": `import type { Props } from "./App.astro";
      import { match } from "covary";
      export const pick = (it: 1 | 2) => match(it).with(1, () => "one").with(2, () => "two").exhaustive();
      /** @variance + */ export interface Box<T> { readonly item: T; readonly props: Props<string> }`,
  });
  expectMarked(project, "generate");
  project.write({
    "src/held.ts": `import type { Props } from "./App.astro";\nexport type Held<T> = Props<T[]>; // error: newer-syntax`,
    "src/signed.ts": `import type { Held } from "./held.js";\n/** @variance + */ export interface Signed<T> { readonly it: Held<T> }`,
  });
  expect(expectMarked(project, "generate")).toContain("content mapper");
});

test("a component is read by covary itself, also under a mapper", () => {
  const project = mapping({
    "src/main.ts": "export {};",
    "src/App.vue": `<script setup lang="ts">
      import { is, match } from "covary";
      declare const it: { on: boolean };
      is<string>(it);
      match(it).with({ on: true }, () => 1).exhaustive(); // error: non-exhaustive
      </script>`,
  });
  for (const command of ["generate", "build"]) expectMarked(project, command);
});
