// The project's own TypeScript, which has the last word on what is valid. It may be later than any that covary knows.
import { spawnSync } from "node:child_process";
import path from "node:path";
import { compiler } from "../bundled-compiler.js";
import { joined } from "../cache/questions.js";
import { askDisk } from "../recording.js";

export interface Installed {
  readonly manifest: string;
  readonly version: string;
  readonly bin?: { readonly tsc?: string };
  readonly optionalDependencies?: object;
}

/** One error of the project's compiler. Its place counts from 1. */
export interface Objection {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

const TIME_LIMIT_MS = 60_000;
const PLACED_ERROR = /^(.+)\((\d+),(\d+)\): error TS\d+: (.*)/gm;

const manifestOf = (name: string, from: string): string => askDisk("module", joined([`${name}/package.json`, from]));

export function installedOf(configName: string): Installed | undefined {
  const manifest = manifestOf("typescript", path.resolve(configName));
  try {
    const fields = JSON.parse((manifest && compiler.sys.readFile(manifest)) ?? "") as Installed;
    return { ...fields, manifest, version: fields.version.trim() };
  } catch {
    return undefined;
  }
}

/** TypeScript 7 or later. */
export function nativeOf(configName: string): Installed | undefined {
  const installed = installedOf(configName);
  return installed && parseInt(installed.version) > 6 ? installed : undefined;
}

/** It lies beside the executable, in the package for this platform. */
export function libraryFolderOf({ manifest, optionalDependencies }: Installed): string | undefined {
  const name = Object.keys(optionalDependencies ?? {}).find((it) =>
    it.endsWith(`-${process.platform}-${process.arch}`),
  );
  const found = name && manifestOf(name, manifest);
  const folder = found && path.join(found, "../lib").split(path.sep).join("/");
  return folder && compiler.sys.fileExists(`${folder}/lib.es5.d.ts`) ? folder : undefined;
}

/** The errors with a place that its `tsc` prints, or nothing if it fails without a word. */
export function objectionsOf({ manifest, bin }: Installed, options: readonly string[]): Objection[] | undefined {
  const folder = path.dirname(manifest);
  const command = [path.join(folder, bin?.tsc ?? "bin/tsc"), "--pretty", "false", ...options];
  const limits = { timeout: TIME_LIMIT_MS, maxBuffer: Infinity, windowsHide: true };
  // Without the user's preloads, one of which may be covary.
  const env = { ...process.env, NODE_OPTIONS: process.versions["pnp"] ? process.env["NODE_OPTIONS"] : "" };
  const { status, stdout, error } = spawnSync(process.execPath, command, {
    ...limits,
    env,
    cwd: folder,
    encoding: "utf8",
  });
  if (error) return undefined;
  const objections = [...stdout.matchAll(PLACED_ERROR)].map(([, file = "", line, column, message = ""]) => ({
    file: path.resolve(folder, file),
    line: Number(line),
    column: Number(column),
    message,
  }));
  return status === 0 || objections.length > 0 ? objections : undefined;
}
