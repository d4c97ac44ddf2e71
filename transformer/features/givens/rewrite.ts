// Passes the arguments that calls leave out.
import type ts from "typescript";
import { memoized, remember, type Context } from "../../core/compiler/context.js";
import type { CallOrNew } from "../../core/compiler/syntax.js";
import type { Given, Instance } from "../../core/contract/instance.js";
import type { SearchContext } from "../../core/contract/search-rule.js";
import { Edits } from "../../core/edits/edits.js";
import { meaningAt } from "../../core/model/scope-names.js";
import { Unnameable } from "../../core/printing/scope.js";
import { Declarations } from "./declarations.js";
import { InstanceEmitter } from "./emitter.js";
import { argumentsOf, filledCallsIn } from "./filled-calls.js";

class Filler {
  readonly module: Declarations;
  private readonly aliases = new Map<Given, string>();

  constructor(readonly edits: Edits) {
    this.module = new Declarations((hint) => edits.fresh(hint));
  }

  codeFor(site: ts.Node, instance: Instance, use = (it: InstanceEmitter): string => it.dictionary(instance)): string {
    const { edits } = this;
    const emitter = new InstanceEmitter(edits, this.module, (given, fromModule) =>
      this.nameOf(given, fromModule ? edits.file : site),
    );
    const code = use(emitter);
    const declarations = emitter.local.texts;
    return declarations.length > 0 ? `(() => { ${declarations.join("\n")}\nreturn ${code}; })()` : code;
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

const dryRuns = memoized((cx: Context, file: ts.SourceFile) => new Filler(new Edits(cx, file)));

/** What an instance needs and its file cannot name, if anything. */
export function unreachableIn(cx: Context, call: CallOrNew, instance: Instance): string | undefined {
  try {
    return void dryRuns(cx, call.getSourceFile()).codeFor(call, instance);
  } catch (error) {
    if (error instanceof Unnameable) return error.what;
    throw error;
  }
}

export function fillCalls(cx: SearchContext, edits: Edits): void {
  const filler = new Filler(edits);
  for (const { call, usings, isSummon } of filledCallsIn(cx, edits.file)) {
    const given = argumentsOf(cx, call);
    const added: string[] = [];
    for (const { position, found } of usings) {
      if (found === "unknown" || "is" in found || unreachableIn(cx, call, found) !== undefined) continue;
      const direct = found.how.is === "rule" ? found.how.recipe.directCall?.(cx, call, found) : undefined;
      if (direct) {
        edits.replaced.set(call, `${filler.codeFor(call, found, direct.callee)}(${edits.embed(direct.argument)})`);
        continue;
      }
      const code = filler.codeFor(call, found);
      const replaced = isSummon ? call : given[position];
      if (replaced) edits.replaced.set(replaced, code);
      else added[position - given.length] = code;
    }
    if (added.length > 0) edits.appended.set(call, Array.from(added, (it) => it ?? "void 0").join(", "));
  }
  edits.hoisted.push(...filler.module.texts);
}
