// Times hot loops side by side. Each contender has a process of its own, so that no inline cache sees another's values.
import { fork, spawnSync } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath, pathToFileURL } from "node:url";
import { median } from "./measure.mjs";

const SELF = fileURLToPath(import.meta.url);
const WARM_UP_MS = 250;
const TURN_MS = 10;
// One virtual core can be much slower than the other, so all contenders share one where the system allows it.
const ON_ONE_CORE =
  spawnSync("taskset", ["-c", "0", "true"]).status === 0
    ? { execPath: "taskset", execArgv: ["-c", "0", process.execPath] }
    : {};

/**
 * A contender is `{ file, run, inputs }`: a module, and the names of two of its exports. `run` takes each item of
 * `inputs` and returns a number. All have to give the same numbers.
 *
 * Returns `ns(name)`, the time of one call, and `ratio(a, b)`, which compares turns taken next to each other.
 */
export async function race(contenders, rounds = 41) {
  const runners = [];
  try {
    for (const [name, contender] of Object.entries(contenders)) {
      const child = fork(SELF, [JSON.stringify(contender)], ON_ONE_CORE);
      const runner = { name, child, samples: [] };
      runners.push(runner);
      runner.answers = await reply(runner);
      if (runner.answers !== runners[0].answers)
        throw new Error(`${name} and ${runners[0].name} give different results`);
    }
    for (let round = 0; round < rounds; round++) {
      for (const runner of round % 2 ? runners.toReversed() : runners) {
        runner.child.send("turn");
        runner.samples.push(await reply(runner));
      }
    }
  } finally {
    for (const { child } of runners) child.kill();
  }
  const samples = Object.fromEntries(runners.map((it) => [it.name, it.samples]));
  return {
    ns: (name) => median(samples[name]),
    ratio: (a, b) => median(samples[a].map((it, at) => it / samples[b][at])),
  };
}

function reply({ name, child }) {
  return new Promise((resolve, reject) => {
    const fail = () => reject(new Error(`${name} stopped early`));
    child.once("exit", fail).once("message", (message) => {
      child.off("exit", fail);
      resolve(message);
    });
  });
}

async function serve(contender) {
  const { [contender.run]: run, [contender.inputs]: inputs } = await import(pathToFileURL(contender.file));
  const pass = () => {
    let sum = 0;
    for (let at = 0; at < inputs.length; at++) sum = (sum + run(inputs[at])) | 0;
    return sum;
  };
  const expected = pass();
  // The fastest pass is the one that nothing else on the machine interrupted.
  const turn = (ms) => {
    let fastest = Infinity;
    for (let now = performance.now(), end = now + ms; now < end;) {
      const started = now;
      if (pass() !== expected) throw new Error("The results changed between passes");
      now = performance.now();
      fastest = Math.min(fastest, now - started);
    }
    return (fastest * 1e6) / inputs.length;
  };
  turn(WARM_UP_MS);
  process.on("message", () => process.send(turn(TURN_MS)));
  process.send(inputs.map((it) => run(it)).join());
  await once(process, "disconnect");
}

if (process.argv[1] === SELF) await serve(JSON.parse(process.argv[2]));
