// Random programs, run as they are written and rewritten in both ways. COVARY_SEEDS=1000 runs more of them.
import { expect, test } from "vitest";
import { generateAll } from "../../../transformer/pipeline/generation.js";
import { emit, emitAsText, execute } from "../../support/check.js";
import { openProject } from "../../support/memory.js";
import { randomProgram, SUPPORT } from "../../support/random-contexts.js";
import { replay, rewriting } from "../../support/rewritten.js";

const BATCH = 24;
const BATCHES = Math.ceil(Number(process.env.COVARY_SEEDS ?? BATCH) / BATCH);

/** All that a module logs, with the turns of the job queue among it. */
async function outcomeOf(files, name) {
  const { log, result, default: exported } = execute(replay(files), undefined, name);
  const ticks = (async () => {
    for (let turn = 0; turn < 40; turn++) log.push(await "tick");
  })();
  const [settled] = await Promise.allSettled([result, ticks]);
  return { settled, exported, log };
}

test.each(Array.from({ length: BATCHES }, (_, at) => at * BATCH))("programs from seed %i", async (first) => {
  const programs = Array.from({ length: BATCH }, (_, at) => randomProgram(first + at));
  const open = (form) => {
    const files = Object.fromEntries(programs.map((it, at) => [`case${at}.ts`, it[form]]));
    const compilerOptions = { noCheck: true, target: "es2022" };
    const { workspace, program } = openProject({ ...SUPPORT, ...files }, { compilerOptions });
    expect(program.getSyntacticDiagnostics().map((it) => it.file.text.slice(it.start - 80, it.start + 20))).toEqual([]);
    return generateAll(workspace, program).cx;
  };
  const [cx, plain] = [open("code"), emit(open("plain"))];
  const outputs = { tree: emit(cx, rewriting(cx)), text: emitAsText(cx) };
  for (const [at, { code }] of programs.entries()) {
    const expected = await outcomeOf(plain, `case${at}.js`);
    for (const [way, files] of Object.entries(outputs)) {
      const about = `seed ${first + at}, as ${way}:\n${code}`;
      const outcome = await outcomeOf(files, `case${at}.js`).catch((error) => error);
      expect(outcome, about).toEqual(expected);
    }
  }
  const all = [...outputs.tree.values()].join();
  expect(all.match(/\.otherwise\(/g)?.length ?? 0).toBeLessThan(BATCH);
});
