// The commands in a script of package.json, each with its place, and without what only launches it.
import path from "node:path";
import type * as Shell from "unbash" with { "resolution-mode": "import" };

export type ParseShell = typeof Shell.parse;

export interface Span {
  readonly pos: number;
  readonly end: number;
}

export interface Word extends Span {
  /** Without its quotes. */
  readonly value: string;
  readonly text: string;
}

/** Its span has what launches it, such as `A=1 npx`. */
export interface Command extends Span {
  readonly script: string;
  /** Such as `tsc`, also for `npx tsc` and `./node_modules/.bin/tsc`. */
  readonly program: string;
  readonly name: Word;
  readonly args: readonly Word[];
  /** Where it runs, which a `cd` before it changes. */
  readonly folder: string;
  /** After `|` or `||`, where `a && b` in its place needs parentheses. */
  readonly bindsTightly: boolean;
}

/** Each runs the command that follows. The list has those of its options that take a value. */
const LAUNCHERS = new Map<string, readonly string[]>([
  ...["npx", "bunx", "bun x", "npm exec"].map((it) => [it, ["-p", "--package"]] as const),
  ...["pnpm exec", "yarn exec", "yarn run", "pnpm", "yarn", "cross-env", "env", "time"].map((it) => [it, []] as const),
  ["xargs", ["-n", "-P", "-I", "-L"]],
  ["dotenv", ["-e", "-v", "-c"]],
  ["dotenvx run", ["-f", "-e", "--env-file", "--env"]],
  ["env-cmd", ["-f", "-e", "-r", "--file"]],
  ...["c8", "nyc"].map(
    (it) => [it, ["-r", "--reporter", "-o", "-n", "--include", "-x", "--exclude", "--src", "--lines"]] as const,
  ),
]);
/** Each takes command lines as arguments: all of them, or the one after these options. */
const NESTING = new Map<string, readonly string[]>([
  ...["concurrently", "conc", "cross-env-shell"].map((it) => [it, []] as const),
  ...["sh", "bash", "chokidar"].map((it) => [it, ["-c"]] as const),
  ["nodemon", ["-x", "--exec"]],
  ["tsc-watch", ["--onSuccess", "--onFirstSuccess"]],
]);

/** What pnpm and Yarn do themselves. After an option such as `--filter x`, a command may well run in another package. */
const OWN_COMMAND = /^(-|(run|install|add|dlx|pack|publish|workspaces?)$)/;

const programOf = (word: Word | undefined): string => path.basename(word?.value ?? "").replace(/\.(cmd|exe)$/, "");

/** `scripts` are the names that `pnpm x` and `yarn x` take for a script. A script that does not parse has none. */
export function commandsOf(
  parse: ParseShell,
  given: { script: string; text: string; folder: string; scripts: readonly string[] },
): Command[] {
  const found: Command[] = [];
  let { folder } = given;

  const add = (words: readonly Word[], span: Span, bindsTightly: boolean): void => {
    const [name, ...args] = launched(words, given.scripts);
    if (!name) return;
    const program = programOf(name);
    if (program === "cd") folder = path.resolve(folder, args[0]?.value ?? ".");
    found.push({ ...span, script: given.script, program, name, args, folder, bindsTightly });
    const options = NESTING.get(program);
    for (const [at, it] of options ? args.entries() : []) {
      const before = args[at - 1]?.value ?? "";
      const isLine = options?.length
        ? options.includes(before)
        : !/^-/.test(it.value) && !/^-[ncp]$|^--(names|prefix\S*)$/.test(before);
      if (isLine && it.text.slice(1, -1) === it.value) read(it.value, it.pos + 1);
      // Without quotes there is no room for a second command, so only its words can be edited.
      else if (isLine && options?.length && it.text === it.value)
        add(args.slice(at), { pos: span.pos, end: span.end }, bindsTightly);
    }
  };

  const read = (text: string, offset: number): void => {
    const moved = ({ pos, end }: Span): Span => ({ pos: pos + offset, end: end + offset });
    const visit = (node: Shell.SyntaxNode, bindsTightly = false): void => {
      const outside = folder;
      if (node.type === "Statement") visit(node.command);
      else if (node.type === "CompoundList") for (const it of node.commands) visit(it);
      else if (node.type === "AndOr") node.commands.forEach((it, at) => visit(it, node.operators[at - 1] === "||"));
      else if (node.type === "Pipeline") node.commands.forEach((it, at) => visit(it, bindsTightly || at > 0));
      else if (node.type === "Subshell" || node.type === "BraceGroup") visit(node.body);
      else if (node.type === "Command" && node.name) {
        const words = [node.name, ...node.suffix.filter((it) => it.type === "Word")];
        add(
          words.map((it) => ({ ...moved(it), value: it.value, text: it.text })),
          moved(node),
          bindsTightly,
        );
      }
      if (node.type === "Subshell") folder = outside;
    };
    const [{ commands, errors = [] }, outside] = [parse(text), folder];
    for (const it of errors.length > 0 ? [] : commands) visit(it);
    folder = outside;
  };

  read(given.text, 0);
  return found;
}

function launched(words: readonly Word[], scripts: readonly string[]): readonly Word[] {
  const [first, second] = [programOf(words[0]), words[1]?.value ?? ""];
  const pair = LAUNCHERS.get(`${first} ${second}`);
  const valued = pair ?? LAUNCHERS.get(first);
  if (!valued) return words;
  let at = pair ? 2 : 1;
  const dashes = words.findIndex((it) => it.value === "--");
  if (dashes >= at && first.startsWith("dotenv")) at = dashes;
  while (/^-|^\w+=/.test(words[at]?.value ?? "")) at += valued.includes(words[at]?.value ?? "") ? 2 : 1;
  const mayRunScript = (first === "pnpm" || first === "yarn") && second !== "exec";
  if (mayRunScript && (scripts.includes(words[at]?.value ?? "") || (!pair && OWN_COMMAND.test(second)))) return words;
  return at < words.length ? launched(words.slice(at), scripts) : words;
}

/** The values of an option, written as `--name value` or `--name=value`. */
export function valuesOf({ args }: Command, ...names: string[]): string[] {
  return args.flatMap(({ value }, at) => {
    if (names.includes(value)) return args[at + 1]?.value.startsWith("-") ? [] : (args[at + 1]?.value ?? []);
    const name = names.find((it) => value.startsWith(`${it}=`));
    return name === undefined ? [] : value.slice(name.length + 1);
  });
}

export function hasFlag({ args }: Command, ...names: string[]): boolean {
  return args.some(({ value }) => names.includes(value.split("=")[0] ?? ""));
}
