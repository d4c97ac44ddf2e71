// Passes the arguments that calls leave out, and turns extension methods into plain calls.
import type ts from "typescript";
import { memoized, remember, type Context } from "../compiler/context.js";
import { extensionCallsIn } from "../extensions/calls.js";
import { Unnameable } from "../generate/scope.js";
import { meaningAt } from "../model/scope-names.js";
import { directCall } from "../reflect/test-code.js";
import { Edits } from "../rewrite/edits.js";
import { argumentsOf, filledCallsIn, type Call } from "./calls.js";
import { Emitter, Home } from "./emit.js";
import type { Instance } from "./resolve.js";
import type { Given } from "./scopes.js";

class Filler {
  readonly module: Home;
  private readonly aliases = new Map<Given, string>();

  constructor(readonly edits: Edits) {
    this.module = new Home((hint) => edits.fresh(hint));
  }

  codeFor(site: ts.Node, instance: Instance, use = (it: Emitter): string => it.dictionary(instance)): string {
    const { edits } = this;
    const emitter = new Emitter(edits, this.module, (given, fromModule) =>
      this.nameOf(given, fromModule ? edits.file : site),
    );
    const code = use(emitter);
    const { declarations } = emitter.local;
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
export function unreachableIn(cx: Context, call: Call, instance: Instance): string | undefined {
  try {
    return void dryRuns(cx, call.getSourceFile()).codeFor(call, instance);
  } catch (error) {
    if (error instanceof Unnameable) return error.what;
    throw error;
  }
}

export function fillCalls(edits: Edits): void {
  const { cx, file } = edits;
  const filler = new Filler(edits);
  for (const { call, slots, isSummon } of filledCallsIn(cx, file)) {
    const given = argumentsOf(cx, call);
    const added: string[] = [];
    for (const { position, found } of slots) {
      if (found === "unknown" || "is" in found || unreachableIn(cx, call, found) !== undefined) continue;
      const direct = directCall(cx, call, found);
      if (direct) {
        edits.replaced.set(call, `${filler.codeFor(call, found, direct.callee)}(${edits.embed(direct.value)})`);
        continue;
      }
      const code = filler.codeFor(call, found);
      const replaced = isSummon ? call : given[position];
      if (replaced) edits.replaced.set(replaced, code);
      else added[position - given.length] = code;
    }
    if (added.length > 0) edits.appended.set(call, Array.from(added, (it) => it ?? "void 0").join(", "));
  }
  edits.hoisted.push(...filler.module.declarations);

  for (const { call, receiver, target } of extensionCallsIn(cx, file).calls) {
    // It is read at once, so one variable for the module is safe.
    const held = cx.ts.isOptionalChain(call) ? edits.fresh("receiver") : undefined;
    const inputs = [
      held ?? `(${edits.embed(receiver)})`,
      ...call.arguments.map((it) => edits.embed(it)),
      ...[edits.appended.get(call) ?? []].flat(),
    ];
    const code = `${edits.valueName(target, "value", call)}(${inputs.join(", ")})`;
    if (held) edits.hoisted.push(`var ${held};`);
    const guard = held && `(${edits.assignment(held, receiver)}) === null || ${held} === void 0`;
    edits.replaced.set(call, guard ? `(${guard} ? void 0 : ${code})` : code);
  }
}
