// What a watcher keeps after an edit has to be what a fresh analysis would find.
import { expect, test, vi } from "vitest";
import { fingerprintOf } from "../../transformer/pipeline/output.js";
import { analyze } from "../../transformer/pipeline/analyze.js";
import { openProject, ROOT } from "../support/memory.js";
import { redone } from "../support/redone.js";

const OTHER = `import { match, summon, typeTag } from "covary";
  import { Cell, pattern, type local } from "./edited.js";
  export interface Size<A> { of(it: A): number }
  /** @given */ export const sizeText: Size<string> = { of: (it) => it.length };
  export interface Printer { print(it: string, size?: Size<string>): void }
  /** @variance + */ export class Vault<T> { constructor(private item: T) {} read(): T { return this.item; } }
  /** @variance + */ export interface Holder<T> { readonly cell: Cell<T> }
  export const use = (printer: Printer, it: { kind: "a" | "b"; size: 1 | 2 }) => [
    printer.print("a"),
    summon<Size<string>>(),
    typeTag<InstanceType<ReturnType<typeof local>>>(),
    match(it).with(pattern, () => 1).with({ size: 1 }, () => 2).with({ size: 2 }, () => 3).exhaustive(),
  ];`;

const edited = ({ body = "", method = "", inferred = "1" }) => `import { using } from "covary";
  import type { Printer, Size, Vault } from "./other.js";
  export const pattern = { kind: "a" } as const;
  export function work(vault: Vault<unknown>, kept: unknown[]): void { ${body} }
  export const guess = () => ${inferred};
  export class Cell<T> {
    constructor(private item: T) {}
    read(other: Cell<unknown>): T { ${method} return this.item; }
  }
  export const local = () => { class Local {} return Local; };
  export const keep = (it: Size<string> = using()) => it;`;

function analysisOf(parts, stored = {}, earlier = undefined) {
  const { workspace, program } = openProject({ ...stored, "other.ts": OTHER, "edited.ts": edited(parts) });
  const analysis = analyze(workspace, program, earlier);
  const fingerprints = ["edited", "other"].map((it) =>
    fingerprintOf(analysis, analysis.cx.program.getSourceFile(`${ROOT}/${it}.ts`)),
  );
  const errors = analysis.findings.map((it) => `${it.at.file.fileName}:${it.at.start} ${it.message}`);
  return { analysis, outcome: { files: analysis.files, fingerprints, errors } };
}

const stored = Object.fromEntries(
  [...analysisOf({}).outcome.files].map(([name, text]) => [name.slice(ROOT.length + 1), text]),
);

function afterEdit(parts) {
  const before = analysisOf({}, stored);
  expect(before.outcome.errors).toEqual([]);
  const after = analysisOf(parts, stored, before.analysis.results());
  expect(after.outcome).toEqual(analysisOf(parts, stored).outcome);
  const isKept = !redone(after.analysis).includes("other.ts");
  const seen = ({ outcome }) => [outcome.files.get(`${ROOT}/other.covary.ts`), outcome.errors, outcome.fingerprints[1]];
  return { isKept, isSame: JSON.stringify(seen(before)) === JSON.stringify(seen(after)) };
}

test.each([
  "kept.push(vault.read());",
  "let count = 0; for (const it of kept) count += it ? 1 : 0; kept.push(count);",
  "/** @variance + */ kept.pop();",
])("other files are not done again after the body becomes: %s", (body) => {
  expect(afterEdit({ body }).isKept).toBe(true);
});

test.each([
  ["reaches a private member", { body: `vault["item"] = 1;` }],
  ["changes how a generic class uses its own", { method: "other.item = 1;" }],
  ["assigns to a pattern", { body: `pattern.kind = "a";` }],
  ["adds a getter", { body: "kept.push({ get size() { return 1; } });" }],
  ["adds a local type", { body: "class Local {} kept.push(Local);" }],
  [
    "implements a member with using()",
    { body: "const it: Printer = { print: (_, size: Size<string> = using()) => void size }; kept.push(it);" },
  ],
])("a body that %s changes another file's result", (_, parts) => {
  expect(afterEdit(parts)).toEqual({ isKept: false, isSame: false });
});

test("a function inside a constructor is part of what others see", () => {
  const analysisWith = (body, earlier) => {
    const { workspace, program } = openProject({
      "base.ts": `export class Base { x: number; constructor(x: number) { this.x = x; ((): void => { ${body} })(); } }`,
      "kid.ts": `import { Base } from "./base.js"; /** @derive Monoid */ export class Kid extends Base {}`,
    });
    return analyze(workspace, program, earlier);
  };
  expect(analysisWith("this.x *= 2;", analysisWith("").results()).findings).toMatchObject([{ name: "cannot-derive" }]);
});

test("how a given uses its parameter decides another file's call", () => {
  const analysisWith = (body, earlier) => {
    const { workspace, program } = openProject({
      "depth.ts": `export interface Depth<T> { of(value: T): number } export interface Folder { inside: Folder[] }
        /** @given */ export function depth(inner: Depth<Folder>): Depth<Folder> {
          ${body} return { of: (it) => Math.max(0, ...it.inside.map((child) => inner.of(child))) };
        }`,
      "main.ts": `import { summon } from "covary"; import type { Depth, Folder } from "./depth.js"; summon<Depth<Folder>>();`,
    });
    return analyze(workspace, program, earlier);
  };
  const before = analysisWith("");
  expect(before.findings).toEqual([]);
  expect(analysisWith("inner.of({ inside: [] });", before.results()).findings).toHaveLength(1);
});

test("a body whose type is inferred is part of what others see", () => {
  expect(afterEdit({ inferred: `"a"` }).isKept).toBe(false);
});

test("a project that uses nothing of covary's needs no type checker", () => {
  const { workspace, program } = openProject({ "main.ts": "export class Box<T> extends Array<T> {}" });
  const made = vi.spyOn(program, "getTypeChecker");
  const analysis = analyze(workspace, program);
  expect([...analysis.cx.sources].map((it) => fingerprintOf(analysis, it))).toEqual([""]);
  expect(made).not.toHaveBeenCalled();
});
