// One line on a terminal, which the next one replaces.
import type { Workspace } from "../../pipeline/workspace.js";
import { relativeName } from "./problem.js";

/** Work that ends sooner shows nothing. */
const QUIET_MS = 300;
const FRAME_MS = 100;

let isShown = false;

/** The empty text clears the line. */
export function progress(text: string): void {
  if ((text === "" && !isShown) || !process.stderr.isTTY || process.env["TERM"] === "dumb") return;
  isShown = text !== "";
  process.stderr.write(`\r\x1b[K${text.slice(0, (process.stderr.columns || 80) - 1)}`);
}

export type Meter = (describe: () => string) => void;

/** For a `Workspace`. */
export function fileMeter(meter: Meter | undefined, configName: string): NonNullable<Workspace["onFile"]> {
  return (step, done, total) =>
    meter?.(() => `covary: ${step} ${relativeName(configName)}, file ${done + 1} of ${total}…`);
}

/** Gives the work a way to say what it is doing, as often as it likes. */
export function metered<Result>(work: (meter: Meter) => Result): Result {
  let [next, hasShown] = [performance.now() + QUIET_MS, false];
  try {
    return work((describe) => {
      if (performance.now() < next) return;
      [next, hasShown] = [performance.now() + FRAME_MS, true];
      progress(describe());
    });
  } finally {
    if (hasShown) progress("");
  }
}
