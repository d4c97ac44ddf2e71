// The command line against TypeScript 7's `tsc`. Cold is with no cache and no output, and the generated files in place.
import fs from "node:fs";
import { inTurnsAsync, megabytes, seconds, times } from "../support/measure.mjs";
import { treeCost } from "../support/process-tree.mjs";
import { effectProject, nativeProject, TOOLS } from "../support/project.mjs";
import { annotatedModules, effectModules } from "../support/sources.mjs";

const [SLOW_ROUNDS, QUICK_ROUNDS] = [5, 9];
const EDITED = "src/module12.ts";

function row(what, against, limit, ours, theirs) {
  const ratio = ours.ms / theirs.ms;
  const figures = `${seconds(ours.ms)} against ${seconds(theirs.ms)}`;
  return {
    what: `${what}, against ${against}`,
    target: limit === undefined ? "none" : `at most ${limit.toFixed(1)}×`,
    result: `${times(ratio)} (${figures})`,
    memory: `${megabytes(ours)} against ${megabytes(theirs)}`,
    met: limit === undefined ? undefined : ratio <= limit,
    chart: limit === undefined ? undefined : { label: what, ratio, limit },
  };
}

/** Each tool has outputs of its own, so that neither disturbs what the other has kept. */
function toolsOf(made) {
  made.run(TOOLS.covary, "generate");
  const remove = (name) => fs.rmSync(made.inside(name), { recursive: true, force: true });
  const covary = (command) => treeCost(made.folder, [TOOLS.covary, command]);
  const tsc = (...flags) => treeCost(made.folder, [TOOLS.native, ...flags]);
  return {
    covary,
    tsc,
    coldCovary: (command) => (made.forget(), remove("out"), covary(command)),
    coldTsc: () => (remove("out-tsc"), tsc("--outDir", "out-tsc")),
    incrementalTsc: () => tsc("--incremental", "--outDir", "out-kept", "--tsBuildInfoFile", "out-kept/tsbuildinfo"),
  };
}

/** A new field changes the module's generated file and its rewrite, and the rewrite of the module that imports it. */
function editorOf(made) {
  const original = fs.readFileSync(made.inside(EDITED), "utf8");
  let version = 0;
  return () => made.write({ [EDITED]: original.replace("readonly id: number;", `$& readonly v${++version}: number;`) });
}

export default async function native() {
  const made = effectProject(effectModules(25));
  const { covary, tsc, coldCovary, coldTsc, incrementalTsc } = toolsOf(made);
  const check = await inTurnsAsync({ ours: () => coldCovary("check"), theirs: () => tsc("--noEmit") }, SLOW_ROUNDS);
  const build = await inTurnsAsync({ ours: () => coldCovary("build"), theirs: coldTsc }, SLOW_ROUNDS);

  const unchanged = { check: () => covary("check"), build: () => covary("build"), theirs: incrementalTsc };
  await inTurnsAsync(unchanged, 1);
  const kept = await inTurnsAsync(unchanged, QUICK_ROUNDS);

  const edit = editorOf(made);
  const edited = await inTurnsAsync({ ours: () => (edit(), covary("build")), theirs: coldTsc }, SLOW_ROUNDS);

  const small = toolsOf(nativeProject(annotatedModules(2)));
  const two = await inTurnsAsync(
    { ours: () => small.coldCovary("check"), theirs: () => small.tsc("--noEmit") },
    QUICK_ROUNDS,
  );
  const again = await inTurnsAsync(
    { ours: () => small.covary("check"), theirs: () => small.tsc("--noEmit") },
    QUICK_ROUNDS,
  );
  return [
    row("`covary check`, cold", "`tsc --noEmit`", 1, check.ours, check.theirs),
    row("`covary build`, cold", "`tsc`", 1.6, build.ours, build.theirs),
    row("`covary check`, nothing changed", "`tsc --incremental`", 0.5, kept.check, kept.theirs),
    row("`covary build`, nothing changed", "`tsc --incremental`", 1.5, kept.build, kept.theirs),
    row("`covary build`, after an edit to one module's types", "`tsc`, cold", 1, edited.ours, edited.theirs),
    row("Two files: `covary check`, cold", "`tsc --noEmit`", undefined, two.ours, two.theirs),
    row("Two files: `covary check`, nothing changed", "`tsc --noEmit`", undefined, again.ours, again.theirs),
  ];
}
