// Turns the result of a search into code. Whatever needs no local given is declared once for the module, as functions
// and bare `var`s, which exist before any import has run. The rest is declared where it is used.
import type ts from "typescript";
import { remember } from "../compiler/context.js";
import { block, indent, literalText } from "../compiler/text.js";
import { mirrorText } from "../derive/mirror.js";
import { combineBody, emptyOf } from "../derive/monoids.js";
import { BOUND_NAMES, eqBody, hashBody, ordBody, showBody, type Body, type Operand } from "../derive/operations.js";
import { parametersFor } from "../derive/parameters.js";
import { mapShape, type Shape } from "../derive/shapes.js";
import type { Scope } from "../generate/scope.js";
import type { TypeClass } from "../model/annotations.js";
import type { Instance } from "./resolve.js";
import type { Given } from "./scopes.js";
import type { Need } from "./standard.js";

const OPERATIONS: Record<
  TypeClass,
  { method: string; inputs: string[]; result?: string; body(scope: Scope, shape: Shape<Operand>): Body }
> = {
  Show: { method: "show", inputs: ["a"], result: "string", body: showBody },
  Eq: { method: "equals", inputs: ["a", "b"], result: "boolean", body: eqBody },
  Ord: { method: "compare", inputs: ["a", "b"], result: "number", body: ordBody },
  Hash: { method: "hash", inputs: ["a"], result: "number", body: hashBody },
  Semigroup: { method: "combine", inputs: ["a", "b"], body: combineBody },
  Monoid: { method: "combine", inputs: ["a", "b"], body: combineBody },
};

/** Where declarations go: a module, or one use of local givens. */
export class Home {
  readonly declarations: string[] = [];
  private readonly names = new Map<ts.Type, { instance: Instance; role: string; name: string }[]>();

  constructor(readonly fresh: (hint: string) => string) {}

  /** Declares something once for each instance. Separate searches may have found the same one. */
  declare(instance: Instance, role: string, text: (name: string) => string): string {
    const entries = remember(this.names, instance.goal, () => []);
    const known = entries.find((it) => it.role === role && isSame(it.instance, instance, new Set()));
    if (known) return known.name;
    const entry = { instance, role, name: this.fresh(role) };
    entries.push(entry);
    try {
      this.declarations.push(text(entry.name));
    } catch (error) {
      entries.splice(entries.indexOf(entry), 1);
      throw error;
    }
    return entry.name;
  }
}

function isSame(a: Instance, b: Instance, assumed: Set<Instance>): boolean {
  if (a === b || assumed.has(a)) return true;
  assumed.add(a);
  const isSameRule = a.how.is === "given" ? b.how.is === "given" && a.how.given === b.how.given : a.how.is === b.how.is;
  if (a.goal !== b.goal || !isSameRule || a.needs.length !== b.needs.length) return false;
  return a.needs.every((it, at) => b.needs[at] && isSame(it, b.needs[at], assumed));
}

const openness = new WeakMap<Instance, boolean>();

export function isOpen(root: Instance): boolean {
  return remember(openness, root, () => {
    const reached = new Set([root]);
    for (const { how, needs } of reached) {
      if (how.is === "given" && how.given.isLocal) return true;
      for (const it of needs) if (openness.get(it) !== false) reached.add(it);
    }
    for (const it of reached) openness.set(it, false);
    return false;
  });
}

export class Emitter {
  readonly local: Home;

  /** `nameOf` names a given from the place of use, or with `fromModule` from the top of the file. */
  constructor(
    readonly scope: Scope,
    private readonly module: Home,
    private readonly nameOf: (given: Given, fromModule: boolean) => string,
  ) {
    this.local = new Home(module.fresh);
  }

  /** An expression for the instance. */
  dictionary(instance: Instance, fromModule = false): string {
    const { how, isCyclic } = instance;
    if (how.is === "built-in") return this.scope.runtime(how.name);
    if (how.is === "given" && !how.given.needs) return this.nameOf(how.given, fromModule);
    const erased = this.scope.helper("Erased");
    const getter = this.homeOf(instance).declare(instance, "instance", (name) => {
      const [cache, code] = [`${name}Cache`, this.build(instance)];
      const knot = `${cache} = ${isCyclic ? this.scope.runtime("lazily") : ""}(() => ${cache});`;
      const body = isCyclic
        ? [`if (${cache} !== void 0) return ${cache};`, knot, `return (${cache} = ${code});`]
        : [`return (${cache} ??= ${code});`];
      return `var ${cache}: ${erased};\n${block(`function ${name}(): ${erased}`, body)}`;
    });
    return `${getter}()`;
  }

  /** An expression that builds the instance anew. One that is structural uses no value of another module to do so. */
  build(instance: Instance): string {
    const { how, needs } = instance;
    const fromModule = !isOpen(instance);
    if (how.is === "built-in") return this.dictionary(instance);
    if (how.is === "given") {
      const name = this.nameOf(how.given, fromModule);
      return how.given.needs ? `${name}(${needs.map((it) => this.dictionary(it, fromModule)).join(", ")})` : name;
    }
    if (how.is === "reflected") return how.build(this, instance);
    if (how.is === "mirror") {
      const instanceOf = (need: Need): string =>
        "index" in need && needs[need.index] ? this.dictionary(needs[need.index] ?? instance, fromModule) : "";
      return mirrorText(this.scope, how.name, mapShape(how.shape, instanceOf));
    }
    const { method } = OPERATIONS[how.typeClass];
    const empty =
      how.typeClass === "Monoid"
        ? `, get empty(): ${this.scope.helper("Erased")} { return ${emptyOf(this.scope, this.operands(instance, how))}; }`
        : "";
    return `{ ${method}: ${this.operation(instance, how)}${empty} }`;
  }

  homeOf(instance: Instance): Home {
    return isOpen(instance) ? this.local : this.module;
  }

  /** The instance, for use inside an operation, whose own variables could hide a given's name. */
  private unhidden(instance: Instance, fromModule: boolean): string {
    const { how } = instance;
    const code = this.dictionary(instance, fromModule);
    if (how.is !== "given" || how.given.needs) return code;
    if (![how.given.name, code.split(".")[0] ?? ""].some((it) => BOUND_NAMES.has(it))) return code;
    const getter = (name: string): string =>
      block(`function ${name}(): ${this.scope.helper("Erased")}`, [`return ${this.build(instance)};`]);
    return `${this.homeOf(instance).declare(instance, "given", getter)}()`;
  }

  private operation(instance: Instance, how: Instance["how"] & { is: "structural" }): string {
    const { method, inputs, result, body } = OPERATIONS[how.typeClass];
    const erased = this.scope.helper("Erased");
    return this.homeOf(instance).declare(instance, method, (name) => {
      const code = body(this.scope, this.operands(instance, how));
      const text = typeof code === "string" ? `return ${code};` : code.join("\n");
      return `function ${name}(${parametersFor(this.scope, inputs, text)}): ${result ?? erased} {\n${indent(text)}\n}`;
    });
  }

  private operands(owner: Instance, { shape, typeClass }: Instance["how"] & { is: "structural" }): Shape<Operand> {
    const { method, inputs, body } = OPERATIONS[typeClass];
    return mapShape(shape, (need): Operand => {
      const instance = "index" in need ? owner.needs[need.index] : undefined;
      const constant = "constant" in need ? literalText(need.constant) : "";
      if (!instance) return { call: () => constant, empty: () => constant, isNative: false };
      const { how } = instance;
      const dictionary = (): string => this.unhidden(instance, !isOpen(owner));
      if (how.is !== "structural")
        return {
          call: (...values) => `${dictionary()}.${method}(${values.join(", ")})`,
          empty: () => `${dictionary()}.empty`,
          isNative: false,
        };
      if (how.shape.is !== "primitive") {
        return {
          call: (...values) => `${this.operation(instance, how)}(${values.join(", ")})`,
          empty: () => `${dictionary()}.empty`,
          isNative: false,
        };
      }
      const { shape: primitive } = how;
      const inlined = (values: readonly string[]): string =>
        String(body(this.scope, primitive)).replace(
          /(?<![\w$.])[ab](?![\w$])/g,
          (it) => values[inputs.indexOf(it)] ?? it,
        );
      return {
        call: (...values) => `(${inlined(values)})`,
        empty: () => emptyOf(this.scope, primitive),
        isNative: true,
      };
    });
  }
}
