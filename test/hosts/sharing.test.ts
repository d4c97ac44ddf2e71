// A type that many modules test is in the output once, under every host that can deliver a further module.
import fs from "node:fs";
import { expect, test } from "vitest";
import { BINS, consumer, tsconfig } from "../support/consumer.js";
import { driver, ENDED, packages } from "./bundler-drivers.js";

const types = (size = "number") => `import { TypeTest } from "covary";
  export class Money { cents = 0; }
  export type Email = string & { readonly brand: "Email" };
  /** @given */ export const email: TypeTest<Email> = TypeTest.of("Email", (it): it is Email => String(it).includes("@"));
  export interface Post { headline: string; size: ${size}; tags: string[]; at: [number, number]; a?: 1; b?: 2; replies: Post[] }
  export interface Bill { payee: Email; amount: Money; about: Post; c?: 1; d?: 2; e?: 3; f?: 4; g?: 5 }`;
const user = (at) => `import { checkedCast, is } from "covary";
  import type { Bill, Post } from "../types.js";
  export function post(it: unknown): boolean { return is<Post>(it); }
  export const bill = (it: unknown) => ${at % 2 ? "is<Bill>(it)" : "!!checkedCast<Bill>(it)"};`;
const USERS = [0, 1, 2, 3, 4];
const APP = {
  "src/types.ts": types(),
  ...Object.fromEntries(USERS.map((at) => [`src/part${at}/use.ts`, user(at)])),
  "src/main.ts": `import { is } from "covary";
    import { Money, type Post } from "./types.js";
    ${USERS.map((at) => `import * as part${at} from "./part${at}/use.js";`).join("\n")}
    const post = { headline: "", size: 1, tags: [], at: [1, 2], replies: [] as unknown[] }, cyclic = { ...post };
    cyclic.replies = [cyclic];
    const bill = { payee: "a@b", amount: new Money(), about: { ...post, size: 1 } };
    console.log(part0.post(post), part4.post(cyclic), part1.bill(bill), part3.bill({ ...bill, payee: "" }), is<Post[]>([post, 1]));
    try { part2.bill({ ...bill, amount: {} }); } catch (error) { console.log((error as Error).message); }`,
};
const PRINTED = "true true true false false\nExpected Money, but found an object, at value.amount\n";
const CHANGED = "false false false false false\nExpected Money, but found an object, at value.amount\n";

const outputOf = (project) =>
  fs
    .readdirSync(project.inside("out"), { recursive: true })
    .flatMap((it) => (/\.[cm]?js$/.test(it) ? project.read(`out/${it}`) : []))
    .join("\n");
/** A test that holds a given has only its careful form, and any other a quick one too. */
const expectOnce = (project) =>
  expect(["headline", "payee"].map((it) => outputOf(project).split(`.${it}`).length - 1)).toEqual([2, 1]);

test.each(["esbuild", "rollup", "vite", "webpack"])("%s", async (name) => {
  const project = consumer({ ...APP, "build.mjs": driver(name) }, { packages });
  const bundler = project.start("build.mjs");
  expect(await bundler.next(ENDED)).toBe("built.");
  expect(project.node("out/main.js").text).toBe(PRINTED);
  expectOnce(project);
  project.write({ "src/types.ts": types("string") });
  bundler.send("");
  expect(await bundler.next(ENDED)).toMatch(/^\s*built\./);
  expect(project.node("out/main.js").text).toBe(CHANGED);
});

test.each([
  ["covary build", "module", [BINS.covary, "build"], "6"],
  ["covary build on 7", "commonjs", [BINS.covary, "build"], "7"],
  ["tspc", "commonjs", [BINS.tspc], "6"],
  ["tspc -b of 5.9", "module", [BINS.tspc, "-b"], "5.9"],
])("%s, for %s", (_, type, command, version) => {
  const project = consumer(
    { ...APP, "package.json": { type }, "tsconfig.json": tsconfig({ incremental: true }) },
    { version },
  );
  expect(project.node(...command).status).toBe(0);
  expect(project.node("out/main.js").text).toBe(PRINTED);
  expectOnce(project);
  project.write({ "src/types.ts": types("string") });
  expect(project.node(...command).status).toBe(0);
  expect(project.node("out/main.js").text).toBe(CHANGED);
  expectOnce(project);
});

test("Vitest, with a test file that the tsconfig leaves out", () => {
  const test = `import { is } from "covary";\nimport { expect, test } from "vitest";
    import { bill } from "./src/part1/use.js";\nimport { Money, type Bill } from "./src/types.js";
    const value = { payee: "@", amount: new Money(), about: { headline: "", size: 1, tags: [], at: [1, 2], replies: [] } };
    test("bill", () => expect([bill(value), is<Bill>(value), bill({})]).toEqual([true, true, false]));`;
  const config = `import covary from "covary/vite";\nexport default { plugins: [covary()] };`;
  const project = consumer({ ...APP, "bill.test.ts": test, "vite.config.js": config }, { packages });
  const { status, text } = project.node("node_modules/vitest/vitest.mjs", "run");
  expect(status, text).toBe(0);
});

test.each([
  [
    "esbuild",
    `import { build } from "esbuild";
    await build({ entryPoints: ["src/**/*.ts"], outdir: "out", format: "esm", plugins: [covary()] });`,
  ],
  [
    "esbuild",
    `import { build } from "esbuild";
    const keep = { name: "keep", setup: (it) => it.onResolve({ filter: /^\\./ }, ({ importer }) => (importer ? { external: true } : undefined)) };
    await build({ entryPoints: ["src/**/*.ts"], outdir: "out", format: "esm", bundle: true, packages: "external", plugins: [keep, covary()] });`,
  ],
  [
    "vite",
    `import fs from "node:fs"; import { build } from "vite";
    const names = fs.readdirSync("src", { recursive: true }).filter((it) => it.endsWith(".ts"));
    const entry = Object.fromEntries(names.map((it) => [it.slice(0, -3), "src/" + it]));
    const rollupOptions = { external: (id) => /^(\\.|covary)/.test(id), makeAbsoluteExternalsRelative: false };
    await build({ plugins: [covary()], logLevel: "silent", build: { lib: { entry, formats: ["es"] }, outDir: "out", rollupOptions } });`,
  ],
])("%s that compiles each file by itself gives each its own copy", (name, build) => {
  const project = consumer({ ...APP, "build.mjs": `import covary from "covary/${name}";\n${build}` }, { packages });
  expect(project.node("build.mjs").text).toBe("");
  expect(project.node("out/main.js").text).toBe(PRINTED);
});

test("two folders that are laid out alike keep their own classes", async () => {
  const twin = (folder) => Object.entries(APP).map(([name, text]) => [name.replace("src/", `src/${folder}/`), text]);
  const main = `import "./v1/main.js";\nimport "./v2/main.js";`;
  const files = { ...Object.fromEntries([...twin("v1"), ...twin("v2")]), "src/main.ts": main };
  const project = consumer({ ...files, "build.mjs": driver("esbuild") }, { packages });
  expect(await project.start("build.mjs").next(ENDED)).toBe("built.");
  expect(project.node("out/main.js").text).toBe(PRINTED + PRINTED);
});
