// `covary/register`: from here on, Node checks, rewrites and compiles each TypeScript file that it loads.
import fs from "node:fs";
import Module from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import threads from "node:worker_threads";
import { isRefusal, refusal } from "./compiling/refusal.js";
import { hookCommonJs } from "./node/commonjs.js";
import { refuseEarlierFiles } from "./node/earlier-files.js";
import { load, resolve, synchronous } from "./node/es-modules.js";
import { shareSourceMaps } from "./node/stack-traces.js";
import { watcherOfProcess } from "./node/watchers.js";
import { onInputs } from "./node/watching.js";

type Register = (...given: unknown[]) => unknown;

const registry = Module as unknown as { register?: Register; registerHooks?: Register };
/** Shared by all copies of covary. */
const IS_REGISTERED = Symbol.for("covary.register");

/** Before these versions, a synchronous hook takes `require.cache` from every CommonJS module that is imported. */
function hasSoundHooks(): boolean {
  const [major = 0, minor = 0, patch = 0] = process.versions.node.split(".").map(Number);
  const firstSound: Record<number, number> = { 22: 22_003, 24: 11_001, 25: 1_000 };
  return major > 25 || minor * 1000 + patch >= (firstSound[major] ?? Infinity);
}

/** A runner that is registered later would read some files for itself, so ours goes around it again. */
function stayOutermost(name: keyof typeof registry, again: (register: Register) => void): void {
  const register = registry[name];
  if (!register) throw refusal("error: covary/register needs Node 20.6 or later.");
  again(register);
  registry[name] = (...given) => {
    const result = register(...given);
    again(register);
    return result;
  };
  Module.syncBuiltinESMExports();
}

function hookInThread(tell: ReturnType<typeof watcherOfProcess>): void {
  const url = pathToFileURL(path.join(__dirname, "node/hooks-thread.js")).href;
  let isFirst = true;
  stayOutermost("register", (register) => {
    if (!isFirst || !tell) return void register(url);
    isFirst = false;
    const { port1, port2 } = new threads.MessageChannel();
    port1.on("message", tell).unref();
    // An error may end the process before the message is delivered.
    process.on("exit", () => {
      for (let it; (it = threads.receiveMessageOnPort(port1));) tell(it.message as string[]);
    });
    register(url, { data: port2, transferList: [port2] });
  });
}

/** Node would print a line of its own source and its version around the message. */
function reportPlainly(error: unknown): void {
  if (!isRefusal(error) || process.listenerCount("uncaughtException") > 0) return;
  if (process.hasUncaughtExceptionCaptureCallback()) return;
  fs.writeSync(2, `${error.message}\n`);
  process.exit(1);
}

function register(): void {
  if (threads.isMainThread) process.on("uncaughtExceptionMonitor", reportPlainly);
  process.setSourceMapsEnabled(true);
  shareSourceMaps();
  refuseEarlierFiles();
  const [tell, isSynchronous] = [watcherOfProcess(), hasSoundHooks()];
  if (tell) onInputs(tell);
  hookCommonJs(isSynchronous);
  if (!isSynchronous) return hookInThread(tell);
  stayOutermost("registerHooks", (it) => it({ resolve: synchronous(resolve), load: synchronous(load) }));
}

// `--require` also runs in the thread of the hooks, which alone has no parent to talk to.
const isHooksThread = !threads.isMainThread && !threads.parentPort;
if (!isHooksThread && !(IS_REGISTERED in process)) {
  Object.defineProperty(process, IS_REGISTERED, { value: true });
  register();
}
