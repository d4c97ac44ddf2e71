// Answers that an edit elsewhere seldom changes. Whoever asks for one depends on the answer, not on how it was found.
import type ts from "typescript";
import { perProgram, remember, type Context } from "./context.js";
import { note, recorded, type Question, type Reads } from "./reads.js";

export interface Answer extends Question {
  readonly cx: Context;
  readonly value: unknown;
  /** What tells it from another answer. Of a result, it is plain data, and is stored. */
  readonly gist: () => unknown;
  /** What a later program gets of it, with what it read. Any other fact is quick to work out again. */
  readonly keeps: "value" | "digest" | "nothing";
  /** `recalled` if it comes from an earlier program. */
  readonly reads: Reads | undefined | "recalled";
}

/** The stored result for a question, if nothing that it read has changed. */
export type Memory = (question: Question) => { readonly stored?: unknown } | undefined;

const memories = new WeakMap<Context, Memory>();
const definitions = new Map<string, (cx: Context, key: string) => Answer | undefined>();

export function giveMemory(cx: Context, memory: Memory): void {
  memories.set(cx, memory);
}

/** All that has been answered in one program, by name and key. */
export const answersOf = perProgram(() => new Map<string, Map<string, Answer>>());

/** `undefined` for a question that means nothing here, as one about a file that is gone. */
export function answerTo(cx: Context, { name, key }: Question): Answer | undefined {
  return definitions.get(name)?.(cx, key);
}

interface Definition<Cx, Value> {
  readonly name: string;
  readonly isAboutFile: boolean;
  readonly compute: (cx: Cx, key: string) => Value;
  readonly gistOf: (value: Value) => unknown;
  readonly keeps: Answer["keeps"];
  /** Only a result has it. */
  readonly restore?: (cx: Cx, stored: unknown) => Value;
}

function define<Cx extends Context, Value>(definition: Definition<Cx, Value>): (cx: Cx, key: string) => Value {
  const { name, isAboutFile, compute, gistOf, keeps, restore } = definition;
  const tableOf = perProgram((cx) => remember(answersOf(cx), name, () => new Map<string, Answer>()));
  const answer = (cx: Cx, key: string): Answer => {
    const known = tableOf(cx).get(key);
    if (known) return known;
    const kept = restore && recorded(() => memories.get(cx)?.({ name, key })).value;
    const { value, reads } = recorded(() => (kept ? restore(cx, kept.stored) : compute(cx, key)));
    const gist = (): unknown => gistOf(value);
    const made: Answer = { name, key, cx, value, gist, keeps, reads: kept ? "recalled" : reads };
    tableOf(cx).set(key, made);
    return made;
  };
  definitions.set(name, (cx, key) =>
    isAboutFile && cx.program.getSourceFile(key)?.fileName !== key ? undefined : answer(cx as Cx, key),
  );
  return (cx, key) => {
    const found = answer(cx, key);
    note(found);
    return found.value as Value;
  };
}

/** A fact about the whole program, or about one word in it. Its value may hold nodes and declared types, but no other type. */
export function fact<Value, Cx extends Context = Context>(
  name: string,
  compute: (cx: Cx, key: string) => Value,
): (cx: Cx, key?: string) => Value {
  const ask = define({ name, isAboutFile: false, compute, gistOf: (it) => it, keeps: "nothing" });
  return (cx, key = "") => ask(cx, key);
}

/** One that is dear to work out, and reads only some files. `gistOf` has to take in all that its readers can learn. */
export function dearFact<Value, Cx extends Context = Context>(
  name: string,
  compute: (cx: Cx) => Value,
  gistOf: (value: Value) => unknown,
): (cx: Cx) => Value {
  const ask = define({ name, isAboutFile: false, compute, gistOf, keeps: "digest" });
  return (cx) => ask(cx, "");
}

/** Work on one file reads all of it. */
function onFile<Cx extends Context, Value>(compute: (cx: Cx, file: ts.SourceFile) => Value) {
  return (cx: Cx, fileName: string): Value => {
    const file = cx.program.getSourceFile(fileName);
    if (!file) throw new Error(`${fileName} is not in the program`);
    note(file);
    return compute(cx, file);
  };
}

/** The same, about one file. */
export function fileFact<Value, Cx extends Context = Context>(
  name: string,
  compute: (cx: Cx, file: ts.SourceFile) => Value,
  gistOf: (value: Value) => unknown = (it) => it,
): (cx: Cx, file: ts.SourceFile) => Value {
  const ask = define({ name, isAboutFile: true, compute: onFile(compute), gistOf, keeps: "digest" });
  return (cx, file) => ask(cx, file.fileName);
}

/** How a value that is no plain data is stored. */
export interface Storage<Value, Stored> {
  store(value: Value): Stored;
  restore(cx: Context, stored: Stored): Value;
}

function storing<Value>(
  storage?: Storage<Value, unknown>,
): Pick<Definition<Context, Value>, "gistOf" | "keeps" | "restore"> {
  return {
    keeps: "value",
    gistOf: storage?.store ?? ((it) => it),
    restore: storage?.restore ?? ((_, it) => it as Value),
  };
}

/** A result is kept from one program to the next, until something that it read has changed. */
export function fileResult<Value, Cx extends Context = Context>(
  name: string,
  compute: (cx: Cx, file: ts.SourceFile) => Value,
  storage?: Storage<Value, unknown>,
): (cx: Cx, file: ts.SourceFile) => Value {
  const ask = define({ name, isAboutFile: true, compute: onFile(compute), ...storing(storage) });
  return (cx, file) => ask(cx, file.fileName);
}

export function programResult<Value, Cx extends Context = Context>(
  name: string,
  compute: (cx: Cx) => Value,
  storage?: Storage<Value, unknown>,
): (cx: Cx) => Value {
  const ask = define({ name, isAboutFile: false, compute, ...storing(storage) });
  return (cx) => ask(cx, "");
}

/** A table over the whole program. Whoever looks a key up depends only on the entries in that key's file. */
export interface Index<Key, Value> {
  get(cx: Context, key: Key): Value | undefined;
  has(cx: Context, key: Key): boolean;
  within(cx: Context, file: ts.SourceFile): ReadonlyMap<Key, Value>;
  isEmpty(cx: Context): boolean;
  all(cx: Context): ReadonlyMap<Key, Value>;
}

type Placed = ts.Node | { readonly file: ts.SourceFile };
const fileNameOf = (key: Placed): string => ("kind" in key ? key.getSourceFile() : key.file).fileName;

export function index<Key extends Placed, Value>(
  name: string,
  compute: (cx: Context) => ReadonlyMap<Key, Value>,
): Index<Key, Value> {
  const all = fact(name, compute);
  const byFile = perProgram((cx) => {
    const files = new Map<string, Map<Key, Value>>();
    for (const [key, value] of all(cx)) remember(files, fileNameOf(key), () => new Map<Key, Value>()).set(key, value);
    return files;
  });
  const inFile = define({
    name: `${name} in`,
    isAboutFile: false,
    compute: (cx, fileName) => byFile(cx).get(fileName),
    // A file that is a key tells its reader nothing new.
    gistOf: (entries) => entries && [...entries].map(([key, value]) => ("fileName" in key ? value : [key, value])),
    keeps: "nothing",
  });
  const isEmpty = fact(`no ${name}`, (cx) => all(cx).size === 0);
  return {
    get: (cx, key) => inFile(cx, fileNameOf(key))?.get(key),
    has: (cx, key) => inFile(cx, fileNameOf(key))?.has(key) ?? false,
    within: (cx, file) => inFile(cx, file.fileName) ?? new Map(),
    isEmpty,
    all,
  };
}
