import fs from "node:fs";
import { gzipSync } from "node:zlib";
import { buildSync, transformSync } from "esbuild";
import { times } from "../support/measure.mjs";
import { race } from "../support/micro.mjs";
import { PLUGIN, project, TOOLS, tsconfig } from "../support/project.mjs";

const WORKLOADS = [
  { run: "classes", inputs: "shapes", label: "five classes", generated: "matchShape" },
  { run: "tags", inputs: "actions", label: "five tags", generated: "matchAction" },
  { run: "nested", inputs: "replies", label: "nested objects" },
  { run: "tuple", inputs: "transitions", label: "a pair" },
  { run: "array", inputs: "lists", label: "arrays" },
  { run: "refined", inputs: "fields", label: "refinements" },
];

const fixture = (name) => fs.readFileSync(new URL(`../fixtures/match/${name}.ts`, import.meta.url), "utf8");

function built() {
  const sources = ["data", "matched", "generated", "by-hand"].map((it) => [`src/${it}.ts`, fixture(it)]);
  const made = project({ "tsconfig.json": tsconfig({ plugins: [PLUGIN] }), ...Object.fromEntries(sources) });
  made.run(TOOLS.covary, "generate");
  made.run(TOOLS.tspc);
  const { code } = transformSync(fixture("matched"), { loader: "ts" });
  made.write({ "out/library.js": code, "out/ts-pattern.js": code.replace('"covary"', '"ts-pattern"') });
  return made;
}

async function speedRows(made, { run, inputs, label, generated }) {
  const names = ["by-hand", "matched", "library", "ts-pattern", ...(generated ? ["generated"] : [])];
  const { ns, ratio } = await race(
    Object.fromEntries(names.map((it) => [it, { file: made.inside(`out/${it}.js`), run, inputs }])),
  );
  const against = (a, b) => `(${ns(a).toFixed(1)} ns against ${ns(b).toFixed(1)} ns)`;
  const faster = (what, name, least) => ({
    what: `${what} on ${label}, against ts-pattern`,
    target: `at least ${least}× faster`,
    result: `${times(ratio("ts-pattern", name))} ${against(name, "ts-pattern")}`,
    met: ratio("ts-pattern", name) >= least,
  });
  const rewritten = (callee, name) => [
    {
      what: `Rewritten \`${callee}\` on ${label}, against hand-written code`,
      target: "at most 1.1×",
      result: `${times(ratio(name, "by-hand"))} ${against(name, "by-hand")}`,
      met: ratio(name, "by-hand") <= 1.1,
    },
    faster(`Rewritten \`${callee}\``, name, 50),
  ];
  return [
    ...rewritten("match", "matched"),
    ...(generated ? rewritten(generated, "generated") : []),
    faster("`match` with no transformer", "library", 3),
  ];
}

async function builderRow(made) {
  const contender = (name) => ({ file: made.inside(`out/${name}.js`), run: "built", inputs: "replies" });
  const { ns, ratio } = await race({ matched: contender("matched"), library: contender("library") });
  return {
    what: "Rewritten `match` with a builder in one arm of three, against no transformer",
    target: "faster",
    result: `${times(ratio("library", "matched"))} (${ns("matched").toFixed(1)} ns against ${ns("library").toFixed(1)} ns)`,
    met: ratio("library", "matched") > 1,
  };
}

function sizeRow(made) {
  const [own, rival] = ["covary", "ts-pattern"].map((name) => {
    const stdin = { contents: `export { match, P } from "${name}";`, resolveDir: made.folder };
    const { outputFiles } = buildSync({ stdin, bundle: true, minify: true, format: "esm", write: false });
    return gzipSync(outputFiles[0].contents).length;
  });
  return {
    what: "`match` and all of `P`, minified and gzipped",
    target: "at most 1.1× ts-pattern's",
    result: `${times(own / rival)} (${own} bytes against ${rival})`,
    met: own <= 1.1 * rival,
  };
}

export default async function match() {
  const made = built();
  const rows = [];
  for (const workload of WORKLOADS) rows.push(...(await speedRows(made, workload)));
  return [...rows, await builderRow(made), sizeRow(made)];
}
