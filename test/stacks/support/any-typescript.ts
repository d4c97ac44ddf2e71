// Packages, each with a tsconfig of its own, that use what Node's type stripping and Node's resolution cannot do.
const config = (options, more) => ({
  compilerOptions: { strict: true, target: "es2022", types: [], ...options },
  ...more,
});

const modern = {
  "modern/package.json": { type: "module", imports: { "#own/*": "./dist/own/*.js" } },
  "modern/tsconfig.json": config(
    {
      module: "preserve",
      lib: ["esnext", "dom"],
      jsx: "react",
      jsxFactory: "h",
      rootDir: "src",
      outDir: "dist",
      rootDirs: ["src", "src/made"],
      paths: { "@/*": ["./absent/*", "./src/lib/*"] },
    },
    { include: ["src"], references: [{ path: "../library" }] },
  ),
  "modern/src/main.ts": `#!/usr/bin/env node
import { is } from "covary";
import { check } from "library";
import { own } from "#own/a";
import { aliased } from "./plain.js";
import { Kind, type Named } from "./lib";
import { indexed } from "@/index";
import { made } from "./merged.js";
import { view } from "./view.jsx";
import { common, starred } from "./common.cjs";
import data, { answer } from "./data.json";
import attributed from "./more.json" with { type: "json" };
import os = require("node:os");

namespace Space { export const size = 2; }
const tagged = (_: unknown, context: ClassDecoratorContext) => void (context.metadata.tag = "tag");
@tagged class Point { accessor y = 0; constructor(readonly x: number) {} }
{ using it = { [Symbol.dispose]: () => console.log("disposed") }; }
console.log(Kind.b, Space.size, new Point(3).x, Point[Symbol.metadata]?.tag, view, Ambient.seven, typeof os.EOL);
console.log(own, aliased, indexed, made, common, starred, data.answer, answer, attributed.answer);
console.log(await check({ name: "a" }), is<Named>({}));`,
  "modern/src/ambient.d.ts": "declare const enum Ambient { seven = 7 }",
  "modern/src/plain.js": `export { aliased } from "@/aliased";`,
  "modern/src/own/a.ts": `export const own = "own";`,
  "modern/src/lib/aliased.ts": `export const aliased = "aliased";`,
  "modern/src/lib/index.ts": `export { Kind, Named } from "./kinds";\nexport const indexed = "indexed";`,
  "modern/src/lib/kinds.ts": "export const enum Kind { a, b }\nexport interface Named { name: string }",
  "modern/src/made/merged.ts": `export const made = "made";`,
  "modern/src/view.tsx": "const h = (tag: string) => `<${tag}>`;\nexport const view = <b />;",
  "modern/src/common.cts": `export * from "./starred.cjs";\nexport const common = "common";`,
  "modern/src/starred.cts": `export const starred = "starred";`,
  "modern/src/data.json": { answer: 42 },
  "modern/src/more.json": { answer: 42 },
};

// It is never built.
const library = {
  "library/package.json": { name: "library", type: "module", exports: "./out/index.js" },
  "library/tsconfig.json": config({ module: "nodenext", composite: true, rootDir: "src", outDir: "out" }),
  "library/src/index.ts": `import { is } from "covary";\nexport const check = (it: unknown) => is<{ name: string }>(it);`,
};

const legacy = {
  "legacy/package.json": {},
  "legacy/tsconfig.json": config({
    module: "commonjs",
    target: "es2021",
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
  }),
  "legacy/main.ts": `import { is } from "covary";
import { Level, Options, Service } from "./parts";
import assigned = require("./assigned");

Object.assign(Reflect, { metadata: (_: string, types: { name: string }[]) => () => console.log(types.map((it) => it.name).join()) });
const injectable = (_: unknown) => {};
@injectable class User { unset?: string; constructor(private a: Service, b: Options, c: Level) {} }
console.log(Object.keys(new User(new Service(), {}, Level.low)).join(), assigned(), is<Level>("low"), __filename === import.meta.filename);`,
  "legacy/parts.ts": `export class Service {}\nexport interface Options {}\nexport enum Level { low = "low" }`,
  "legacy/assigned.ts": `export = () => "assigned";`,
  "legacy/awaits.ts": `import { Level } from "./parts";\nconsole.log(await Promise.resolve(Level.low));`,
};

export const ANY_TYPESCRIPT = { ...modern, ...library, ...legacy };

/** `library` has to be a workspace. */
export const ANY_TYPESCRIPT_PRINTS = {
  "modern/src/main.ts":
    "disposed\n1 2 3 tag <b> 7 string\nown aliased indexed made common starred 42 42 42\ntrue false\n",
  "legacy/main.ts": "Service,Object,String\na assigned true true\n",
  "legacy/awaits.ts": "low\n",
};
