// Lets one process analyse while the others wait. It only saves work: two at once would both be right.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { remove } from "./store.js";
import { statsOf } from "./tree.js";

const POLL_MS = 25;
/** A holder touches its lock as it works. One that has not for this long is stopped, or died out of our sight. */
const SILENCE_MS = 10_000;
const TOUCH_MS = 500;
/** Holders that fail, or leave nothing that we can use, would otherwise make everyone take turns. */
const MAX_WAITS = 3;

export interface Lock {
  /** Says that the work goes on. */
  touch(): void;
  release(): void;
}

export const NO_LOCK: Lock = { touch() {}, release() {} };

interface Job<Value> {
  find(): Value | undefined;
  /** It has to leave the value where `find` looks. */
  make(touch: () => void): Value;
  whileWaiting(): void;
}

/** What another process has made, or is making, and else our own. */
export function findOrMake<Value>(name: string, { find, make, whileWaiting }: Job<Value>): Value {
  for (let waits = 0; ; waits++) {
    const found = find();
    if (found !== undefined) return found;
    const lock = waits === MAX_WAITS ? NO_LOCK : tryLock(name);
    try {
      // A holder may have finished since we looked.
      if (lock) return find() ?? make(lock.touch);
    } finally {
      lock?.release();
    }
    waitFor(name, whileWaiting);
  }
}

/** `undefined` if another process holds it. Where none can be made, nobody waits. */
export function tryLock(name: string): Lock | undefined {
  const holder = JSON.stringify({ pid: process.pid, machine: machine(), token: Math.random() });
  try {
    fs.mkdirSync(path.dirname(name), { recursive: true });
  } catch {
    return NO_LOCK;
  }
  try {
    fs.writeFileSync(name, holder, { flag: "wx" });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EEXIST") return undefined;
    // A full disk leaves an empty file.
    if (holderOf(name) === "") remove(name);
    return NO_LOCK;
  }
  let touched = performance.now();
  return {
    touch() {
      if (performance.now() - touched < TOUCH_MS) return;
      touched = performance.now();
      try {
        fs.utimesSync(name, new Date(), new Date());
      } catch {
        // Someone has cleared the cache.
      }
    },
    release: () => void (holderOf(name) === holder && remove(name)),
  };
}

/** Returns once the present holder has finished or been given up on. */
export function waitFor(name: string, whileWaiting: () => void): void {
  const pause = new Int32Array(new SharedArrayBuffer(4));
  let [holder, touched, heard] = [holderOf(name), NaN, performance.now()];
  for (;;) {
    const [stats, now] = [statsOf(name), holderOf(name)];
    // A new lock is empty for a moment.
    if (holder === "") holder = now;
    if (stats && now !== holder) return;
    if (stats && stats.mtimeMs !== touched) [touched, heard] = [stats.mtimeMs, performance.now()];
    // By both clocks, since that of the file system may be ahead of ours.
    const silence = Math.max(performance.now() - heard, Date.now() - touched);
    if (!stats) return;
    if (!stats.isFile() || silence > (holder === "" ? TOUCH_MS : SILENCE_MS) || isDead(holder ?? ""))
      return void remove(name);
    whileWaiting();
    Atomics.wait(pause, 0, 0, POLL_MS);
  }
}

function holderOf(name: string): string | undefined {
  try {
    return statsOf(name)?.isFile() ? fs.readFileSync(name, "utf8") : undefined;
  } catch {
    return undefined;
  }
}

/** Where a process's number means the same. Containers may share the host's name. */
function machine(): string {
  try {
    return `${os.hostname()} ${fs.readlinkSync("/proc/self/ns/pid")}`;
  } catch {
    return os.hostname();
  }
}

function isDead(holder: string): boolean {
  if (holder === "") return false;
  try {
    const { pid, machine: where } = JSON.parse(holder) as { pid: number; machine: string };
    if (!(pid > 0)) return true;
    return where === machine() && !isRunning(pid);
  } catch {
    return true;
  }
}

export function isRunning(pid: number): boolean {
  try {
    // This sends nothing, and throws if there is no such process.
    process.kill(pid, 0);
    // A killed process keeps its number until its parent has asked for its exit code.
    return process.platform !== "linux" || !/\) Z [^)]*$/.test(holderOf(`/proc/${pid}/stat`) ?? "");
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}
