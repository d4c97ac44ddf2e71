// `covary run`: Node with `covary/register`.
import { spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { UsageError } from "../../pipeline/options.js";
import { findConfig } from "../common/config.js";
import { EXIT, type Flags } from "./flags.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGUSR2"] as const;
/** The keyboard sends these to every process in the foreground. */
const FROM_KEYBOARD: readonly string[] = ["SIGINT", "SIGQUIT"];
const ENDINGS = ["", ".ts", ".tsx"];

/** `args` are Node's: its options, the file, and the file's own arguments. */
export function run(args: readonly string[], { project }: Flags): Promise<number> {
  const [file = ""] = args;
  const stem = file.replace(/\.([cm]?)js$/, ".$1ts");
  const found = file.startsWith("-") ? file : [file, ...ENDINGS.map((it) => stem + it)].find((it) => fs.existsSync(it));
  if (found === undefined) throw new UsageError(`Cannot find ${file}.`);
  const register = pathToFileURL(path.join(__dirname, "../runners/register.js")).href;
  const env = {
    ...process.env,
    ...(project !== undefined && { COVARY_PROJECT: findConfig(project) }),
    // Here it also reaches a Node that the program starts by name.
    NODE_OPTIONS: `--import=${register} ${process.env["NODE_OPTIONS"] ?? ""}`.trimEnd(),
  };
  const child = spawn(process.execPath, [found, ...args.slice(1)], {
    env,
    stdio: ["inherit", "inherit", "inherit", ...(process.send ? ["ipc" as const] : [])],
  });
  if (process.send) {
    process.on("message", (it: object) => child.connected && child.send(it));
    process.on("disconnect", () => child.connected && child.disconnect());
    child.on("message", (it) => process.connected && process.send?.(it));
  }
  const pass = (signal: NodeJS.Signals): void => {
    if (!FROM_KEYBOARD.includes(signal) || !isInForeground()) child.kill(signal);
  };
  for (const it of SIGNALS) process.on(it, pass);
  return new Promise((resolve, reject) => {
    child.on("error", reject).on("exit", (code, signal) => {
      for (const it of SIGNALS) process.off(it, pass);
      if (process.connected) process.disconnect();
      if (signal) process.kill(process.pid, signal);
      resolve(code ?? EXIT.errors);
    });
  });
}

/** Then the program has had the signal already, and may take a second one for impatience. */
function isInForeground(): boolean {
  try {
    const [, , group, , , foreground] = (fs.readFileSync("/proc/self/stat", "utf8").split(") ").pop() ?? "").split(" ");
    return group === foreground;
  } catch {
    return process.stdin.isTTY;
  }
}
