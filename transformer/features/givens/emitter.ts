// Turns the result of a search into code. Whatever needs no local given is declared once for the module, as functions,
// which exist before any import has run. The rest is declared anew for each use.
import { remember } from "../../core/compiler/context.js";
import { block } from "../../core/compiler/text.js";
import type { Emitter, Given, Instance } from "../../core/contract/instance.js";
import type { Scope } from "../../core/printing/scope.js";
import { Declarations } from "./declarations.js";

const locality = new WeakMap<Instance, boolean>();

/** Whether it needs a local given, at any depth. */
export function isLocal(root: Instance): boolean {
  return remember(locality, root, () => {
    const reached = new Set([root]);
    for (const { how, needs } of reached) {
      if (how.is === "given" && how.given.isLocal) return true;
      for (const it of needs) if (locality.get(it) !== false) reached.add(it);
    }
    for (const it of reached) locality.set(it, false);
    return false;
  });
}

/** Has something declared in the other module that holds an instance, if there is one, and gives its name from here. */
export type Links = (instance: Instance, declare: (home: Emitter) => string) => string | undefined;

export class InstanceEmitter implements Emitter {
  readonly local: Declarations;
  readonly fresh: (hint: string) => string;

  /** `nameOf` names a given from the place of use, or with `fromModule` from the top of the file. */
  constructor(
    readonly scope: Scope,
    private readonly module: Declarations,
    private readonly nameOf: (given: Given, fromModule: boolean) => string,
    private readonly links?: Links,
  ) {
    this.fresh = module.fresh;
    this.local = new Declarations(module.fresh);
  }

  /** An expression for the instance. */
  dictionary(instance: Instance, fromModule = false): string {
    const { how, isCyclic } = instance;
    if (how.is === "rule" && how.recipe.isName) return this.build(instance);
    if (how.is === "given" && !how.given.needs) return this.nameOf(how.given, fromModule);
    const erased = this.scope.helper("Erased");
    const getter = this.declare(instance, "instance", (name) => {
      const [cache, code] = [this.scope.cacheOf(name), this.build(instance)];
      const knot = `${cache} = ${isCyclic ? this.scope.runtime("lazily") : ""}(() => ${cache});`;
      const body = isCyclic
        ? [`if (${cache} !== void 0) return ${cache};`, knot, `return (${cache} = ${code});`]
        : [`return (${cache} ??= ${code});`];
      return block(`function ${name}(): ${erased}`, body);
    });
    return `${getter}()`;
  }

  /** An expression that builds the instance anew. One that is structural uses no value of another module to do so. */
  build(instance: Instance): string {
    const { how, needs } = instance;
    if (how.is === "rule") return how.recipe.build(this, instance);
    const name = this.nameOf(how.given, !isLocal(instance));
    return how.given.needs ? `${name}(${needs.map((it) => this.needed(instance, it)).join(", ")})` : name;
  }

  needed(owner: Instance, instance: Instance, bound?: ReadonlySet<string>): string {
    const { how } = instance;
    const code = this.dictionary(instance, !isLocal(owner));
    if (!bound || how.is !== "given" || how.given.needs) return code;
    if (![how.given.name, code.split(".")[0] ?? ""].some((it) => bound.has(it))) return code;
    // A variable would hide the given's name, so a function outside reads it.
    const getter = (name: string): string =>
      block(`function ${name}(): ${this.scope.helper("Erased")}`, [`return ${this.build(instance)};`]);
    return `${this.declare(instance, "given", getter)}()`;
  }

  shared(instance: Instance, declare: (home: Emitter) => string): string {
    return this.links?.(instance, declare) ?? declare(this);
  }

  declare(instance: Instance, role: string, text: (name: string) => string): string {
    return this.declarationsFor(instance).declare(instance, role, text);
  }

  private declarationsFor(instance: Instance): Declarations {
    return isLocal(instance) ? this.local : this.module;
  }
}
