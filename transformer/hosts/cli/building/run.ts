// What the two ways to build a project take and give.
import type { Problem } from "../../common/problem.js";
import type { Settings, Upstream } from "./jobs.js";
import type { Memory } from "./memory.js";
import type { Reads } from "./reads.js";

export interface Run {
  readonly memory: Memory;
  /** The file of driver-main.ts. */
  readonly driverEntry: string;
  /** The projects before this one. */
  readonly built: readonly Built[];
}

export interface Built {
  readonly settings: Settings;
  readonly errors: readonly Problem[];
  /** All of them, and not written yet. */
  readonly outputs: ReadonlyMap<string, string>;
  readonly reads: Reads;
  /** The configs of other projects whose sources it imports. */
  readonly linked: readonly string[];
  /** Only from the native compiler. */
  readonly asUpstream?: Upstream;
}
