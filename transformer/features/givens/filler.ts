// The code for the arguments of one file's calls.
import type ts from "typescript";
import { memoized, remember, type Context } from "../../core/compiler/context.js";
import { sharingReads, type Read } from "../../core/compiler/reads.js";
import type { CallOrNew } from "../../core/compiler/syntax.js";
import { block, EMBED } from "../../core/compiler/text.js";
import type { Given, Instance } from "../../core/contract/instance.js";
import { Edits } from "../../core/edits/edits.js";
import { isWrittenIn } from "../../core/model/references.js";
import { meaningAt } from "../../core/model/scope-names.js";
import { Unnameable } from "../../core/printing/scope.js";
import { Declarations } from "./declarations.js";
import { InstanceEmitter, type Links } from "./emitter.js";
import type { UsingArgument } from "./filled-calls.js";

const STAND_IN = new RegExp(`${EMBED}given(\\d+)${EMBED}`, "g");

export class Filler {
  readonly module: Declarations;
  private readonly aliases = new Map<Given, string>();

  constructor(
    readonly edits: Edits,
    private readonly links?: Links,
  ) {
    this.module = new Declarations((hint) => edits.fresh(hint));
  }

  codeFor(site: ts.Node, instance: Instance, use = (it: InstanceEmitter): string => it.dictionary(instance)): string {
    const { edits } = this;
    const named = new Map<Given, string>();
    // Which name a given gets is only known once the code is complete.
    const standIn = (given: Given): string => {
      remember(named, given, () => this.nameOf(given, site));
      return `${EMBED}given${[...named.keys()].indexOf(given)}${EMBED}`;
    };
    const nameOf = (given: Given, fromModule: boolean): string =>
      fromModule ? this.nameOf(given, edits.file) : standIn(given);
    const withNames = (code: string, names: readonly string[]): string =>
      code.replace(STAND_IN, (_, at: string) => names[Number(at)] ?? "");
    const emitter = new InstanceEmitter(edits, this.module, nameOf, this.links);
    const code = use(emitter);
    const declarations = emitter.local.texts;
    if (declarations.length === 0) return withNames(code, [...named.values()]);

    // They stand apart from the user's function, which stays short, and fit for React Compiler.
    const passed = [...named].map(([given, value]) => {
      const [parameter, isReady] = [edits.fresh("given"), this.isReadyAt(given, site)];
      return { parameter, value: isReady ? value : `() => ${value}`, read: isReady ? parameter : `${parameter}()` };
    });
    const body = withNames(
      [...declarations, `return ${code};`].join("\n"),
      passed.map((it) => it.read),
    );
    const name = edits.fresh("withGivens");
    edits.hoisted.push(block(`function ${name}(${passed.map((it) => it.parameter).join(", ")})`, [body]));
    return `${name}(${passed.map((it) => it.value).join(", ")})`;
  }

  /** Any other may not be set yet, or may change, and so is read only when it is used. */
  private isReadyAt({ declaration, name }: Given, site: ts.Node): boolean {
    const { cx, file } = this.edits;
    if (!declaration || !cx.ts.isParameter(declaration)) return false;
    return site.pos >= declaration.end && !isWrittenIn(cx, file, name, "assigned");
  }

  private nameOf(given: Given, site: ts.Node): string {
    const { edits } = this;
    const { declaration } = given;
    if (!declaration?.name) throw new Unnameable(given.name);
    if (!given.isLocal) return edits.valueName(declaration, "value", site);
    const name = edits.embed(declaration.name);
    const isShadowed = meaningAt(edits.cx, site, given.name)?.pos !== declaration.pos;
    // A parameter's default cannot see what the function's body declares.
    const isInHead = (it: ts.Node): boolean => edits.cx.ts.isParameter(it) && it.parent === declaration.parent;
    if (isShadowed && edits.cx.ts.findAncestor(site, isInHead)) throw new Unnameable(given.name);
    return isShadowed ? `${remember(this.aliases, given, () => this.alias(declaration, name))}()` : name;
  }

  /** A function beside a local given, through which a place where another name hides it can still read it. */
  private alias(declaration: NonNullable<Given["declaration"]>, name: string): string {
    const { edits } = this;
    const { ts } = edits.cx;
    const alias = edits.fresh("given");
    const code = `function ${alias}() { return ${name}; }`;
    const statement = ts.findAncestor(declaration, ts.isStatement) ?? declaration;
    const body = ts.isParameter(declaration) && "body" in declaration.parent ? declaration.parent.body : undefined;
    if (body) edits.prepend(body, code);
    else remember(edits.before, statement, () => []).push(code);
    return alias;
  }
}

export const dryRuns = memoized((cx: Context, file: ts.SourceFile) => ({
  filler: new Filler(new Edits(cx, file)),
  reads: new Set<Read>(),
}));

/** What an instance needs and its file cannot name, if anything. */
export function unreachableIn(cx: Context, call: CallOrNew, instance: Instance): Unnameable | undefined {
  const { filler, reads } = dryRuns(cx, call.getSourceFile());
  try {
    return void sharingReads(reads, () => filler.codeFor(call, instance));
  } catch (error) {
    if (error instanceof Unnameable) return error;
    throw error;
  }
}

/** The instance to pass, unless the call has an error. */
export function instanceFor(cx: Context, call: CallOrNew, { found }: UsingArgument): Instance | undefined {
  return found === "unknown" || "is" in found || unreachableIn(cx, call, found) !== undefined ? undefined : found;
}
