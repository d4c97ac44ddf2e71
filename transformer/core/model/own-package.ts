// By which names a file imports covary: `imports` in package.json, `paths` and npm's aliases can give it others.
import type ts from "typescript";
import { memoized, type Context } from "../compiler/context.js";
import { linksIn, seesMarks } from "./sight.js";

const ENTRY = /\/dist\/(cjs|esm)\/src\/index\.d\.ts$/;

export const covarySpecifiersIn = memoized((cx: Context, file: ts.SourceFile): readonly string[] => {
  const isEntry = (it: ts.SourceFile): boolean => ENTRY.test(it.fileName) && seesMarks(cx, it);
  const isOurs = (name: string, targets: readonly ts.SourceFile[]): boolean =>
    name === "covary" || (!name.startsWith(".") && targets.some(isEntry));
  return [...linksIn(cx, file).bySpecifier].flatMap(([name, targets]) => (isOurs(name, targets) ? [name] : []));
});

export const importsCovary = (cx: Context, file: ts.SourceFile): boolean => covarySpecifiersIn(cx, file).length > 0;
