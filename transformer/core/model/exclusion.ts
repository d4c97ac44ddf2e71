// The `exclude` option. `@sealed` is also a TSDoc tag, so a project may hold some that were never meant for covary.
import path from "node:path";
import picomatch from "picomatch";
import type ts from "typescript";
import { perProgram, type Context } from "../compiler/context.js";

const matcherOf = perProgram(({ program, options }): ((fileName: string) => boolean) => {
  const config = program.getCompilerOptions()["configFilePath"];
  const folder = typeof config === "string" ? path.dirname(config) : program.getCurrentDirectory();
  // As in tsconfig's own list, a folder stands for all that is below it.
  const globs = options.exclude.map((it) => it.replace(/^\.\/|\/$/g, "")).flatMap((it) => [it, `${it}/**`]);
  const matches = picomatch(globs, { dot: true });
  return (fileName) => {
    const relative = path.relative(folder, fileName).split(path.sep).join("/");
    // `**` does not step upwards, and a package may be installed above the project, or in a store.
    return [relative, relative.replace(/^(\.\.\/)+/, ""), relative.replace(/^.*\/(?=node_modules\/)/, "")].some((it) =>
      matches(it),
    );
  };
});

export function isExcluded(cx: Context, file: ts.SourceFile): boolean {
  return cx.options.exclude.length > 0 && matcherOf(cx)(file.fileName);
}
