// Starts and stops a process that drives the native compiler.
import { fork, type ChildProcess } from "node:child_process";
import { InternalError } from "../../../core/diagnostics/internal-error.js";
import { relativeName } from "../../common/problem.js";
import type { Jobs, Reply } from "./jobs.js";

const ADVICE = "If `tsc` builds this project, please report it.";
const MOST_KEPT = 10_000;

type Input<Job extends keyof Jobs> = Parameters<Jobs[Job]>[0];

export class Driver {
  private readonly child: ChildProcess;
  private readonly waiting: ((reply: Reply) => void)[] = [];
  /** The compiler writes to the same pipe, so it is closed once both have ended. */
  private readonly closed: Promise<unknown>;
  private failure: string | undefined;
  /** Settles when the last call has left this process, which may then block. */
  sent: Promise<unknown> = Promise.resolve();

  constructor(
    entry: string,
    private readonly configName: string,
  ) {
    let printed = "";
    this.child = fork(entry, [configName], {
      execArgv: [],
      serialization: "advanced",
      stdio: ["ignore", "ignore", "pipe", "ipc"],
    });
    this.child.stderr?.on("data", (data: Buffer) => (printed = (printed + data.toString()).slice(0, MOST_KEPT)));
    this.child.on("message", (reply: Reply) => this.waiting.shift()?.(reply));
    this.child.on("error", (error) => (printed ||= error.message));
    this.closed = new Promise((resolve) => this.child.on("close", resolve)).then(() => {
      const failure = (this.failure = printed.trim() || "it ended with no answer, as when memory runs out");
      for (const it of this.waiting.splice(0)) it({ failure });
    });
  }

  /** Calls are answered in their order. */
  call<Job extends keyof Jobs>(job: Job, input: Input<Job>): ReturnType<Jobs[Job]> {
    const reply = new Promise<Reply>((resolve) => {
      if (this.failure !== undefined) return resolve({ failure: this.failure });
      this.waiting.push(resolve);
      this.sent = new Promise((done) => this.child.send({ job, input }, done));
    });
    const result = reply.then((it) => {
      if ("result" in it) return it.result;
      const cause = new Error(`TypeScript's native compiler stopped: ${it.failure}`);
      throw new InternalError(relativeName(this.configName), cause, ADVICE);
    });
    // Nobody waits for a call that was given up.
    result.catch(() => {});
    return result as ReturnType<Jobs[Job]>;
  }

  async stop(): Promise<void> {
    this.child.kill();
    await this.closed;
  }
}
