// What `covary explain` prints, and docs/diagnostics.md holds. A test checks every example.
import { CODES, type DiagnosticName } from "./catalog.js";

interface Explanation {
  readonly cause: string;
  readonly wrong: string;
  readonly fix: string;
  readonly right: string;
}

export const EXPLANATIONS: Record<DiagnosticName, Explanation> = {
  "bad-annotation": {
    cause: "An annotation is malformed or misplaced, or needs a type that is not exported.",
    wrong: `/** @variance + */
export interface Pair<A, B> { readonly a: A; readonly b: B }`,
    fix: "Write it as the message says, right before the declaration that it is about.",
    right: `/** @variance + + */
export interface Pair<A, B> { readonly a: A; readonly b: B }`,
  },
  variance: {
    cause:
      "A type parameter stands in a position that its sign does not allow, so an assignment could let in a value of the wrong type.",
    wrong: `/** @variance + */
export interface List<T> { add(item: T): List<T> }`,
    fix: "Make the member readonly, seal the type so that its implementations are judged, widen the method, or change the sign.",
    right: `/** @variance + */
export interface List<T> { add<B>(item: B): List<T | B> }`,
  },
  "unsound-override": {
    cause:
      "A subtype of a `@variance` or `@sealed` type takes less than its supertype promises to take, or implements a member in a way that the sign does not allow. `checkOverrides` checks every type.",
    wrong: `/** @variance - */
export interface Sink<T> { put(item: T): void }
export class Log implements Sink<string | number> { put(item: string): void {} }`,
    fix: "Accept the same parameter or property type, or a wider one.",
    right: `/** @variance - */
export interface Sink<T> { put(item: T): void }
export class Log implements Sink<string> { put(item: string): void {} }`,
  },
  "shadowed-type-parameter": {
    cause:
      "Inside an annotated type, a type parameter has the name of one of the type's own. The two look alike but are unrelated.",
    wrong: `/** @variance + */
export interface Factory<T> { make<T>(): T }`,
    fix: "Remove the inner one, or rename it.",
    right: `/** @variance + */
export interface Factory<T> { make(): T }`,
  },
  sealed: {
    cause:
      "A sealed type has a subtype that cannot be one of its cases, or a sealed member is overridden. Or an object only looks like a case, or a case would load before its base.",
    wrong: `/** @sealed */
export abstract class Shape {}
export const Circle = class extends Shape {};`,
    fix: "Declare each case by name, at the top level of the sealed type's file, or of any file under `@sealed project`.",
    right: `/** @sealed */
export abstract class Shape {}
export class Circle extends Shape {}`,
  },
  "non-exhaustive": {
    cause:
      "A match that ends in `.exhaustive()` has no arm for some value. A guard covers nothing, and an enum of bit flags needs a default.",
    wrong: `import { match } from "covary";
const both = (a: boolean, b: boolean) =>
  match([a, b]).with([true, true], () => 1).with([false, false], () => 0).exhaustive();`,
    fix: "Add the patterns that the message lists, or end with `.otherwise()`.",
    right: `import { match } from "covary";
const both = (a: boolean, b: boolean) =>
  match([a, b]).with([true, true], () => 1).otherwise(() => 0);`,
  },
  "unreachable-case": {
    cause: "Earlier arms take every value that an arm could match.",
    wrong: `import { match, P } from "covary";
const name = (n: number) => match(n).with(P.number, () => "some").with(1, () => "one").exhaustive();`,
    fix: "Remove the arm, or move it up.",
    right: `import { match, P } from "covary";
const name = (n: number) => match(n).with(1, () => "one").with(P.number, () => "some").exhaustive();`,
  },
  "fruitless-pattern": {
    cause:
      "No value can fit a pattern, or one of its alternatives. Or the pattern tests nothing, as an `async` guard does, loses a selection, or gives a function a value that it does not take.",
    wrong: `import { match } from "covary";
const go = (light: "red" | "green") => match(light).with("gren", () => true).otherwise(() => false);`,
    fix: "Correct the pattern, or remove the arm or the alternative.",
    right: `import { match } from "covary";
const go = (light: "red" | "green") => match(light).with("green", () => true).otherwise(() => false);`,
  },
  "no-given": {
    cause: "No given in reach has the type that a call needs, or one that it needs in turn.",
    wrong: `import { summon, type Show } from "covary";
export class Id { constructor(readonly n: number) {} }
const print = (ids: Id[]) => summon<Show<Id[]>>().show(ids);`,
    fix: "Declare, import or derive the instance that the message ends on.",
    right: `import { summon, type Show } from "covary";
/** @derive Show */
export class Id { constructor(readonly n: number) {} }
const print = (ids: Id[]) => summon<Show<Id[]>>().show(ids);`,
  },
  "ambiguous-given": {
    cause: "Two givens of one level fit equally well.",
    wrong: `import { summon, type Show } from "covary";
/** @given */
const showYes: Show<boolean> = { show: (it) => (it ? "yes" : "no") };
/** @given */
const showBit: Show<boolean> = { show: (it) => (it ? "1" : "0") };
summon<Show<boolean>>();`,
    fix: "Keep one of them a given, or declare the one you want in an inner scope.",
    right: `import { summon, type Show } from "covary";
/** @given */
const showYes: Show<boolean> = { show: (it) => (it ? "yes" : "no") };
const showBit: Show<boolean> = { show: (it) => (it ? "1" : "0") };
summon<Show<boolean>>();`,
  },
  "diverging-given": {
    cause: "A given is needed again for an ever larger type, so the search would not end.",
    wrong: `import { summon } from "covary";
interface Size<A> { of(value: A): number }
/** @given */
function sizeOne<A>(all: Size<A[]>): Size<A> { return { of: (it) => all.of([it]) }; }
summon<Size<number>>();`,
    fix: "Make each given need a smaller type than it provides.",
    right: `import { summon } from "covary";
interface Size<A> { of(value: A): number }
/** @given */
const sizeNumber: Size<number> = { of: () => 8 };
/** @given */
function sizeAll<A>(one: Size<A>): Size<A[]> { return { of: (all) => all.reduce((sum, it) => sum + one.of(it), 0) }; }
summon<Size<number[]>>();`,
  },
  "unfilled-using": {
    cause:
      "A function with a `using()` parameter goes where callers no longer see that parameter, so nothing would fill it.",
    wrong: `import { using, type Show } from "covary";
const print = (n: number, show: Show<number> = using()) => show.show(n);
Promise.resolve(1).then(print);`,
    fix: "Wrap it in an arrow function, whose call is filled in.",
    right: `import { using, type Show } from "covary";
const print = (n: number, show: Show<number> = using()) => show.show(n);
Promise.resolve(1).then((n) => print(n));`,
  },
  "cannot-derive": {
    cause: "A field has no instance, or holds state that derived code cannot see or rebuild.",
    wrong: `/** @derive Eq */
export class Button { constructor(readonly label: string, readonly onClick: () => void) {} }`,
    fix: "Give the field's type an instance, change the field, or write the instance by hand.",
    right: `/** @derive Eq */
export class Button { constructor(readonly label: string, readonly action: "save" | "quit") {} }`,
  },
  "unchecked-type": {
    cause: "Part of a type leaves no trace at run time, so a test for it could not be honest. Or no type was inferred.",
    wrong: `import { is } from "covary";
const isList = <T>(value: unknown) => is<T[]>(value);`,
    fix: "Test for a wider type, write a given `TypeTest`, or take one from the caller.",
    right: `import { is, using, type TypeTest } from "covary";
const isList = <T>(value: unknown, _test: TypeTest<T> = using()) => is<T[]>(value);`,
  },
  "too-complex": {
    cause: "A check has hit its limit, so the construct is not checked. A limit is never a silent pass.",
    wrong: `import { summon, type Show } from "covary";
type Nested<N extends 0[] = []> = N["length"] extends 300 ? number : readonly Nested<[...N, 0]>[];
summon<Show<Nested>>();`,
    fix: "Split the construct, or cut the search short with a given, as the message says.",
    right: `import { summon, type Show } from "covary";
type Nested<N extends 0[] = []> = N["length"] extends 300 ? number : readonly Nested<[...N, 0]>[];
/** @given */
const showNested: Show<Nested> = { show: (it) => JSON.stringify(it) };
summon<Show<Nested>>();`,
  },
  "stale-generated": {
    cause:
      "A generated file is missing, out of date or orphaned, or does not reach the compiler or the package's consumers.",
    wrong: `// With no generated file beside it, \`covary check\` refuses this.
/** @variance + */
export interface Box<T> { readonly value: T }`,
    fix: "Run `covary generate`, or add the line that the message gives.",
    right: `// After \`covary generate\`, it passes.
/** @variance + */
export interface Box<T> { readonly value: T }`,
  },
  "newer-syntax": {
    cause:
      "The project's TypeScript accepts syntax that covary's cannot read, in a file that uses covary or whose types reach one that does. Like a syntax error, it cannot be ignored.",
    wrong: `import { is } from "covary";
// If this file also holds syntax from after TypeScript 7.1, covary refuses it.
export const isText = (value: unknown) => is<string>(value);`,
    fix: "Upgrade covary. Until then, keep such syntax in files that neither import covary's users nor are imported by them.",
    right: `import { is } from "covary";
// With that syntax in a file of its own, both pass.
export const isText = (value: unknown) => is<string>(value);`,
  },
};

/** As Markdown, which also reads well in a terminal. */
export function explanationOf(name: DiagnosticName): string {
  const { cause, wrong, fix, right } = EXPLANATIONS[name];
  const sample = (code: string): string => code.replace(/^/gm, "    ");
  return [`## ${name} (TS${CODES[name]})`, cause, sample(wrong), fix, sample(right)].join("\n\n");
}
