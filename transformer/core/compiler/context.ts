import type ts from "typescript";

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
}

/** Nodes know their parents only once the checker exists, and a project with no annotation never makes one. */
export function bind(cx: Context): void {
  void cx.checker;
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

export function remember<Key, Value>(table: Table<Key, Value>, key: Key, compute: () => Value): Value {
  if (table.has(key)) return table.get(key) as Value;
  const value = compute();
  table.set(key, value);
  return value;
}
