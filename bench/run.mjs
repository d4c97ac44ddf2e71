// Runs the benchmarks and prints one table for each suite: `npm run bench`, or `npm run bench -- variance` for some.
// With `--write`, each table also replaces its own in docs/performance.md, and the chart is drawn again.
import fs from "node:fs";
import os from "node:os";
import { parseArgs } from "node:util";
import { chartOf } from "./support/chart.mjs";

const { values: flags, positionals } = parseArgs({ allowPositionals: true, options: { write: { type: "boolean" } } });
const page = new URL("../docs/performance.md", import.meta.url);
const all = fs.readdirSync(new URL("suites", import.meta.url)).map((it) => it.replace(".mjs", ""));
const chosen = positionals.length > 0 ? positionals : all;
const unknown = chosen.find((it) => !all.includes(it));
if (unknown) {
  console.error(`There is no suite "${unknown}". The suites are: ${all.join(", ")}.`);
  process.exit(2);
}

const COLUMNS = { what: "What", target: "Target", result: "Measured", memory: "Peak memory", met: "Met" };

function tableOf(rows) {
  const keys = Object.keys(COLUMNS).filter((key) => key !== "memory" || rows.some((it) => it.memory));
  const verdictOf = ({ met, target }) => (target === "none" ? "" : met ? "yes" : "**no**");
  const cells = rows.map((row) => keys.map((key) => (key === "met" ? verdictOf(row) : row[key])));
  return [keys.map((it) => COLUMNS[it]), keys.map(() => "---"), ...cells]
    .map((it) => `| ${it.join(" | ")} |`)
    .join("\n");
}

console.log(`Node ${process.versions.node}, ${os.availableParallelism()} cores of ${os.cpus()[0].model.trim()}`);
for (const name of chosen) {
  const rows = await (await import(`./suites/${name}.mjs`)).default();
  const table = tableOf(rows);
  console.log(`\n### ${name}\n\n${table}`);
  if (!flags.write) continue;
  const place = new RegExp(`(<!-- ${name} -->\\n)(\\|.*\\n)*`);
  fs.writeFileSync(
    page,
    fs.readFileSync(page, "utf8").replace(place, (_, mark) => `${mark}${table}\n`),
  );
  const charted = rows.filter((it) => it.chart);
  if (charted.length > 0) fs.writeFileSync(new URL("build-cost.svg", page), chartOf(charted));
}
