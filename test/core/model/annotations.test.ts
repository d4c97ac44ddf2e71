import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseTags } from "../../../transformer/core/model/jsdoc-tags.js";
import { check, compile, run } from "../../support/check.js";

describe("forms", () => {
  const body = `export class Box<T> { put(value: T): void {} } // error: variance "put"`;

  test.each([
    ["a decorator", `import { variance } from "covary";\n@variance("+")\n${body}`],
    ["a tag", `\n/** @variance + */\n${body}`],
    ["an alias", `import { variance as v } from "covary";\n@v("+")\n${body}`],
    ["a namespace import", `import * as c from "covary";\n@c.variance("+")\n${body}`],
    ["a tag among prose", `/** A box.\n * @variance +\n * @see nothing */ ${body}`],
  ])("%s", (_, source) => {
    check(source);
    check(source, { compilerOptions: { experimentalDecorators: true } });
  });

  test("a re-exported decorator", () => {
    check({
      "kit.ts": `export { variance as signs } from "covary";`,
      "main.ts": `import { signs } from "./kit.js";\n@signs("+")\n${body}`,
    });
  });

  test("another decorator of the same name, and tags that are only text, mean nothing", () => {
    const { generated } = check(`
      const variance = (_: string) => (_target: unknown) => {};
      @variance("+") export class A<T> { put(value: T): void {} }
      // @variance +
      export class B<T> { put(value: T): void {} }
      /** Write \`@variance +\` here. Mail me@sealed.example. */
      export class C<T> { put(value: T): void {} }
      export const text = "/** @sealed */";`);
    expect(generated).toEqual({});
  });

  test.each([false, true])("decorators leave a class as it is (experimental: %s)", (experimentalDecorators) => {
    const source = `
      import { derive, Mapper, sealed, uncheckedVariance, variance } from "covary";
      @variance("+") @sealed @derive(Mapper)
      export class Box<T> {
        constructor(readonly value: T) {}
        @uncheckedVariance @sealed has(it: T): boolean { return it === this.value; }
      }
      export const result = new Box(1).has(1);`;
    expect(run(source, { compilerOptions: { experimentalDecorators } }).result).toBe(true);
  });
});

describe("bad-annotation", () => {
  test("malformed", () => {
    check(`
      /** @variance */ export interface A<T> { readonly a: T } // error: bad-annotation
      /** @variance + + */ export interface B<T> { readonly a: T } // error: bad-annotation "1 "
      /** @variance out */ export interface C<T> { readonly a: T } // error: bad-annotation "out"
      /** @variance + */ export interface D { readonly a: 1 } // error: bad-annotation
      /** @derive */ export interface E<T> { readonly a: T } // error: bad-annotation
      /** @derive Nothing */ export interface F<T> { readonly a: T } // error: bad-annotation "Nothing"
      /** @variance + */ /** @variance - */ export interface G<T> { readonly a: T } // error: bad-annotation`);
  });

  test("misplaced", () => {
    check(`
      /** @variance + */ export function f<T>(a: T): T { return a; } // error: bad-annotation
      /** @sealed */ export const one = 1; // error: bad-annotation
      /** @uncheckedVariance */ export class A {} // error: bad-annotation
      export class B { /** @sealed */ static make(): void {} } // error: bad-annotation
      /** @derive Mapper */ class Hidden<T> { constructor(readonly a: T) {} } // error: bad-annotation "export"
      /** @sealed */ export type Loose = { a: 1 } | { b: 2 }; // error: bad-annotation "discriminated"
      /** @sealed */ // error: bad-annotation`);
  });

  test("arguments that cannot be read", () => {
    check(`
      import { variance } from "covary";
      declare const sign: "+" | "-";
      const covariant = variance("+");
      @variance(sign) export class A<T> {} // error: bad-annotation "sign"
      @covariant export class B<T> {} // error: bad-annotation`);
  });
});

describe("silencing", () => {
  const source = (comment) => `/** @variance + */ export interface Box<T> {\n${comment}\nput(value: T): void }`;

  test("a comment silences the named error on the next line", () => {
    expect(compile(source("// covary-ignore variance")).errors).toEqual([]);
    expect(compile(source("// covary-ignore sealed")).errors).toHaveLength(1);
    expect(compile(source("// covary-ignore variance\n")).errors).toHaveLength(1);
  });

  test("the option silences it everywhere, for stock tsc too", () => {
    const result = compile(source(""), { ignore: ["variance"] });
    expect([...result.errors, ...result.assertionErrors()]).toEqual([]);
  });
});

test("any comment parses to tags that lie within it", () => {
  const piece = fc.constantFrom(
    "@variance",
    "@sealed",
    "@derive",
    "@",
    " ",
    "\n",
    "\r\n",
    "*",
    "`",
    "```",
    "+",
    ",",
    "{@",
    "}",
    "é",
  );
  fc.assert(
    fc.property(fc.array(fc.oneof(piece, fc.string()), { maxLength: 30 }), (pieces) => {
      const comment = `/** ${pieces.join("").replaceAll("*/", "")} */`;
      for (const { name, start, end } of parseTags(comment)) {
        expect(comment.slice(start, end).startsWith(`@${name}`)).toBe(true);
      }
    }),
    { seed: 1, numRuns: 2000 },
  );
});
