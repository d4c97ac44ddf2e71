// Modules in which a rewrite meets the user's text at an awkward place. Each has the value of its `result`.
export const SEAM_SUPPORT = {
  "log.ts": `export const log: unknown[] = [];`,
  "methods.ts": `import { log } from "./log.js";
    /** @extension */ export function double(self: number): number { return self * 2; }
    /** @extension */ export function note(self: number): void { log.push(self); }`,
  "loud.ts": `import { log } from "./log.js";
    export { P as Patterns } from "covary";
    log.push("loaded");`,
  "quiet.ts": `import { log } from "./log.js";
    export const enum Level { Low = 1 }
    log.push("loaded");`,
};

const module = (code) => `import { log } from "./log.js"\nlog.length = 0\n${code}\nexport const result = [...log]`;

export const SEAMS = {
  "a statement of two extensions": [module(`const n = 2;\nn.double().note();`), [4]],
  "such statements with no semicolons": [
    module(`const n = 2\nn.double().note()\nif (n > 2) n.note()\nelse n.double().double().note()
      switch (n) { case 2: log.push(0)\nn.note() }`),
    [4, 8, 0, 2],
  ],
  "a dropped decorator between members with no semicolons": [
    module(`import { uncheckedVariance } from "covary"
      class Bag {
        size = 1
        @uncheckedVariance *items() { yield this.size }
        other = [2]
        @uncheckedVariance ["first"]() { return this.other[0] }
        get
        @uncheckedVariance last() { return 3 }
        constructor() { this.get = 0 }
      }
      log.push(...new Bag().items(), new Bag().first(), new Bag().last())`),
    [1, 2, 3],
  ],
  "a rewrite at the end of a statement, above a block": [
    module(`import { match } from "covary"
      function f(n: number) {
        n = match(n).otherwise((it) => it + 1)
        { log.push(n) }
      }
      f(1)`),
    [2],
  ],
  "a rewrite after two comparisons": [
    module(`const [a, b, c, d] = [1, 2, 3, 1]\nlog.push(a < b, c > d.double(), a < b, c >> d.double() - 1)`),
    [true, true, true, 1],
  ],
  "an import that only a compiled pattern uses": [
    `import { match } from "covary"
      import { log } from "./log.js"
      import { Patterns } from "./loud.js"
      export const result = [match(1 as unknown).with(Patterns.number, () => 1).otherwise(() => 0), ...log]`,
    [1, "loaded"],
  ],
  "an import of a constant enum that only a compiled pattern uses": [
    `import { match } from "covary"
      import { log } from "./log.js"
      import { Level } from "./quiet.js"
      export const result = [match(1 as number).with(Level.Low, () => 1).otherwise(() => 0), ...log]`,
    [1],
  ],
};

/** Under `module: preserve`, `main.cts` exports `[1, true]`. */
export const GENERATED_CTS = {
  "src/shape.cts": `/** @sealed @derive Eq */ export type Shape = { kind: "a" } | { kind: "b" };`,
  "src/main.cts": `import generated = require("./shape.covary.cjs");
    const shape = { kind: "a" } as const;
    export = [generated.matchShape(shape, { a() { return 1; }, b: () => 2 }), generated.eqShape.equals(shape, shape)];`,
};
