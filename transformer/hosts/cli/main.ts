import fs from "node:fs";
import path from "node:path";
import { Command, CommanderError, Option } from "commander";
import { faultOf } from "../common/faults.js";
import { explain } from "./explain.js";
import { EXIT, type Flags } from "./flags.js";

type Run = (flags: Flags) => number | Promise<number>;

export async function main(argv: readonly string[]): Promise<number> {
  let code: number = EXIT.clean;
  const program = new Command("covary")
    .description("Sound variance, sealed hierarchies and type classes for TypeScript.")
    .version(ownVersion(), "-v, --version")
    .configureOutput({ outputError: (text, write) => write(`${text.trim().replace(/\n/g, " ")}\n`) })
    .enablePositionalOptions()
    .exitOverride();
  // Each command loads the compiler itself, so that `--help` is quick.
  const command = (name: string, about: string): Command =>
    program
      .command(name)
      .description(about)
      .option("-p, --project <path>", "a tsconfig.json, or the folder that holds one");
  const running = (load: () => Promise<Run>) => async (flags: Flags) => {
    try {
      code = await (await load())(flags);
    } catch (error) {
      code = (await import("./report.js")).reportFault(error, flags);
    }
  };
  const reporting = (name: string, about: string): Command =>
    command(name, about)
      .addOption(new Option("--format <format>", "how to print the results").choices(["text", "json"]).default("text"))
      .option("--pretty", "show errors in colour, with their source (the default on a terminal)")
      .option("--no-pretty", "show each error on one line");
  const caching = (name: string, about: string): Command =>
    reporting(name, about).option("--no-cache", "neither read nor write node_modules/.cache/covary");
  caching("generate", "write the generated files, then report covary's errors")
    .option("-w, --watch", "do so again after each change")
    .action(running(async () => (await import("./generate.js")).generate));
  caching("check", "report covary's errors and stale generated files; write nothing").action(
    running(async () => (await import("./generate.js")).check),
  );
  caching("build", "generate, type-check and emit, with rewrites")
    .option("-w, --watch", "do so again after each change")
    .action(running(async () => (await import("./build.js")).build));
  command("run", "check, rewrite and run a TypeScript file with Node")
    .argument("<file...>", "the file, after any options for Node and before its own arguments")
    .passThroughOptions()
    .allowUnknownOption()
    .action((args: string[], flags: Flags) =>
      running(async () => (await import("./run.js")).run.bind(undefined, args))(flags),
    );
  reporting("variance", "list each generic type with its sound variance").action(
    running(async () => (await import("./variance.js")).variance),
  );
  command("fix", "make the edits that let the signs stand and leave callers as they are")
    .option("--dry-run", "print them as a diff; write nothing")
    .action(running(async () => (await import("./fix.js")).fix));
  command("init", "set the project up for the compiler and bundler that it has").action(
    running(async () => (await import("./init.js")).init),
  );
  command("esbuild", "run the project's esbuild with covary's plugin")
    .argument("[flags...]", "esbuild's own entry points and flags")
    .allowUnknownOption()
    .action(
      async (args: string[], flags: Flags) => void (code = await (await import("./esbuild.js")).esbuild(args, flags)),
    );
  command("explain", "print an error's cause, a failing example and its fix")
    .argument("<name>", "a diagnostic's name or code")
    .action((name: string) => void (code = explain(name)));

  try {
    await program.parseAsync(argv);
    return code;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.clean : EXIT.usage;
    console.error(`error: ${faultOf(error).message}`);
    return EXIT.usage;
  }
}

function ownVersion(): string {
  const manifest = fs.readFileSync(path.join(__dirname, "../../../../../package.json"), "utf8");
  return (JSON.parse(manifest) as { version: string }).version;
}
