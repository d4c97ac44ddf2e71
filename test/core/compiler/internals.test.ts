import { ts as bundled } from "ts-morph";
import ts6 from "typescript";
import ts5 from "typescript-5";
import { describe, expect, test } from "vitest";
import * as internals from "../../../transformer/core/compiler/internals.js";
import * as programs from "../../../transformer/core/compiler/program-internals.js";
import { declaredIn } from "../../../transformer/core/model/declared.js";
import { compile } from "../../support/check.js";

// ts-morph keeps its standard library in memory, so it borrows the files of the installed compiler.
const borrowing = { ...bundled, createCompilerHost: ts6.createCompilerHost };

describe.each([
  ["5.9", ts5],
  ["6", ts6],
  ["ts-morph's", borrowing],
])("on %s", (_, compiler) => {
  const open = (source) => {
    const { cx } = compile(source, { compiler });
    const [file] = cx.sources;
    const { type, parameters } = declaredIn(cx, file)[0];
    return { cx, file, type, parameters, show: (it) => cx.checker.typeToString(it) };
  };

  test("instantiate and unionOf", () => {
    const { cx, type, parameters, show } = open("export interface Box<T> { it: T }");
    const argument = internals.unionOf(cx, [cx.checker.getStringType(), cx.checker.getNullType()]);
    expect(show(internals.instantiate(cx, type, new Map([[parameters[0], argument]])))).toBe("Box<string | null>");
  });

  test("mappedSource, and the names of a mapped type's keys", () => {
    const { cx, type, show } = open("export type Named = { [K in keyof Date as `x${K & string}`]: 1 };");
    expect(show(internals.mappedSource(cx, type))).toBe("Date");
    expect(show(internals.mappedParts(cx, type).nameOf(cx.checker.getStringLiteralType("a")))).toBe('"xa"');
  });

  test("packageFolderOf", () => {
    const { cx } = compile({ "a/package.json": "{}", "a/b/main.ts": "export {};" }, { compiler });
    expect([...cx.sources].map(programs.packageFolderOf)).toEqual(["/project/a"]);
  });

  test("withFileText", () => {
    const { cx } = compile({ "main.ts": "export const a = 1;", "other.ts": "export type B = string;" }, { compiler });
    const [file, other] = cx.sources;
    const text = `import type { B } from "./other.js";\nexport const a: B = 1;`;
    const copy = programs.withFileText(cx, file, text, new Map([["./other.js", other]]));
    expect(copy.errors().map((it) => it.code)).toEqual([2322]);
    expect(cx.program.getSemanticDiagnostics(file)).toEqual([]);
  });

  test("mapped and conditional types", () => {
    const mapped = open("export type X<T> = Record<keyof T, T[]>;");
    const { keys, template } = internals.mappedParts(mapped.cx, mapped.type);
    expect([keys, template].map(mapped.show)).toEqual(["keyof T", "T[]"]);
    const { cx, type, show } = open("export type X<T> = T extends string ? 1 : T[];");
    expect(internals.conditionalBranches(cx, type).map(show)).toEqual(["1", "T[]"]);
  });

  test("outputFor", () => {
    const { cx, type, show } = open(`export interface Listed { input: unknown; output: this["input"][] }`);
    expect(show(internals.outputFor(cx, type, cx.checker.getStringType()))).toBe("string[]");
  });

  test("members", () => {
    const frozen = open("export type X = Readonly<{ a: 1 }>;");
    expect(internals.isSyntheticReadonly(frozen.cx, frozen.type.getProperty("a"))).toBe(true);
    const { cx, type, parameters, show } = open("export interface X<A, B extends A> { get a(): 1; set a(it: number) }");
    expect(show(internals.writeTypeOf(cx, type.getProperty("a")))).toBe("number");
    expect(internals.constraintOf(cx, parameters[1])).toBe(parameters[0]);
    expect(internals.isThisType(internals.thisTypeOf(type))).toBe(true);
  });

  test("methods compared strictly", () => {
    const { cx, type } = open("export interface X { wide(it: unknown): void; narrow(it: 1): void }");
    const [wide, narrow] = type
      .getProperties()
      .map((it) => internals.asFunctionType(cx, cx.checker.getTypeOfSymbol(it).getCallSignatures()));
    expect(internals.isStrict(cx, "strictFunctionTypes")).toBe(true);
    expect([cx.checker.isTypeAssignableTo(wide, narrow), cx.checker.isTypeAssignableTo(narrow, wide)]).toEqual([
      true,
      false,
    ]);
  });

  test("exports", () => {
    const { cx, file } = open("class A {} export { A as B }; export type { A as C };");
    const table = [...internals.exportTable(cx, cx.checker.getSymbolAtLocation(file))];
    expect(table.map(([name, it]) => [name, internals.isTypeOnlyAlias(cx, it)])).toEqual([
      ["B", false],
      ["C", true],
    ]);
  });
});
