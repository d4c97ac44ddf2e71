// `covary build`: what `tspc -b` does, with the project's TypeScript 7 or else with the compiler that covary brings.
import path from "node:path";
import { counted } from "../../core/diagnostics/wording.js";
import { findConfig } from "../common/config.js";
import { outcomesWithLinked } from "../common/linked.js";
import { ProjectList } from "../common/outcome.js";
import { Memory } from "./building/memory.js";
import { buildNatively } from "./building/native-build.js";
import { writeOutputs } from "./building/outputs.js";
import { readsOf } from "./building/reads.js";
import type { Built, Run } from "./building/run.js";
import { watchBuilds } from "./building/watching.js";
import type { Flags } from "./flags.js";
import { finish, reportFault } from "./report.js";

export async function build(flags: Flags): Promise<number> {
  const configName = findConfig(flags.project);
  const list = new ProjectList(configName, flags.cache);
  const memories = new Map<string, Memory>();
  // This folder is the same whether or not the command is bundled.
  const driverEntry = path.join(__dirname, "building/driver-main.js");

  async function buildAll(): Promise<Built[]> {
    const built: Built[] = [];
    const names = list.update().map((it) => it.split(path.sep).join("/"));
    for (const name of names) {
      const memory = memories.get(name) ?? new Memory(name, flags.cache);
      if (flags.watch) memories.set(name, memory);
      const run = { memory, driverEntry, built };
      const first = await buildOne(run);
      // A project that is imported as source is not emitted, but it is checked, and this one reads what it generates.
      const linked = outcomesWithLinked(
        first.linked,
        { writes: true, rewrites: "unneeded", cache: flags.cache },
        names,
      );
      const project = linked.some((it) => it.changes.size > 0) ? await buildOne(run) : first;
      built.push({ ...project, errors: [...project.errors, ...linked.flatMap((it) => it.errors)] });
      // What refers to a project that has no declarations would only report that, many times over.
      if (isStopped(project)) break;
    }
    return built;
  }

  function report(built: readonly Built[], more = ""): number {
    const errors = built.flatMap((it) => it.errors);
    const emitted = built.reduce((sum, it) => sum + (isWritten(it) ? it.outputs.size : 0), 0);
    return finish(errors, flags, `${counted(emitted, "file")} emitted${more}`);
  }

  if (!flags.watch) return report(await buildAll());
  return watchBuilds({
    configName,
    build: async () => {
      const built = await buildAll();
      report(built, ", watching for changes");
      return [readsOf(list.inputs), ...built.map((it) => it.reads)];
    },
    report: (fault) => void reportFault(fault, flags),
  });
}

const isStopped = ({ settings, errors }: Built): boolean => settings.noEmitOnError && errors.length > 0;
const isWritten = (it: Built): boolean => it.settings.emits !== "nothing" && !isStopped(it);

async function buildOne(run: Run): Promise<Built> {
  const { memory } = run;
  const built =
    (await buildNatively(run)) ?? (await import("./building/bundled-build.js")).buildWithBundled(memory.configName);
  const removed = isWritten(built) ? memory.alone(() => writeOutputs(built, run)) : [];
  // The output of a deleted source can stand in for it.
  return removed.some((it) => built.reads.text.has(it)) ? buildOne(run) : built;
}
