import type ts from "typescript";
import { EVERYTHING, note, recorded, surfaceRead, type Reads } from "./reads.js";

/** One compiler instance. It always comes from the host: nodes and flags of two instances must never mix. */
export type Compiler = typeof ts;

export interface Options {
  readonly checkInOut: boolean;
  readonly checkOverrides: boolean;
  /** Globs, from the folder of the configuration, for the files whose JSDoc tags are not read. */
  readonly exclude: readonly string[];
  readonly ignore: readonly string[];
}

/** One program under analysis. */
export interface Context {
  readonly ts: Compiler;
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  readonly options: Options;
  /** The user's own TypeScript files: those that are checked and may get a generated file. */
  readonly sources: ReadonlySet<ts.SourceFile>;
  /** For a file that is no part of the program. Only a `fact` may call it, since nothing notes the read. */
  readonly read?: ((fileName: string) => string | undefined) | undefined;
}

/** Nodes know their parents only once the checker exists, and a project with no annotation never makes one. */
export function bind(cx: Context): void {
  void cx.checker;
}

/** Those of libraries too. */
export function allFiles(cx: Context): readonly ts.SourceFile[] {
  note(EVERYTHING);
  return cx.program.getSourceFiles();
}

export function fileNamed(cx: Context, fileName: string): ts.SourceFile | undefined {
  note(surfaceRead(fileName));
  return cx.program.getSourceFile(fileName);
}

export function emitsDeclarations(cx: Context): boolean {
  const { declaration, composite } = cx.program.getCompilerOptions();
  return declaration ?? composite ?? false;
}

/** Computes a value once for each program, on first use. */
export function perProgram<Value, Cx extends Context = Context>(compute: (cx: Cx) => Value): (cx: Cx) => Value {
  const values = new WeakMap<Cx, Value>();
  return (cx) => remember(values, cx, () => compute(cx));
}

/** Computes a value once for each key of each program, on first use. */
export function memoized<Key, Value, Cx extends Context>(
  compute: (cx: Cx, key: Key) => Value,
): (cx: Cx, key: Key) => Value {
  const tableOf = perProgram(() => new Map<Key, Value>());
  return (cx, key) => remember(tableOf(cx), key, () => compute(cx, key));
}

interface Table<Key, Value> {
  has(key: Key): boolean;
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** For each table, what was read to compute its entries. Most read nothing. */
const origins = new WeakMap<object, Table<unknown, Reads>>();

/** Whoever gets a remembered value reads what was read to compute it. */
export function remember<Key, Value>(table: Table<Key, Value>, key: Key, compute: () => Value): Value {
  const known = table.get(key);
  if (known !== undefined || table.has(key)) {
    note(origins.get(table)?.get(key));
    return known as Value;
  }
  const { value, reads } = recorded(compute);
  table.set(key, value);
  if (reads) {
    if (!origins.has(table)) origins.set(table, table instanceof WeakMap ? new WeakMap() : new Map());
    origins.get(table)?.set(key, reads);
    note(reads);
  }
  return value;
}

export function grouped<Item, Key>(
  items: Iterable<Item>,
  keyOf: (item: Item) => Key,
): ReadonlyMap<Key, readonly Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const it of items) remember(groups, keyOf(it), () => []).push(it);
  return groups;
}
