// Commands that run TypeScript on Node get `covary/register`.
import path from "node:path";
import type { Command, Word } from "../commands.js";
import { insert, type Recipe, type Setup, type TextEdit } from "../setup.js";

export const REGISTER = "covary/register";
/** A file or glob of TypeScript. */
export const TYPESCRIPT = /[.{,](\[cm\]\??)?[cm]?tsx?(\?\(x\))?(,[\w,]*)?\}?$/;
/** A module that teaches Node to load TypeScript. */
export const RUNNER = /^(\.\/node_modules\/)?(tsx|ts-node|esbuild-register|@swc-node|@swc\/register|jiti|tsm)(\/|$)/;

/** An argument that names JavaScript, or the folder of a build. */
const BUILT = /^[^-].*\.[cm]?js"?\)?$|^(\.\/)?(dist|build|out)(\/|$)/;
const TS_NODE = /^(ts-node(-(esm|cwd|script|transpile-only|dev))?|tsnd)$/;
const PRELOADING = /^(-r|--require|--import|--loader|--experimental-loader)(=|$)/;
/** They load what they run by their own means, or have a recipe of their own. */
const OTHERS = ["bun", "deno", "mocha", "_mocha", "ts-mocha", "covary"];
const NODE_OPTIONS = /\bNODE_OPTIONS=(?:(["'])(.*?)\1|(\S+))/;

export const node: Recipe = (setup) => {
  setup.editCommands([], (command) => editsFor(setup, command, String(setup.manifest.scripts?.[command.script])));
  for (const [fileName, keys] of nodemonConfigs(setup)) editNodemonConfig(setup, fileName, keys);
  for (const it of setup.commands()) {
    const line = String(setup.manifest.scripts?.[it.script]).slice(it.pos, it.end);
    if (it.program === "nodemon" || line.includes(REGISTER)) setup.known.add(it.program);
    if (/^(ts-node-dev|tsnd)$/.test(it.program))
      setup.draft.leave(
        `'${it.program}' does not restart for a file that holds only types, on which errors and rewrites can depend. 'covary run --watch' does.`,
      );
    if (TYPESCRIPT.test(it.program))
      setup.draft.leave(
        `The script "${it.script}" runs ${it.name.value} by its first line. Put 'covary run' before it.`,
      );
  }
};

/** The word that asks for a runner, such as `--import` in `--import tsx`. */
function runnerFlagOf({ args }: Command): Word | undefined {
  const valueAt = (at: number): string => args[at]?.value.split("=")[1] ?? args[at + 1]?.value ?? "";
  return args.find((it, at) => PRELOADING.test(it.value) && RUNNER.test(valueAt(at)));
}

function editsFor(setup: Setup, command: Command, line: string): TextEdit[] {
  const { program, name, args } = command;
  const launch = line.slice(command.pos, name.pos);
  const isDone = args.some((it) => it.value.endsWith(REGISTER)) || launch.includes(REGISTER);
  if (isDone || OTHERS.includes(program)) return [];
  const after = (word: Word, flag: string): TextEdit[] => [insert(word.end, ` ${flag} ${REGISTER}`)];
  if (program === "tsx") return after(args[0]?.value === "watch" ? args[0] : name, "--import");
  if (TS_NODE.test(program)) return after(name, "-r");
  if (program === "nodemon") return runsByNodemon(setup, command) ? after(name, "-r") : [];
  if (program === "node" && runsTypeScript(command)) return after(name, "--import");
  const flag = runnerFlagOf(command);
  // In the user's own spelling, since some programs take only one.
  const gap = flag?.value.includes("=") ? "=" : " ";
  if (flag) return [insert(flag.pos, `${flag.value.startsWith("--") ? "--require" : "-r"}${gap}${REGISTER} `)];
  const options = NODE_OPTIONS.exec(launch);
  const [whole = "", quote = '"', quoted, bare] = options ?? [];
  const value = quoted ?? bare ?? "";
  if (!options || !value.split(/[\s=]/).some((it) => RUNNER.test(it) || it.endsWith("-types"))) return [];
  const pos = command.pos + options.index;
  // Inside another command's quotes, the other kind is needed.
  const mark = bare !== undefined && line[command.pos - 1] === '"' ? "'" : quote;
  return [{ pos, end: pos + whole.length, text: `NODE_OPTIONS=${mark}--import ${REGISTER} ${value}${mark}` }];
}

function runsTypeScript(command: Command): boolean {
  const values = command.args.map((it) => it.value);
  if (runnerFlagOf(command) || values.some((it) => /^--experimental-(strip|transform)-types$/.test(it))) return true;
  const isBuilt = (it: string, at: number): boolean =>
    BUILT.test(it) && !/^(-r|--(require|import|loader|test-reporter))$/.test(values[at - 1] ?? "");
  // A folder, a bare glob or no name at all may well lead to TypeScript.
  if (values.includes("--test")) return values.some((it) => TYPESCRIPT.test(it)) || !values.some(isBuilt);
  // What follows a file of JavaScript is that program's own business.
  const first = values.find((it, at) => {
    const isPreload = PRELOADING.test(it) || PRELOADING.test(values[at - 1] ?? "");
    return TYPESCRIPT.test(it) || (!isPreload && /\.[cm]?js$|node_modules\//.test(it));
  });
  return first !== undefined && TYPESCRIPT.test(first);
}

/** With no command of the user's, nodemon hands a TypeScript file to ts-node, along with the options that it does not know. */
function runsByNodemon(setup: Setup, command: Command): boolean {
  const hasExec = (it: NodemonConfig | undefined): boolean => (it?.exec ?? it?.execMap?.["ts"]) !== undefined;
  if (command.args.some((it) => /^(-x|--exec)$/.test(it.value))) return false;
  if (nodemonConfigs(setup).some(([fileName, keys]) => hasExec(configAt(setup, fileName, keys)))) return false;
  const isValue = (at: number): boolean => /^(-[wie]|--(watch|ignore|ext))$/.test(command.args[at - 1]?.value ?? "");
  const files = command.args.filter((it, at) => !it.value.startsWith("-") && !isValue(at)).map((it) => it.value);
  return (files.length > 0 ? files : [String(setup.manifest["main"])]).some((it) => TYPESCRIPT.test(it));
}

interface NodemonConfig {
  readonly exec?: unknown;
  readonly execMap?: Record<string, unknown>;
}

function nodemonConfigs(setup: Setup): [fileName: string, keys: string[]][] {
  const files = setup.configFiles(/^nodemon([.-][\w-]+)*\.json$/, ["nodemon"], ["--config"]);
  return [...files.map((it): [string, string[]] => [it, []]), [setup.manifestName, ["nodemonConfig"]]];
}

function configAt(setup: Setup, fileName: string, [key]: readonly string[]): NodemonConfig | undefined {
  const json = setup.draft.json(fileName) as (NodemonConfig & Record<string, NodemonConfig>) | undefined;
  return key === undefined ? json : json?.[key];
}

function editNodemonConfig(setup: Setup, fileName: string, keys: string[]): void {
  const config = configAt(setup, fileName, keys);
  const lines: [string[], unknown][] = [
    [["exec"], config?.exec],
    ...["ts", "tsx", "mts", "cts"].map((it): [string[], unknown] => [["execMap", it], config?.execMap?.[it]]),
  ];
  for (const [place, line] of lines) {
    if (typeof line !== "string") continue;
    // nodemon adds the file.
    const whole = place.length > 1 ? `${line} file.ts` : line;
    const edits = setup.commandsIn(whole, path.dirname(fileName)).flatMap((it) => editsFor(setup, it, whole));
    const text = edits.reduceRight((all, it) => all.slice(0, it.pos) + it.text + all.slice(it.end), line);
    if (text !== line) setup.draft.set(fileName, [...keys, ...place], text, `nodemon now runs '${text}'`);
  }
}
