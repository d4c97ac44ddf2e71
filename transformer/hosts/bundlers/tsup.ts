// What the esbuild plugin does besides under tsup, which has a watcher of its own and bundles declarations in a thread
// that no plugin reaches.
import fs from "node:fs";
import path from "node:path";
import { compiler } from "../common/bundled-compiler.js";
import { applyChanges } from "../common/disk.js";
import { faultLine } from "../common/faults.js";
import type { Bundling } from "./bundling.js";
import { ENTRY_HEADER } from "./declarations/layout.js";
import { unbundled } from "./declarations/unbundling.js";

export interface Metafile {
  readonly inputs: Record<string, unknown>;
  readonly outputs: Record<string, { readonly entryPoint?: string }>;
}

const POLL_MS = 200;

export const isTsupCommand = (): boolean =>
  /(^|[\\/])tsup(-node)?([\\/]dist[\\/]cli-\w+\.js)?$/.test(process.argv[1] ?? "");

export class TsupBuild {
  /** For each output folder, the source of each declaration file that tsup may write there. */
  private readonly folders = new Map<string, Map<string, string>>();
  /** Files that are older come from another build. Some disks keep times only to the second or two. */
  private readonly since = performance.timeOrigin - 2000;

  constructor(private readonly bundling: Bundling) {}

  /** After each format's JavaScript. The declarations may come before it, or after. */
  ended({ inputs, outputs }: Metafile, outDir: string): void {
    const { root } = this.bundling;
    // tsup builds again only for these, and a file that holds only types would not be among them.
    for (const it of this.bundling.inputs())
      inputs[path.relative(root, it).split(path.sep).join("/")] ??= { bytes: 0, imports: [] };
    if (this.folders.size === 0) process.once("exit", () => this.mend());
    const folder = path.resolve(root, outDir);
    const sources = this.folders.get(folder) ?? new Map<string, string>();
    this.folders.set(folder, sources);
    for (const [output, { entryPoint }] of Object.entries(outputs)) {
      if (entryPoint === undefined || !/\.[cm]?js$/.test(output)) continue;
      const stem = path.resolve(root, output).replace(/(\.global)?\.[cm]?js$/, "");
      // A custom ending such as `.esm.js` does not show in the name of the declarations.
      for (const name of [stem, stem.replace(/\.\w+$/, "")].flatMap((it) =>
        ["", "m", "c"].map((x) => `${it}.d.${x}ts`),
      )) {
        if (!sources.has(name)) fs.watchFile(name, { persistent: false, interval: POLL_MS }, () => this.mend(name));
        if (!sources.has(name) || name.startsWith(`${stem}.d.`)) sources.set(name, path.resolve(root, entryPoint));
      }
    }
    this.mend();
  }

  private mend(changed?: string): void {
    try {
      if (changed !== undefined && this.textOf(changed)?.startsWith(ENTRY_HEADER) !== false) return;
      const found = [...this.folders].map(([folder, sources]) => {
        const entries = [...sources].flatMap(([file, source]) => {
          const [name, text] = [path.relative(folder, file).split(path.sep).join("/"), this.textOf(file)];
          return text === undefined ? [] : [{ source, name, text }];
        });
        return { folder, entries };
      });
      // The build reports errors. Its declarations wait until they are mended.
      if (found.every((it) => it.entries.length === 0) || this.bundling.start().length > 0) return;
      for (const { folder, entries } of found) {
        const files = [...(unbundled(this.bundling, entries) ?? [])].map(
          ([name, text]) => [path.join(folder, name), text] as const,
        );
        const changes = files.filter(([name, text]) => !fs.existsSync(name) || fs.readFileSync(name, "utf8") !== text);
        applyChanges(new Map(changes), (name) => fs.mkdirSync(path.dirname(name), { recursive: true }));
      }
    } catch (error) {
      console.error(faultLine(compiler, error, "covary: "));
      process.exitCode = 1;
    }
  }

  /** Of a declaration file that tsup has bundled in this run, or that has taken the place of one. */
  private textOf(name: string): string | undefined {
    const written = fs.statSync(name, { throwIfNoEntry: false })?.mtimeMs ?? 0;
    const text = written < this.since ? "" : fs.readFileSync(name, "utf8");
    const isOfTsc = !text.startsWith(ENTRY_HEADER) && /\bfrom ["']\.[^"']*\.covary(\.[cm]?[jt]s)?["']/.test(text);
    return text === "" || isOfTsc ? undefined : text;
  }
}
