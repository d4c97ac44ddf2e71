// `covary init`.
import fs from "node:fs";
import path from "node:path";
import { applyEdits, modify, parse } from "jsonc-parser";
import { pluginEntry } from "../../pipeline/options.js";
import { compiler } from "../common/bundled-compiler.js";
import { findConfig, installedMajor, loadConfigs } from "../common/config.js";
import { applyChanges } from "../common/disk.js";
import { BUNDLERS, withPlugin } from "./bundler-config.js";
import { EXIT, type Flags } from "./flags.js";
import { relativeName } from "./report.js";
import { sealedTagNotice } from "./sealed-tags.js";

const ENTRY = { name: "covary/editor", transform: "covary/transformer", transformProgram: true };

const NO_REWRITE = "does not fill in summon(), using() or is()";
/** Tools that compile TypeScript themselves, and load no plugin of covary's. */
const RUNNERS = /(?<![\w./-])(tsx|ts-node|jest|swc|babel)(?![\w.-])/g;

interface Manifest {
  readonly scripts?: Record<string, unknown>;
  readonly dependencies?: object;
  readonly devDependencies?: object;
}

class Setup {
  readonly texts = new Map<string, string>();
  readonly done: string[] = [];
  readonly left: string[] = [];

  read(fileName: string): string {
    return this.texts.get(fileName) ?? compiler.sys.readFile(fileName) ?? "";
  }

  change(fileName: string, text: string, what: string): void {
    this.texts.set(fileName, text);
    this.done.push(`${relativeName(fileName)}: ${what}`);
  }

  /** Keeps the comments, indentation and line ends. */
  set(fileName: string, keys: (string | number)[], value: unknown, what: string): void {
    const text = this.read(fileName);
    const margin = /^[ \t]+(?=["/])/m.exec(text)?.[0] ?? "  ";
    const formattingOptions = {
      insertSpaces: !margin.includes("\t"),
      tabSize: margin.length,
      eol: text.includes("\r\n") ? "\r\n" : "\n",
    };
    this.change(fileName, applyEdits(text, modify(text, keys, value, { formattingOptions })), what);
  }
}

export function init(flags: Flags): number {
  const root = findConfig(flags.project);
  const setup = new Setup();
  const configs = loadConfigs(root, true);
  for (const { fileName, parsed } of configs) {
    if (pluginEntry(parsed.options)) continue;
    const own = (parse(setup.read(fileName)) as { compilerOptions?: { plugins?: unknown } } | undefined)
      ?.compilerOptions?.plugins;
    // A list of its own replaces the one that it inherits.
    const inherited: unknown[] = Array.isArray(parsed.options["plugins"]) ? parsed.options["plugins"] : [];
    const keys = ["compilerOptions", "plugins", ...(Array.isArray(own) ? [-1] : [])];
    setup.set(
      fileName,
      keys,
      Array.isArray(own) ? ENTRY : [...inherited, ENTRY],
      "added covary to compilerOptions.plugins",
    );
  }
  const manifest = compiler.findConfigFile(path.dirname(root), (it) => fs.existsSync(it), "package.json");
  if (manifest) setUpBuild(setup, manifest, installedMajor(root) ?? 7);
  else setup.left.push("Build with 'npx covary build'.");

  setup.left.push(...sealedTagNotice(configs));

  applyChanges(setup.texts);
  const section = (title: string, lines: readonly string[]): string[] =>
    lines.length > 0 ? [title, ...lines.map((it) => `  ${it}`)] : [];
  console.log(
    [
      ...(setup.done.length > 0 ? section("Changed:", setup.done) : ["Nothing to change."]),
      ...section("Left to do:", setup.left),
    ].join("\n"),
  );
  return EXIT.clean;
}

function setUpBuild(setup: Setup, manifestName: string, major: number): void {
  const { scripts = {}, dependencies, devDependencies } = (parse(setup.read(manifestName)) ?? {}) as Manifest;
  const folder = path.dirname(manifestName);
  const has = (name: string): boolean =>
    name in { ...dependencies, ...devDependencies } || fs.existsSync(path.join(folder, "node_modules", name));
  const commands = Object.entries(scripts).filter((entry): entry is [string, string] => typeof entry[1] === "string");
  const bundlers = BUNDLERS.filter(
    ({ name, configs }) =>
      configs.some((it) => fs.existsSync(path.join(folder, it))) ||
      commands.some(([, it]) => new RegExp(`\\b${name}\\b`).test(it)),
  );
  for (const { name, configs } of bundlers) {
    const found = configs.map((it) => path.join(folder, it)).filter((it) => fs.existsSync(it));
    for (const fileName of found.filter((it) => !setup.read(it).includes(`covary/${name}`))) {
      const text = withPlugin(fileName, setup.read(fileName), name);
      if (text === undefined)
        setup.left.push(`Add covary() from "covary/${name}" as the first plugin in ${relativeName(fileName)}.`);
      else setup.change(fileName, text, `added the plugin from "covary/${name}"`);
    }
    if (found.length === 0)
      setup.left.push(`Give ${name} a configuration file with covary() from "covary/${name}" as its first plugin.`);
  }

  const isPatched = major < 7 && has("ts-patch");
  const replacement = (inputs: string): string => {
    if (inputs.includes("--clean")) return `tsc${inputs}`;
    if (isPatched) return `tspc${inputs}`;
    const emitsAsConfigured =
      bundlers.length === 0 && /^(\s+(-b|--build|-p|--project)(\s+[^-\s]\S*)?)?\s*$/.test(inputs);
    const named = /\s(?:-p|--project|-b|--build)\s+([^-\s]\S*)/.exec(inputs)?.[1];
    const project = named === undefined ? "" : ` -p ${named}`;
    if (bundlers.length === 0 && !emitsAsConfigured && !inputs.includes("--noEmit"))
      setup.left.push(`'tsc${inputs.trimEnd()}' ${NO_REWRITE}. Emit with 'covary build' where you need them.`);
    return emitsAsConfigured
      ? `covary build${project}${/\s*$/.exec(inputs)?.[0]}`
      : `covary generate${project} && tsc${inputs}`;
  };
  for (const [name, command] of commands.filter(([, it]) => !it.includes("covary"))) {
    const changed = command.replace(/(?<=^|&&\s*|;\s*)(?:npx )?tsc((?:\s[^&|;]*)?)(?=$|[&|;])/g, (_, inputs: string) =>
      replacement(inputs),
    );
    if (changed !== command)
      setup.set(manifestName, ["scripts", name], changed, `the script "${name}" now runs '${changed}'`);
  }
  for (const runner of new Set(commands.flatMap(([, it]) => it.match(RUNNERS) ?? [])))
    setup.left.push(`'${runner}' ${NO_REWRITE}. Where you need them, give it the built files, or use Vite or Vitest.`);
  if (bundlers.length === 0 && !commands.some(([, it]) => /\b(tsc|tspc|covary)\b/.test(it)))
    setup.left.push(`Build with 'npx ${isPatched ? "tspc" : "covary build"}'.`);
  setup.left.push(
    major < 7
      ? "For errors in the editor, have it use this project's own TypeScript version."
      : "TypeScript 7's editor loads no plugins. Keep 'npx covary generate --watch' running for covary's errors.",
  );
}
