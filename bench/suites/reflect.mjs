import { median, times } from "../support/measure.mjs";
import { race } from "../support/micro.mjs";
import { PLUGIN, project, TOOLS, tsconfig } from "../support/project.mjs";

const WORKLOADS = { flat: "Flat", nested: "Order", unions: "Events", recursive: "Tree", post: "Post" };

const TYPES = `
export interface Flat { id: number; name: string; email: string; age: number; active: boolean; note?: string }
export interface Order {
  id: number;
  customer: { name: string; address: { city: string; zip: string } };
  lines: { sku: string; count: number; tags: string[] }[];
}
export type Events = (
  | { kind: "click"; x: number; y: number }
  | { kind: "key"; code: string | number }
  | { kind: "scroll"; by: number | null }
  | { kind: "focus"; on: "name" | "email" | "age" }
  | { kind: "paste"; text: string }
  | { kind: "close" }
)[];
export interface Tree { value: number; children: Tree[] }
export interface Post {
  id: number;
  title: string;
  note?: string;
  tags: string[];
  at: [number, number];
  blocks: ({ kind: "text"; text: string } | { kind: "image"; url: string; width: number } | { kind: "rule" })[];
  replies: Post[];
}`;

// Each invalid input has one leaf replaced, at a place that moves from one input to the next.
const DATA = `
const range = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const tree = (depth, n) => ({ value: n, children: depth ? range(2 + (n % 2), (at) => tree(depth - 1, n + at)) : [] });
const EVENTS = [
  { kind: "click", x: 1, y: 2 }, { kind: "key", code: "a" }, { kind: "scroll", by: null }, { kind: "focus", on: "age" },
  { kind: "paste", text: "t" }, { kind: "close" }, { kind: "key", code: 13 },
];
const BLOCKS = [{ kind: "text", text: "t" }, { kind: "image", url: "u", width: 1 }, { kind: "rule" }];
const post = (depth, n) => ({
  id: n, title: "t" + n, ...(n % 2 ? { note: "n" } : {}), tags: range(n % 4, String), at: [n, n + 0.5],
  blocks: range(1 + (n % 3), (at) => ({ ...BLOCKS[(n + at * at + (n >> 2)) % 3] })),
  replies: depth ? range((n + depth) % 3, (at) => post(depth - 1, n * 3 + at + (n >> 2))) : [],
});
const MAKE = {
  flat: (n) => ({ id: n, name: "n" + n, email: "e", age: n % 90, active: n % 2 === 0, ...(n % 3 ? {} : { note: "x" }) }),
  nested: (n) => ({
    id: n,
    customer: { name: "c", address: { city: "x", zip: "z" + n } },
    lines: range(2 + (n % 5), (at) => ({ sku: "s" + at, count: at, tags: range(at % 4, String) })),
  }),
  unions: (n) => range(12, (at) => ({ ...EVENTS[(n + at * at) % 7] })),
  recursive: (n) => tree(3, n),
  post: (n) => post(2, n),
};
const leaves = (it) => Object.keys(it).flatMap((key) => (it[key] && typeof it[key] === "object" ? leaves(it[key]) : [[it, key]]));
function spoil(value, n) {
  const all = leaves(value);
  const [owner, key] = all[(n * 7 + (n >> 3)) % all.length];
  owner[key] = typeof owner[key] === "boolean" ? "yes" : true;
  return value;
}
const inputs = (name, change) => JSON.parse(JSON.stringify(range(500, (n) => change(MAKE[name](n), n))));
${Object.keys(WORKLOADS)
  .map((it) => `export const ${it}Valid = inputs("${it}", (it) => it), ${it}Invalid = inputs("${it}", spoil);`)
  .join("\n")}`;

const ZOD = `import { z } from "zod";
const [string, number] = [z.string(), z.number()];
const event = (kind, fields) => z.object({ kind: z.literal(kind), ...fields });
const Flat = z.object({ id: number, name: string, email: string, age: number, active: z.boolean(), note: string.optional() });
const Order = z.object({
  id: number,
  customer: z.object({ name: string, address: z.object({ city: string, zip: string }) }),
  lines: z.array(z.object({ sku: string, count: number, tags: z.array(string) })),
});
const Events = z.array(z.discriminatedUnion("kind", [
  event("click", { x: number, y: number }), event("key", { code: z.union([string, number]) }),
  event("scroll", { by: number.nullable() }), event("focus", { on: z.enum(["name", "email", "age"]) }),
  event("paste", { text: string }), event("close", {}),
]));
const Tree = z.object({ value: number, get children() { return z.array(Tree); } });
const Post = z.object({
  id: number, title: string, note: string.optional(), tags: z.array(string), at: z.tuple([number, number]),
  blocks: z.array(z.discriminatedUnion("kind", [event("text", { text: string }), event("image", { url: string, width: number }), event("rule", {})])),
  get replies() { return z.array(Post); },
});`;

const ARKTYPE = `import { scope } from "arktype";
const { Flat, Order, Events, Tree, Post } = scope({
  Flat: { id: "number", name: "string", email: "string", age: "number", active: "boolean", "note?": "string" },
  Line: { sku: "string", count: "number", tags: "string[]" },
  Order: { id: "number", customer: { name: "string", address: { city: "string", zip: "string" } }, lines: "Line[]" },
  Click: { kind: "'click'", x: "number", y: "number" }, Key: { kind: "'key'", code: "string | number" },
  Scroll: { kind: "'scroll'", by: "number | null" }, Focus: { kind: "'focus'", on: "'name' | 'email' | 'age'" },
  Paste: { kind: "'paste'", text: "string" }, Close: { kind: "'close'" },
  Events: "(Click | Key | Scroll | Focus | Paste | Close)[]",
  Tree: { value: "number", children: "Tree[]" },
  Text: { kind: "'text'", text: "string" }, Image: { kind: "'image'", url: "string", width: "number" }, Rule: { kind: "'rule'" },
  Post: {
    id: "number", title: "string", "note?": "string", tags: "string[]", at: ["number", "number"],
    blocks: "(Text | Image | Rule)[]", replies: "Post[]",
  },
}).export();`;

const runs = (line) =>
  Object.entries(WORKLOADS)
    .map(([name, type]) => line(name, type))
    .join("\n");
const exported = (test, annotation = "") =>
  runs((name, type) => `export const ${name} = (it${annotation}) => (${test(type)} ? 1 : 0);`);

function compiled(plugin, source) {
  const made = project({ "tsconfig.json": tsconfig({ plugins: [plugin] }), "src/tests.ts": source });
  made.run(TOOLS.tspc);
  return made;
}

function contenders() {
  const own = compiled(
    PLUGIN,
    `import { is } from "covary";${TYPES}\n${exported((it) => `is<${it}>(it)`, ": unknown")}`,
  );
  // `createIs` builds its helpers once, which is typia's fastest form.
  const typia = compiled(
    { transform: "typia/lib/transform" },
    `import typia from "typia";${TYPES}
    ${runs((_, type) => `const is${type} = typia.createIs<${type}>();`)}
    ${exported((it) => `is${it}(it)`, ": unknown")}`,
  );
  const data = `export * from "./data.js";\n`;
  for (const it of [own, typia]) it.write({ "out/data.js": DATA, "out/main.js": `${data}export * from "./tests.js";` });
  own.write({
    "out/zod.js": `${data}${ZOD}\n${exported((it) => `${it}.safeParse(it).success`)}`,
    "out/arktype.js": `${data}${ARKTYPE}\n${exported((it) => `${it}.allows(it)`)}`,
  });
  return {
    covary: own.inside("out/main.js"),
    typia: typia.inside("out/main.js"),
    Zod: own.inside("out/zod.js"),
    ArkType: own.inside("out/arktype.js"),
  };
}

/** What a test of `Post` adds to a minified bundle, where each of some modules makes one. */
function bundleRows() {
  const ways = {
    "`covary/esbuild`": { commands: [], entry: "src/main.ts", plugins: "covary()" },
    "`tspc`, then esbuild": { commands: [TOOLS.tspc], entry: "out/main.js", plugins: "" },
  };
  return Object.entries(ways).map(([name, { commands, entry, plugins }]) => {
    const bytes = (count, test) => {
      const names = Array.from({ length: count }, (_, at) => `use${at}`);
      const source = (it) => `import { is } from "covary";\nimport type { Post } from "./types.js";
        export const ${it} = (it: unknown) => ${test};`;
      const made = project({
        "tsconfig.json": tsconfig({ plugins: [PLUGIN] }),
        "src/types.ts": TYPES,
        "src/main.ts": names.map((it) => `export * from "./${it}.js";`).join("\n"),
        ...Object.fromEntries(names.map((it) => [`src/${it}.ts`, source(it)])),
        "bundle.mjs": `import { build } from "esbuild";\nimport covary from "covary/esbuild";
          const options = { entryPoints: ["${entry}"], bundle: true, minify: true, format: "esm", write: false };
          console.log((await build({ ...options, plugins: [${plugins}] })).outputFiles[0].contents.length);`,
      });
      for (const it of commands) made.run(it);
      return Number(made.run("bundle.mjs").stdout);
    };
    const [one, twenty] = [1, 20].map((count) => bytes(count, "is<Post>(it)") - bytes(count, "Boolean(it)"));
    return {
      what: `The bundle where 20 modules test one type, against one module: ${name}`,
      target: "little more (at most 1.2×)",
      result: `${times(twenty / one)} (${twenty.toLocaleString("en")} bytes against ${one.toLocaleString("en")})`,
      met: twenty / one <= 1.2,
    };
  });
}

export default async function reflect() {
  const files = Object.entries(contenders());
  const rows = [];
  for (const run of Object.keys(WORKLOADS)) {
    for (const validity of ["Valid", "Invalid"]) {
      const entrants = Object.fromEntries(files.map(([name, file]) => [name, { file, run, inputs: run + validity }]));
      // One process can be twice as slow as the next on the same code, so each has five.
      const races = [];
      for (let count = 0; count < 5; count++) races.push(await race(entrants, 7));
      const ns = (name) => median(races.map((it) => it.ns(name)));
      const ratio = (a, b) => median(races.map((it) => it.ratio(a, b)));
      for (const [rival] of files.slice(1)) {
        rows.push({
          what: `\`is\` on ${validity.toLowerCase()} ${run === "unions" ? "union-heavy" : run} data, against ${rival}`,
          target: rival === "typia" ? "at least as fast" : "faster",
          result: `${times(ratio(rival, "covary"))} (${ns("covary").toFixed(1)} ns against ${ns(rival).toFixed(1)} ns)`,
          met: ratio(rival, "covary") >= 1,
        });
      }
    }
  }
  return [...rows, ...bundleRows()];
}
