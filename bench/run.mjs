// Runs the benchmarks and prints one table for each suite: `npm run bench`, or `npm run bench -- variance` for some.
import fs from "node:fs";
import os from "node:os";

const all = fs.readdirSync(new URL("suites", import.meta.url)).map((it) => it.replace(".mjs", ""));
const chosen = process.argv.length > 2 ? process.argv.slice(2) : all;
const unknown = chosen.find((it) => !all.includes(it));
if (unknown) {
  console.error(`There is no suite "${unknown}". The suites are: ${all.join(", ")}.`);
  process.exit(2);
}

console.log(`Node ${process.versions.node}, ${os.availableParallelism()} cores of ${os.cpus()[0].model.trim()}`);
for (const name of chosen) {
  const rows = await (await import(`./suites/${name}.mjs`)).default();
  console.log(`\n### ${name}\n\n| What | Target | Measured | Met |\n| --- | --- | --- | --- |`);
  for (const { what, target, result, met } of rows)
    console.log(`| ${what} | ${target} | ${result} | ${met ? "yes" : "no"} |`);
}
