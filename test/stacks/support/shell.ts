// Runs a command line as a user's terminal would.
import { spawn } from "node:child_process";
import net from "node:net";
import path from "node:path";
import { stripVTControlCharacters } from "node:util";
import { expect, onTestFinished } from "vitest";
import { repository } from "../../support/paths.js";

const QUIET = {
  NO_COLOR: "1",
  DO_NOT_TRACK: "1",
  NEXT_TELEMETRY_DISABLED: "1",
  npm_config_update_notifier: "false",
  npm_config_audit: "false",
  npm_config_fund: "false",
};

/** Nothing of this test run, or of this repository's own tools, may show in a project. */
export function environment(bins = []) {
  const isOurs =
    /^(VITEST|TEST$|NODE_ENV$|NODE_PATH$|FORCE_COLOR$|INIT_CWD$|(MODE|DEV|PROD|SSR|BASE_URL)$|COVARY_STACKS$)/;
  const ofNpmRun = /^npm_(package|lifecycle|command|execpath|config_(local_prefix|user_agent))/;
  const inherited = Object.entries(process.env).filter(([name]) => !isOurs.test(name) && !ofNpmRun.test(name));
  const folders = process.env.PATH.split(path.delimiter).filter((it) => !it.startsWith(path.resolve(repository)));
  return { ...Object.fromEntries(inherited), ...QUIET, PATH: [...bins, ...folders].join(path.delimiter) };
}

/** In a process group of its own, so that `stop` also ends what the command has started. */
function launch(command, options) {
  const child = spawn(command, { ...options, shell: true, detached: true });
  const output = { stdout: "", text: "" };
  child.stdout.setEncoding("utf8").on("data", (data) => ((output.stdout += data), (output.text += data)));
  child.stderr.setEncoding("utf8").on("data", (data) => (output.text += data));
  const ended = new Promise((resolve) => child.on("close", resolve));
  const stop = async () => {
    try {
      process.kill(-child.pid, "SIGKILL");
    } catch {
      // It has already ended.
    }
    // A process that has left the group would keep these open.
    for (const it of [child.stdout, child.stderr]) it.destroy();
    await ended;
  };
  return { child, output, ended, stop };
}

export async function run(command, { input = "", limit = 600_000, ...options }) {
  const { child, output, ended, stop } = launch(command, options);
  child.stdin.on("error", () => {}).end(input);
  let isLate = false;
  const timer = setTimeout(() => ((isLate = true), stop()), limit);
  const status = await ended;
  clearTimeout(timer);
  if (isLate) throw new Error(`'${command}' did not end:\n${output.text}`);
  return { status, stdout: stripVTControlCharacters(output.stdout), text: stripVTControlCharacters(output.text) };
}

/** Runs until the test ends. `next` waits for output after what it last returned, and `text` is all of it. */
export function start(command, options) {
  const { output, stop } = launch(command, options);
  onTestFinished(stop);
  const text = () => stripVTControlCharacters(output.text);
  let read = 0;
  const next = async (pattern) => {
    await eventually(() => text().slice(read)).toMatch(pattern);
    const found = pattern.exec(text().slice(read));
    return text().slice(read, (read += found.index + found[0].length));
  };
  return { next, text, stop };
}

/** `expect.poll`, with time enough for a busy machine. */
export function eventually(look) {
  return expect.poll(look, { timeout: 180_000, interval: 100 });
}

export async function freePort() {
  const server = net.createServer();
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}
