// `covary build` takes its options from a tsconfig alone, so those of a `tsc` command get one of their own.
import path from "node:path";
import { compiler } from "../../../common/bundled-compiler.js";
import type { Config } from "../../../common/config.js";
import type { Command, Word } from "../commands.js";
import type { Draft } from "../draft.js";

const IS_PATH = /(Dir|Dirs|File|Roots|baseUrl)$/;

const between = (folder: string, name: string): string => path.relative(folder, name).split(path.sep).join("/") || ".";

/** As a tsconfig in `folder` spells them. `undefined` if a word is a file, or holds a variable. */
function optionsOf(words: readonly Word[], command: Command, folder: string): Record<string, unknown> | undefined {
  const found: Record<string, unknown> = {};
  for (let at = 0; at < words.length; at++) {
    const [flag = "", next] = [words[at]?.value, words[at + 1]?.value];
    const text = next === undefined || next.startsWith("-") ? undefined : (at++, next);
    const { options, fileNames, errors } = compiler.parseCommandLine(text === undefined ? [flag] : [flag, text]);
    const [name, parsed] = Object.entries(options)[0] ?? [];
    if (name === undefined || fileNames.length + errors.length > 0 || /[$`%]/.test(text ?? "")) return undefined;
    const spelled = (it: string): string =>
      IS_PATH.test(name) ? between(folder, path.resolve(command.folder, it)) : it;
    const isPlain = typeof parsed === "boolean" || text === undefined || /^\d+$/.test(text);
    found[name] = isPlain ? parsed : Array.isArray(parsed) ? text.split(",").map(spelled) : spelled(text);
  }
  return found;
}

/** Adds a tsconfig that extends `base` with these flags, and gives its name as the command has to write it. */
export function configForFlags(
  draft: Draft,
  command: Command,
  base: Config,
  flags: readonly Word[],
): string | undefined {
  const folder = path.dirname(base.fileName);
  const compilerOptions = optionsOf(flags, command, folder);
  if (!compilerOptions) return undefined;
  const { references } = draft.json(base.fileName) as { references?: unknown };
  // Without a list of its own, a config leaves out only its own output.
  const { files, include, exclude } = base.parsed.raw as Record<string, unknown>;
  const outputs = [
    base.parsed.options.outDir && between(folder, base.parsed.options.outDir),
    compilerOptions["outDir"],
  ];
  const rest = {
    references,
    ...(!files && !include && !exclude && { exclude: [...new Set(outputs.filter(Boolean))] }),
  };
  const text = JSON.stringify({ extends: `./${path.basename(base.fileName)}`, compilerOptions, ...rest }, undefined, 2);
  const stem = path.join(folder, `tsconfig.${command.script.replace(/\W+/g, "-")}`);
  let name = `${stem}.json`;
  for (let count = 2; draft.exists(name); count++) name = `${stem}-${count}.json`;
  draft.change(name, `${text}\n`, `holds what the script "${command.script}" gave tsc as flags`);
  return between(command.folder, name);
}
