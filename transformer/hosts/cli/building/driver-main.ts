// The process that talks to the native compiler. The command's own is busy with the analysis, which never yields.
import type { Call, Jobs, Reply } from "./jobs.js";
import { loadNative } from "./native-api.js";
import { Emitter } from "./native-emit.js";
import { Passes } from "./native-pass.js";

const configName = process.argv[2] ?? "";
const native = loadNative(configName).catch(() => undefined);
let passes: Passes | undefined;
let emitter: Emitter | undefined;

function present<Value>(value: Value | undefined): Value {
  if (value === undefined) throw new Error("its API could not be loaded");
  return value;
}

const jobs: Jobs = {
  async settings() {
    try {
      const opened = new Passes(present(await native), configName);
      const settings = await opened.settings();
      passes = settings && opened;
      return settings;
    } catch {
      // Its API is another, or it has no program for this platform or this version of Node.
      return undefined;
    }
  },
  pass: async (request) => passes?.pass(request),
  open: async (input) => void (emitter = await Emitter.open(present(await native), configName, input, emitter)),
  emit: (sources) => present(emitter).emit(sources),
};

async function reply({ job, input }: Call): Promise<Reply> {
  // A compiler that dies never answers. With nothing else to wait for, this process then ends, which the command sees.
  process.channel?.unref();
  try {
    return { result: await jobs[job](input as never) };
  } catch (error) {
    return { failure: error instanceof Error ? error.message : String(error) };
  } finally {
    process.channel?.ref();
  }
}

let last = Promise.resolve();
process.on("message", (call: Call) => {
  last = last.then(async () => void process.send?.(await reply(call)));
});
// However the command ended. The compiler ends with its input.
process.on("disconnect", () => process.exit());
