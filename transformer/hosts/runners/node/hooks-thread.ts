// The hooks for `import`, where Node runs them in a thread of their own.
import type { MessagePort } from "node:worker_threads";
import * as hooks from "./es-modules.js";
import { onInputs } from "./watching.js";

export function initialize(port: MessagePort | undefined): void {
  if (port) onInputs((names) => port.postMessage(names));
}

export const resolve = hooks.asynchronous(hooks.resolve);
export const load = hooks.asynchronous(hooks.load);
