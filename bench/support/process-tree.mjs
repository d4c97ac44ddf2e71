// The time and the peak memory of a command with all its child processes. A native compiler is one of those.
import { execFileSync, spawn } from "node:child_process";
import fs from "node:fs";
import { clearInterval, setInterval } from "node:timers";

const HAS_PROC = fs.existsSync(`/proc/${process.pid}/task/${process.pid}/children`);
const INTERVAL_MS = HAS_PROC ? 20 : 200;

function kilobytesByProc(pid) {
  try {
    const own = Number(/^VmRSS:\s*(\d+)/m.exec(fs.readFileSync(`/proc/${pid}/status`, "utf8"))?.[1] ?? 0);
    const children = fs
      .readdirSync(`/proc/${pid}/task`)
      .flatMap((it) => fs.readFileSync(`/proc/${pid}/task/${it}/children`, "utf8").match(/\d+/g) ?? []);
    return children.reduce((sum, it) => sum + kilobytesByProc(it), own);
  } catch {
    // It has just ended.
    return 0;
  }
}

function kilobytesByPs(root) {
  const lines = execFileSync("ps", ["-A", "-o", "pid=,ppid=,rss="], { encoding: "utf8" }).trim().split("\n");
  const all = lines.map((it) => it.trim().split(/\s+/).map(Number));
  const tree = all.filter(([pid]) => pid === root);
  for (const [above] of tree) tree.push(...all.filter(([, parent]) => parent === above));
  return tree.reduce((sum, [, , kb]) => sum + kb, 0);
}

/** Runs Node, and samples the resident memory of its tree of processes while it does. */
export async function treeCost(folder, args) {
  const started = performance.now();
  const child = spawn(process.execPath, args, { cwd: folder, stdio: ["ignore", "pipe", "pipe"] });
  let [kb, output] = [0, ""];
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (it) => (output += it));
  const sample = () => (kb = Math.max(kb, (HAS_PROC ? kilobytesByProc : kilobytesByPs)(child.pid)));
  const timer = setInterval(sample, INTERVAL_MS);
  const status = await new Promise((done) => child.once("error", done).once("close", done));
  const ms = performance.now() - started;
  clearInterval(timer);
  if (status !== 0) throw new Error(`${args.join(" ")} failed:\n${output.slice(0, 4000)}`);
  return { ms, kb };
}
