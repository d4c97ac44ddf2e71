// `WIDE=sealedUnion,fields npm run bench -- wide` runs only those programs.
import fs from "node:fs";
import { DRIVERS } from "../support/drivers.mjs";
import { HOSTS } from "../support/hosts.mjs";
import { inTurns, seconds, times } from "../support/measure.mjs";
import { PLUGIN, project, TOOLS, tsconfig } from "../support/project.mjs";
import { WIDE } from "../support/wide.mjs";

/** Ten times the size, with room for a sort and for noise. */
const GROWTH = 15;
/** A difference of two builds that is smaller than this is noise. */
const LEAST_MS = 100;

const projectOf = (source) =>
  project({ ...DRIVERS, "src/main.ts": source, "tsconfig.json": tsconfig({ plugins: [PLUGIN] }) });

/** Builds from nothing, and runs what was built. Only the build is timed. */
function build(made, { commands, isTypesOnly }) {
  for (const it of ["out", "src/main.covary.ts"]) fs.rmSync(made.inside(it), { recursive: true, force: true });
  const ms = commands.reduce((sum, args) => sum + made.cost(...args).ms, 0);
  if (!isTypesOnly && made.run("out/main.js").stdout.trim() !== "ok") throw new Error("The program did not finish.");
  return { ms };
}

/** Start-up is the time of the same program at its smallest. */
function growthRow(what, { size, source }, full) {
  const [least, tenth] = [projectOf(source(11)), projectOf(source(size / 10))];
  const tspc = (made) => () => build(made, HOSTS["`tspc`"]);
  const ms = inTurns({ least: tspc(least), tenth: tspc(tenth), full: tspc(full) }, 3);
  // It compiles the same files, with the generated one that the last build has left.
  const plain = full.cost(TOOLS.tsc);
  const beyond = (it) => Math.max(LEAST_MS, it.ms - ms.least.ms);
  const growth = beyond(ms.full) / beyond(ms.tenth);
  return {
    what: `${what}: \`tspc\`, against a tenth of it, less start-up`,
    target: `about linear: at most ${GROWTH}×`,
    result: `${times(growth)} (${seconds(ms.full.ms)} against ${seconds(ms.tenth.ms)}, of which ${seconds(ms.least.ms)} start-up); ${times(ms.full.ms / plain.ms)} plain \`tsc\``,
    met: growth <= GROWTH,
  };
}

function hostsRow(what, full) {
  const failed = [];
  const results = Object.entries(HOSTS).map(([name, host]) => {
    try {
      return `${name} ${seconds(build(full, host).ms)}`;
    } catch (error) {
      console.error(`${what}, under ${name}: ${error.message}`);
      failed.push(name);
      return `${name} **fails**`;
    }
  });
  return { what: `${what}: every host`, target: "builds and runs", result: results.join(", "), met: !failed.length };
}

export default function wide() {
  const chosen = process.env.WIDE?.split(",") ?? Object.keys(WIDE);
  return chosen.flatMap((name) => {
    if (!Object.hasOwn(WIDE, name)) throw new Error(`There is no "${name}" among ${Object.keys(WIDE).join(", ")}.`);
    const program = WIDE[name];
    const what = program.what.replace("#", program.size.toLocaleString("en"));
    const full = projectOf(program.source(program.size));
    return [growthRow(what, program, full), hostsRow(what, full)];
  });
}
