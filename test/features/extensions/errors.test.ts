import { test } from "vitest";
import { check } from "../../support/check.js";

test("malformed extensions, and uses that are no call", () => {
  const source = `/** @extension */ function unexported(self: number) {} // error: bad-annotation "exported"
    /** @extension */ export function empty() {} // error: bad-annotation
    /** @extension */ export function trim(self: string) {} // error: bad-annotation "already has"
    /** @extension */ export function half(self: number): number { return self / 2; }
    [1][0]?.half().toFixed(); // error: bad-annotation "after the call"
    const taken = (1).half; // error: bad-annotation "direct call"
    const demanded: { half(): number } = 1; // error: bad-annotation "does not exist at run time"
    const real: { half(): number } = { half: () => 1 };`;
  check(source, { snapshot: false });
});

test("a file that is no module cannot be rewritten", () => {
  const files = {
    "a.ts": "/** @extension */ export function half(self: number) {}",
    "b.ts": `(1).half(); // error: bad-annotation "export {}"`,
  };
  check(files, { snapshot: false, compilerOptions: { moduleDetection: "legacy" } });
});

test("two extensions for one receiver clash", () => {
  const source = `/** @extension */ export function half(self: number) {} // error: bad-annotation "Another extension"`;
  check({ "a.ts": source, "b.ts": source }, { snapshot: false });
});

test("an extension stands in for no member, however deep", () => {
  const source = `export class Cat { lives = 9; }
    /** @extension */ export function speak(self: Cat): string { return "miaow"; }
    interface Speaker { speak(): string }
    const [cats, key] = [[new Cat()], "speak"] as const;
    const pen = { best: new Cat() };
    (<T extends Speaker>(it: T) => it.speak())(new Cat()); // error: bad-annotation "only an extension"
    const all: readonly Speaker[] = cats; // error: bad-annotation "only an extension"
    const one: { best: Speaker } = pen; // error: bad-annotation "only an extension"
    new Cat()[key](); // error: bad-annotation "direct call"
    const real: readonly Speaker[] = [{ speak: () => "" }];`;
  check(source, { snapshot: false });
});

test("a spread needs no member that its literal adds", () => {
  const source = `export interface User { id: number }
    /** @extension */ export function label(self: User): string { return String(self.id); }
    interface Labelled { label(): string }
    declare const user: User, holder: { inner: User };
    export const added: User & { label: string } = { ...user, label: "x" };
    export const before: Labelled = { label: () => "x", ...user };
    export const lacking: User & Labelled = { ...user }; // error: bad-annotation
    export const inside: { inner: User & Labelled } = { ...holder }; // error: bad-annotation`;
  check(source, { snapshot: false });
});
