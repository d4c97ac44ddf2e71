// `tsc` becomes `tspc` or `covary build` where it emits JavaScript, and else runs after `covary generate`.
import path from "node:path";
import type ts from "typescript";
import { UsageError } from "../../../../pipeline/options.js";
import { compiler } from "../../../common/bundled-compiler.js";
import { findConfig, installedMajor, loadConfigs, type Config } from "../../../common/config.js";
import { relativeName } from "../../../common/problem.js";
import { hasFlag, type Command, type Word } from "../commands.js";
import type { Recipe, Setup, TextEdit } from "../setup.js";
import { NO_REWRITE } from "./other-compilers.js";
import { configForFlags } from "./tsc-flags.js";

const COMPILES_NOTHING = ["--clean", "--init", "--version", "-v", "--help", "-h", "--showConfig", "--dry"];
/** They change what `tsc` prints or skips, and not its output. */
const NEEDLESS = /^(-b|--build|-w|--watch|--verbose|-f|--force|-i|--incremental|--preserveWatchOutput|--pretty)$/;

export interface Invocation {
  readonly projects: readonly Word[];
  /** The options that `covary build` would have to find in a tsconfig, and any files. */
  readonly others: readonly Word[];
}

export function invocationOf(command: Command): Invocation {
  const isBuild = hasFlag(command, "-b", "--build");
  const [projects, others] = [new Array<Word>(), new Array<Word>()];
  for (const [at, it] of command.args.entries()) {
    const before = command.args[at - 1]?.value ?? "";
    const isSwitch = /^(true|false)$/.test(it.value);
    if (/^(-p|--project)$/.test(it.value) || NEEDLESS.test(it.value) || (isSwitch && NEEDLESS.test(before))) continue;
    const isProject = /^(-p|--project)$/.test(before) || (isBuild && !it.value.startsWith("-") && !isSwitch);
    (isProject ? projects : others).push(it);
  }
  return { projects, others };
}

/** The tsconfigs that a command compiles. One that is not there yet, or is broken, is left out. */
export function configsOf(command: Command): { name: string; configs: Config[] }[] {
  const named = invocationOf(command).projects.map((it) => path.resolve(command.folder, it.value));
  return (named.length > 0 ? named : [undefined]).flatMap((it) => {
    try {
      const name = findConfig(it, command.folder);
      return { name, configs: loadConfigs(name, true) };
    } catch (error) {
      if (error instanceof UsageError) return [];
      throw error;
    }
  });
}

export function emitsScripts({ noEmit, emitDeclarationOnly }: ts.CompilerOptions): boolean {
  return !noEmit && !emitDeclarationOnly;
}

export const tsc: Recipe = (setup) => {
  const isPatched =
    (installedMajor(setup.configName) ?? 7) < 7 && (setup.has("ts-patch") || !!setup.versionOf("ts-patch"));
  setup.editCommands(["tsc", "tsgo"], (command) => {
    if (hasFlag(command, ...COMPILES_NOTHING)) return [];
    return isPatched && command.program === "tsc" ? [{ ...command.name, text: "tspc" }] : unpatched(setup, command);
  });
  // Node's own flags stand in the way of another program.
  setup.editCommands(["node"], (command) => {
    if (!command.args.some((it) => /(typescript\/(bin|lib)|\.bin)\/tsc(\.js)?$/.test(it.value))) return [];
    setup.draft.leave(
      `The script "${command.script}" runs tsc by its path, which ${NO_REWRITE}. Run 'covary build' in its place, with Node's flags in NODE_OPTIONS.`,
    );
    return setup.before(command, "covary generate");
  });
};

function unpatched(setup: Setup, command: Command): TextEdit[] {
  const { projects, others } = invocationOf(command);
  const flags = compiler.parseCommandLine(others.map((it) => it.value));
  const targets = configsOf(command);
  const configs = targets.flatMap((it) => it.configs);
  const emits = (configs.length > 0 ? configs.map((it) => it.parsed.options) : [{}]).some((it) =>
    emitsScripts({ ...it, ...flags.options }),
  );
  const watches = hasFlag(command, "-w", "--watch");
  let named = projects.length > 0 ? projects.map((it) => ` -p ${it.text}`) : [""];
  // In this idiom `tsc` is there for its errors.
  const isBeforeVite = setup.commands("vite").some((it) => it.script === command.script && it.pos > command.pos);
  const isAlone = named.length === 1 || (!watches && !command.bindsTightly);
  const replaces = isAlone && (watches || (emits && !isBeforeVite));
  const base = configs.find((it) => path.resolve(it.fileName) === path.resolve(targets[0]?.name ?? ""));
  const mayMove = replaces && others.length > 0 && named.length === 1 && !hasFlag(command, "-b", "--build");
  const holder = mayMove && base ? configForFlags(setup.draft, command, base, others) : undefined;
  if (holder !== undefined) named = [` -p ${holder}`];
  if (replaces && (others.length === 0 || holder !== undefined)) {
    const text = named.map((it) => `covary build${it}${watches ? " --watch" : ""}`).join(" && ");
    return [{ pos: command.name.pos, end: (command.args.at(-1) ?? command.name).end, text }];
  }
  const line = [command.name, ...command.args].map((it) => it.text).join(" ");
  const place = `'${line}' in the script "${command.script}" of ${relativeName(setup.manifestName)}`;
  const moved = others.length > 0 ? `Move ${others.map((it) => it.text).join(" ")} to a tsconfig, and run` : "Run";
  if (emits)
    setup.draft.leave(`${place} ${NO_REWRITE}. ${moved} 'covary build' in its place, if you use its JavaScript.`);
  else if (watches)
    setup.draft.leave(
      `${place} sees covary's errors only at its start. Keep 'covary generate --watch' running beside it.`,
    );
  return named.flatMap((it) => setup.before(command, `covary generate${it}`));
}
