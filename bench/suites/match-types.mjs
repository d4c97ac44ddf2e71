import { seconds } from "../support/measure.mjs";
import { PLUGIN, project, TOOLS, tsconfig } from "../support/project.mjs";

const LIMIT = 100_000;

/** Two arms for each case of a pair. `omitted` is the case whose second arm is left out. */
function pairProject(form, size, omitted) {
  const each = (line) => Array.from({ length: size }, (_, at) => line(at)).join("\n");
  const isSealed = form === "sealed classes";
  const declarations = isSealed
    ? `/** @sealed */ export abstract class S {} ${each((at) => `export class C${at} extends S { v${at} = 1; }`)}`
    : `export type S = ${each((at) => `| { kind: "k${at}"; v${at}: number }`)};`;
  const arms = (at) => {
    const it = isSealed ? `C${at}` : `{ kind: "k${at}" }`;
    const rest = at === omitted ? "" : `.with([${it}, P._], ([x]) => x.v${at})`;
    return `.with([${it}, ${it}], ([x, y]) => x.v${at} + y.v${at})${rest}`;
  };
  const made = project({
    "tsconfig.json": tsconfig({ plugins: [PLUGIN] }),
    "src/main.ts": `import { match, P } from "covary"; ${declarations}
      export const f = (a: S, b: S): number => match([a, b]) ${each(arms)}.exhaustive();`,
  });
  if (isSealed) made.attempt(TOOLS.covary, "generate");
  return made;
}

export default function matchTypes() {
  const costs = ["sealed classes", "discriminated unions"].map((form) => {
    const { stdout } = pairProject(form, 33).run(TOOLS.tsc, "--noEmit", "--extendedDiagnostics");
    const count = Number(/Instantiations:\s+(\d+)/.exec(stdout)[1]);
    return {
      what: `Type-checking 66 arms on a pair of 33-case ${form}`,
      target: `at most ${LIMIT.toLocaleString("en-US")} instantiations`,
      result: count.toLocaleString("en-US"),
      met: count <= LIMIT,
    };
  });
  // Stock `tsc` 6 is left out: it overflows its stack on any chain of 660 calls.
  const wide = pairProject("sealed classes", 330, 200);
  const tools = { "covary check": [TOOLS.covary, "check"], tspc: [TOOLS.tspc, "--noEmit"] };
  const found = Object.entries(tools).map(([name, command]) => {
    const { stdout, stderr, ms } = wide.attempt(...command);
    const output = stdout + stderr;
    const met = output.includes("no arm for: [C200, ") && output.match(/error TS/g)?.length === 1;
    return {
      what: `660 arms on a pair of 330-case types, less one, under \`${name}\``,
      target: "the missing arm is found",
      result: `${met ? "found" : "not found"} in ${seconds(ms)}`,
      met,
    };
  });
  return [...costs, ...found];
}
