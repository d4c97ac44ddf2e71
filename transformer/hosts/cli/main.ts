import fs from "node:fs";
import path from "node:path";
import { Command, CommanderError, Option } from "commander";
import { InternalError } from "../../pipeline/internal-error.js";
import { UsageError } from "../../pipeline/options.js";
import { EXIT, type Flags } from "./flags.js";

type Run = (flags: Flags) => number | Promise<number>;

export async function main(argv: readonly string[]): Promise<number> {
  let code: number = EXIT.clean;
  const program = new Command("covary")
    .description("Sound variance, sealed hierarchies and type classes for TypeScript.")
    .version(ownVersion(), "-v, --version")
    .configureOutput({ outputError: (text, write) => write(`${text.trim().replace(/\n/g, " ")}\n`) })
    .exitOverride();
  // Each command loads the compiler itself, so that `--help` is quick.
  const command = (name: string, about: string, load: () => Promise<Run>): Command =>
    program
      .command(name)
      .description(about)
      .option("-p, --project <path>", "a tsconfig.json, or the folder that holds one")
      .addOption(new Option("--format <format>", "how to print the results").choices(["text", "json"]).default("text"))
      .option("--pretty", "show errors in colour, with their source (the default on a terminal)")
      .option("--no-pretty", "show each error on one line")
      .action(async (flags: Flags) => void (code = await (await load())(flags)));
  command(
    "generate",
    "write the generated files, then report covary's errors",
    async () => (await import("./generate.js")).generate,
  );
  command(
    "check",
    "report covary's errors and stale generated files; write nothing",
    async () => (await import("./generate.js")).check,
  );
  command(
    "variance",
    "list each generic type with its sound variance",
    async () => (await import("./variance.js")).variance,
  );

  try {
    await program.parseAsync(argv);
    return code;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.clean : EXIT.usage;
    const known =
      error instanceof UsageError || error instanceof InternalError ? error : new InternalError("this project", error);
    console.error(`error: ${known.message}`);
    if (process.env["COVARY_DEBUG"]) console.error(known.cause);
    return EXIT.usage;
  }
}

function ownVersion(): string {
  const manifest = fs.readFileSync(path.join(__dirname, "../../../../../package.json"), "utf8");
  return (JSON.parse(manifest) as { version: string }).version;
}
