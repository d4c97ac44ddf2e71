import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { inTurns, megabytes, seconds, times } from "../support/measure.mjs";
import { PLUGIN, project, rxjsProject, TOOLS, tsconfig } from "../support/project.mjs";
import { annotatedModules, mixedModules } from "../support/sources.mjs";
import { warmHosts } from "../support/warm.mjs";

const row = (what, limit, ratio, detail) => ({
  what,
  target: `at most ${limit}×`,
  result: `${times(ratio)} (${detail})`,
  met: ratio <= limit,
});
const timeRow = (what, limit, ours, theirs) =>
  row(what, limit, ours.ms / theirs.ms, `${seconds(ours.ms)} against ${seconds(theirs.ms)}`);
const memoryRow = (what, limit, ours, theirs) =>
  row(what, limit, ours.kb / theirs.kb, `${megabytes(ours)} against ${megabytes(theirs)}`);

/** Both builds compile the same files, the generated ones too. */
function compare(made, rounds, withCheck = true) {
  made.write({ "plain.json": { extends: "./tsconfig.json", compilerOptions: { plugins: [] } } });
  made.run(TOOLS.covary, "generate");
  const check = withCheck ? { check: () => made.cost(TOOLS.covary, "check") } : {};
  return inTurns(
    { ours: () => made.cost(TOOLS.tspc), plain: () => made.cost(TOOLS.tspc, "-p", "plain.json"), ...check },
    rounds,
  );
}

const rowsOf = (name, { ours, plain, check }) => [
  timeRow(`${name}: \`tspc\` with covary, time`, 1.15, ours, plain),
  memoryRow(`${name}: \`tspc\` with covary, memory`, 1.2, ours, plain),
  timeRow(`${name}: \`covary check\``, 0.6, check, plain),
];

function bundleRow() {
  const main = (head) => `${head}
    export abstract class Shape {} export class Circle extends Shape {} export class Square extends Shape {}`;
  const size = (source) => {
    const made = project({ "src/main.ts": source });
    made.run(TOOLS.covary, "generate");
    const options = {
      absWorkingDir: made.folder,
      entryPoints: ["src/main.ts"],
      bundle: true,
      minify: true,
      format: "esm",
      write: false,
    };
    return gzipSync(buildSync(options).outputFiles[0].contents).length;
  };
  const bytes = size(main(`export { matchShape } from "./main.covary.js"; /** @sealed */`)) - size(main(""));
  return {
    what: "What annotations and `matchShape` add to a bundle, gzipped",
    target: "under 500 bytes",
    result: `${bytes} bytes`,
    met: bytes < 500,
  };
}

export default async function build() {
  const options = { plugins: [PLUGIN] };
  const rxjs = rxjsProject(annotatedModules(25), options);
  const real = compare(rxjs, 9);
  const bare = compare(rxjsProject({}, options), 9, false);
  const sized = (count) => project({ ...mixedModules(count), "tsconfig.json": tsconfig(options) });
  const [small, large] = [compare(sized(500), 7), compare(sized(5000), 3)];
  const edits = [];
  for (const [where, measure] of Object.entries(warmHosts(rxjs, "src/module12.ts"))) {
    rxjs.forget();
    const { cold, body, type, field } = await measure();
    edits.push(
      timeRow(`An edit to a body ${where}`, 0.1, { ms: body }, { ms: cold }),
      timeRow(`An edit to a type ${where}`, 0.1, { ms: type }, { ms: cold }),
      timeRow(`An edit to a derived type ${where}`, 0.1, { ms: field }, { ms: cold }),
    );
  }
  return [
    ...rowsOf("RxJS and 25 modules", real),
    timeRow("RxJS with no annotation", 1.03, bare.ours, bare.plain),
    ...rowsOf("500 files", small),
    ...rowsOf("5,000 files", large),
    timeRow("Ten times the files, time", 11, large.ours, small.ours),
    memoryRow("Ten times the files, memory", 11, large.ours, small.ours),
    ...edits,
    bundleRow(),
  ];
}
