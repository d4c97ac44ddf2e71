// The modules that hold instances for several files, while they are being written.
import { createHash } from "node:crypto";
import path from "node:path";
import type ts from "typescript";
import { componentsFrom } from "../../core/compiler/components.js";
import { remember } from "../../core/compiler/context.js";
import { quote } from "../../core/compiler/text.js";
import type { Instance } from "../../core/contract/instance.js";
import type { SearchContext } from "../../core/contract/search-rule.js";
import type { SharedModule } from "../../core/edits/shared-module.js";
import { Scope, SUPPORT_MODULE, Unnameable } from "../../core/printing/scope.js";
import { audiencesOf, type Audience } from "./audiences.js";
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
  module: SharedModule = { beside: "", name: "", text: "", version: "" };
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

  specifierFrom(file: ts.SourceFile): string {
    const relative = path.posix.relative(path.posix.dirname(file.fileName), path.posix.dirname(this.module.beside));
    return `${relative.startsWith("..") ? "" : "./"}${path.posix.join(relative, this.module.name)}`;
  }

  /** Those that it imports have to be finished first. */
  finish(): void {
    const { files } = this.audience;
    const [beside, below] = [files[0].fileName, [...this.imports.keys()]];
    const body = [...this.declarations.texts, `export { ${[...this.exports].join(", ")} };`].join("\n");
    const own = this.scope.importLines(body);
    const links = [...this.imports].map(
      ([it, alias]) => `import * as ${alias} from ${quote(it.specifierFrom(files[0]))};`,
    );
    const text = [HEADER, ...own, ...links, body, ""].join("\n");
    const folders = (it: ts.SourceFile): string => path.posix.relative(path.posix.dirname(beside), it.fileName);
    const users = digest(files.map(folders).join());
    const version = digest([users, text, ...below.map((it) => it.module.version)].join());
    // A file keeps its name through edits, so that old ones do not pile up in the output.
    const extension = /\.([cm])ts$/.exec(beside)?.[1] ?? "";
    const name = `covary-shared-${this.holders.cx.sharing === "files" ? `${users}.${extension}js` : `${version}.js`}`;
    this.module = { beside, name, text, version };
    this.loadsOthers = own.some((it) => !it.includes(quote(SUPPORT_MODULE))) || below.some((it) => it.loadsOthers);
  }
}

/** Each comes after those that it imports. */
export const withImports = (holders: Iterable<Holder>): Holder[] =>
  componentsFrom(holders, (it) => [...it.imports.keys()]).flat();

export class Holders {
  private readonly all = new Map<Audience, Holder>();

  constructor(readonly cx: SearchContext) {}

  /** `aliasOf` names a holder from the module that is being written, unless it is that very module. */
  linksOf(aliasOf: (holder: Holder) => string | undefined): Links {
    return (instance: Instance, declare) => {
      const audience = audiencesOf(this.cx).get(instance);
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
