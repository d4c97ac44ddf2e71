// The modules that hold instances for several files, while they are being written.
import { createHash } from "node:crypto";
import path from "node:path";
import { componentsFrom } from "../../core/compiler/components.js";
import { remember } from "../../core/compiler/context.js";
import { quote } from "../../core/compiler/text.js";
import type { Instance } from "../../core/contract/instance.js";
import type { SearchContext } from "../../core/contract/search-rule.js";
import type { SharedModule } from "../../core/edits/shared-module.js";
import { NO_COVERAGE } from "../../core/model/generated-files.js";
import { Scope, SUPPORT_MODULE, Unnameable } from "../../core/printing/scope.js";
import type { Audience } from "./audiences.js";
import { Declarations } from "./declarations.js";
import { InstanceEmitter, type Links } from "./emitter.js";

const HEADER = "// Written by covary: tests of types that several modules use.";

const digest = (text: string): string => createHash("sha256").update(text).digest("hex").slice(0, 12);

export class Holder {
  readonly emitter: InstanceEmitter;
  readonly declarations: Declarations;
  /** The other holders that it calls, with its name for each. */
  readonly imports = new Map<Holder, string>();
  readonly exports = new Set<string>();
  /** Whether loading it runs any of the user's modules. This and the next are known once all holders are written. */
  loadsOthers = false;
  module: SharedModule = { beside: "", folder: "", name: "", text: "", version: "" };
  private readonly scope: Scope;
  private count = 0;

  constructor(
    private readonly holders: Holders,
    private readonly audience: Audience,
  ) {
    const fresh = (hint: string): string => `${hint}$${++this.count}`;
    const scope = (this.scope = new Scope(holders.cx, audience.files[0]));
    this.declarations = new Declarations(fresh, "later");
    this.emitter = new InstanceEmitter(
      scope,
      this.declarations,
      ({ declaration, name }) => {
        if (!declaration) throw new Unnameable(name);
        return scope.valueName(declaration);
      },
      holders.linksOf((it) => (it === this ? undefined : remember(this.imports, it, () => fresh("shared")))),
    );
  }

  specifierFrom(folder: string): string {
    return specifierOf(folder, path.posix.join(this.module.folder, this.module.name));
  }

  /** Those that it imports have to be finished first. */
  finish(): void {
    const [{ files }, { program, sharing }] = [this.audience, this.holders.cx];
    const [beside, below] = [files[0].fileName, [...this.imports.keys()]];
    const folder = sharing === "files" ? commonFolderOf(files) : path.posix.dirname(beside);
    const body = [...this.declarations.texts, `export { ${[...this.exports].join(", ")} };`].join("\n");
    const moved = (text: string): string =>
      quote(specifierOf(folder, path.posix.join(beside, "..", String(JSON.parse(text)))));
    const own = this.scope.importLines(body).map((it) => it.replace(/"\.\.?\/.*"/, moved));
    const links = [...this.imports].map(
      ([it, alias]) => `import * as ${alias} from ${quote(it.specifierFrom(folder))};`,
    );
    const text = [HEADER, NO_COVERAGE, ...own, ...links, body, ""].join("\n");
    const users = (from: string): string => files.map((it) => path.posix.relative(from, it.fileName)).join();
    // The same text means something else in another folder.
    const place = users(sharing === "files" ? folder : program.getCurrentDirectory());
    const version = digest([place, text, ...below.map((it) => it.module.version)].join());
    // A file keeps its name through edits, so that old ones do not pile up in the output.
    const stem = sharing === "files" ? digest(`${place} ${this.audience.isPure}`) : version;
    const format = sharing === "files" ? (/\.([cm])ts$/.exec(beside)?.[1] ?? "") : "";
    this.module = { beside, folder, name: `covary-shared-${stem}.${format}js`, text, version };
    this.loadsOthers = own.some((it) => !it.includes(quote(SUPPORT_MODULE))) || below.some((it) => it.loadsOthers);
  }
}

function specifierOf(folder: string, target: string): string {
  const relative = path.posix.relative(folder, target);
  return relative.startsWith("../") ? relative : `./${relative}`;
}

function commonFolderOf(files: Audience["files"]): string {
  const holdsAll = (folder: string): boolean =>
    files.every((it) => !path.posix.relative(folder, it.fileName).startsWith("../"));
  let folder = path.posix.dirname(files[0].fileName);
  while (!holdsAll(folder) && folder !== path.posix.dirname(folder)) folder = path.posix.dirname(folder);
  return folder;
}

/** Each comes after those that it imports. */
export const withImports = (holders: Iterable<Holder>): Holder[] =>
  componentsFrom(holders, (it) => [...it.imports.keys()]).flat();

export class Holders {
  private readonly all = new Map<Audience, Holder>();

  constructor(
    readonly cx: SearchContext,
    private readonly audiences: ReadonlyMap<Instance, Audience>,
  ) {}

  /** `aliasOf` names a holder from the module that is being written, unless it is that very module. */
  linksOf(aliasOf: (holder: Holder) => string | undefined): Links {
    return (instance: Instance, declare) => {
      const audience = this.audiences.get(instance);
      const holder = audience && remember(this.all, audience, () => new Holder(this, audience));
      const alias = holder && aliasOf(holder);
      if (!holder || alias === undefined) return undefined;
      const name = declare(holder.emitter);
      if (holder.module.name && !holder.exports.has(name)) throw new Error(`'${name}' is missing from a shared module`);
      holder.exports.add(name);
      return `${alias}.${name}`;
    };
  }

  /** Writes what has been asked for, and whatever that asks for in its turn. */
  finish(): void {
    for (let isDone = false; !isDone;) {
      isDone = true;
      for (const it of this.all.values()) if (it.declarations.flush()) isDone = false;
    }
    for (const it of withImports(this.all.values())) it.finish();
  }
}
