// What the commands say of a package that others will install.
import fs from "node:fs";
import path from "node:path";
import { toDiagnostic } from "../../core/diagnostics/finding.js";
import { dependenciesOf, entriesOf, manifestAbove, packagesIn, type Manifest } from "../../core/model/manifest.js";
import { HOW_TO_BUILD, isBundledText } from "../../pipeline/bundled.js";
import { compiler } from "../common/bundled-compiler.js";
import { problemOf, relativeName, type Problem } from "../common/problem.js";

const read = (name: string): string | undefined =>
  fs.statSync(name, { throwIfNoEntry: false })?.isFile() ? fs.readFileSync(name, "utf8") : undefined;

/** It reads what was last built, which is no input of the analysis: a watcher would answer its own output. */
export function bundledOutputOf(configName: string): Problem[] {
  const manifest = manifestAbove(read, configName);
  const declarationsOf = (name: string): string => name.replace(/\.([cm]?)jsx?$/, ".d.$1ts");
  const reached = new Set((manifest ? entriesOf(manifest) : []).map(declarationsOf));
  for (const name of reached) {
    const text = (/\.d\.[cm]?ts$/.test(name) && read(name)) || "";
    if (isBundledText(name, text)) {
      const file = compiler.createSourceFile(name, text, compiler.ScriptTarget.Latest);
      const message = `These declarations were bundled, so this package's consumers would lose its variance, sealed types, givens and using() parameters. ${HOW_TO_BUILD}`;
      return [
        problemOf(toDiagnostic(compiler, { name: "stale-generated", at: { file, start: 0, length: 0 }, message })),
      ];
    }
    for (const [, it = ""] of text.matchAll(/\b(?:from|import) ["'](\.[^"']*)["']/g))
      reached.add(declarationsOf(path.posix.join(name, "..", it)));
  }
  return [];
}

/** For the package of an entry that has come to re-export a generated file. */
export function dependencyNotice(entry: string): string[] {
  const manifest = manifestAbove(read, entry);
  if (!manifest) return [];
  const head = `The entry of ${relativeName(manifest.fileName)} now leads to "covary/generated", in its code and in its declarations.`;
  return [`${head} ${standingOf(manifest)}`];
}

function standingOf(manifest: Manifest): string {
  if (dependenciesOf(manifest).includes("covary")) return "Keep covary among its dependencies.";
  const tools = packagesIn(manifest, "devDependencies");
  const bundler = ["tsdown", "tsup"].find((it) => tools.includes(it));
  const listed = tools.includes("covary") ? "only in devDependencies" : "not among its dependencies";
  return bundler
    ? `covary is ${listed}, so ${bundler} bundles what the package uses of it. Move it to "dependencies" for consumers to share one copy.`
    : `Warning: covary is ${listed}, so the package will not load for its consumers unless you bundle covary. Add it to "dependencies".`;
}
