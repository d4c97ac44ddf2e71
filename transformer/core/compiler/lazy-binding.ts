// Making a checker binds every file, which costs half as much as parsing it. Here a module that adds nothing to other
// scopes is bound when something first looks into it. Every way in leads through one of its `ENTRANCES`.
/* eslint-disable no-restricted-properties -- This is part of making a program, before any work is recorded. */
import type ts from "typescript";
import type { Compiler } from "./context.js";
import { finishParsing, headEndOf, knownHeadEndOf } from "./lazy-parsing.js";

const SYNTAX = ["statements", "endOfFileToken"];
const ENTRANCES = [...SYNTAX, "symbol", "locals", "bindDiagnostics"];
/** The binder cannot be interrupted, so it does not start without room for this many frames. */
const RESERVED_FRAMES = 1500;

interface FileInternals {
  readonly moduleAugmentations?: readonly unknown[];
  readonly redirectInfo?: unknown;
}

const waiting = new WeakSet<ts.SourceFile>();
let isSyntaxOnly = false;

/** For work that asks no checker and needs no node's parent. It leaves the files that it reads unbound. */
export function onSyntaxAlone<Result>(work: () => Result): Result {
  const outer = isSyntaxOnly;
  isSyntaxOnly = true;
  try {
    return work();
  } finally {
    isSyntaxOnly = outer;
  }
}

/** Such a file adds nothing to any other scope. */
export const isUnbound = (file: ts.SourceFile): boolean => waiting.has(file);

/** Has the program's checker leave such files for later. */
export function bindLazily(compiler: Compiler, program: ts.Program): ts.Program {
  const options = program.getCompilerOptions();
  // That checker numbers the files as it starts.
  const mayWait = !options["stableTypeOrdering"];
  const { getTypeChecker, getSourceFiles } = { ...program };
  // Now, before anyone can hold a node of theirs.
  for (const it of getSourceFiles().filter((it) => !waiting.has(it))) {
    if (mayWait && canWait(compiler, it)) defer(compiler, it, options);
    else finishParsing(it);
  }
  program.getTypeChecker = () => {
    const atOnce = getSourceFiles().filter((it) => !waiting.has(it));
    try {
      program.getSourceFiles = () => atOnce;
      return getTypeChecker();
    } finally {
      Object.assign(program, { getTypeChecker, getSourceFiles });
    }
  };
  return program;
}

/** How much of a file that has waited so far a later run has to parse at first. */
export function headOf(compiler: Compiler, file: ts.SourceFile): number | undefined {
  return waiting.has(file) ? (knownHeadEndOf(file) ?? onSyntaxAlone(() => headEndOf(compiler, file))) : undefined;
}

function canWait(compiler: Compiler, file: ts.SourceFile): boolean {
  const { moduleAugmentations, redirectInfo } = file as FileInternals;
  if (redirectInfo || moduleAugmentations?.length !== 0 || (file as { locals?: unknown }).locals) return false;
  const isShared = (it: ts.Statement): boolean =>
    compiler.isNamespaceExportDeclaration(it) || (compiler.isModuleDeclaration(it) && !compiler.isIdentifier(it.name));
  return /\.[cm]?tsx?$/.test(file.fileName) && compiler.isExternalModule(file) && !file.statements.some(isShared);
}

function defer(compiler: Compiler, file: ts.SourceFile, options: ts.CompilerOptions): void {
  const binder = compiler as unknown as { bindSourceFile(file: ts.SourceFile, options: ts.CompilerOptions): void };
  const values = ENTRANCES.map((name): unknown => Reflect.get(file, name));
  const define = (descriptorOf: (at: number, name: string) => PropertyDescriptor): void =>
    ENTRANCES.forEach((name, at) =>
      Object.defineProperty(file, name, { configurable: true, ...descriptorOf(at, name) }),
    );
  const guard = (enter: () => void): void =>
    define((at, name) => ({
      get(): unknown {
        finishParsing(file);
        return isSyntaxOnly && SYNTAX.includes(name) ? values[at] : (enter(), Reflect.get(file, name));
      },
    }));
  const bind = (): void => {
    reserve(RESERVED_FRAMES);
    define((at) => ({ value: values[at], writable: true }));
    waiting.delete(file);
    try {
      binder.bindSourceFile(file, options);
    } catch (error) {
      // Half bound, it would give wrong answers.
      guard(() => rethrow(error));
      binder.bindSourceFile(compiler.createSourceFile("empty.ts", "", compiler.ScriptTarget.Latest), {});
      throw error;
    }
  };
  guard(bind);
  waiting.add(file);
}

const reserve = (frames: number): number => (frames === 0 ? 0 : reserve(frames - 1) + 1);

function rethrow(error: unknown): never {
  throw error;
}
