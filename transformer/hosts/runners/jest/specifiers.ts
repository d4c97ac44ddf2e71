// Jest resolves as Node does. The imports that only the compiler understands, such as a generated file's `./shape.js`,
// are given the name of their file.
import path from "node:path";
import type ts from "typescript";
import { walk } from "../../../core/compiler/syntax.js";
import { compiler } from "../../common/bundled-compiler.js";
import { isPath, locate, NO_LOOKUP } from "../compiling/resolution.js";
import { isDependency, type Unit } from "../compiling/units.js";
import type { TransformOptions } from "./types.js";

const JEST_METHODS =
  /^((do|dont|un|deepUn|set|unstable_(un)?)?mock(Module)?|require(Actual|Mock)|createMockFromModule)$/i;
/** It finds every specifier, and some other strings. */
const MAYBE_SPECIFIER =
  /\b(?:from|import|require|resolve|requireActual|\w*[mM]ock\w*)\s*(?:<[^()]*>)?[\s(]*["']([^"'\n]+)["']/g;

export type Renames = ReadonlyMap<string, string>;

export function renamesIn(unit: Unit, { config, supportsStaticESM }: TransformOptions): Renames {
  const mappers = (config.moduleNameMapper ?? []).map(([pattern]) => new RegExp(pattern));
  const [folder, lookup] = [path.dirname(unit.name), unit.project?.settings.lookup ?? NO_LOOKUP];
  const renames = new Map<string, string>();
  for (const [, specifier = ""] of (unit.rewrite?.code ?? unit.text).matchAll(MAYBE_SPECIFIER)) {
    if (mappers.some((it) => it.test(specifier))) continue;
    const found = locate(specifier, unit.name, lookup, ["node", supportsStaticESM ? "import" : "require"]);
    if (found === undefined || isDependency(found)) continue;
    const written = isPath(specifier) ? path.resolve(folder, specifier) : undefined;
    const stem = found.slice(0, found.length - path.extname(found).length);
    // Jest finds these itself, by its own extensions and conditions.
    const isPlain = written
      ? [found, stem, stem.replace(/[\\/]index$/, "")].includes(written)
      : isLinked(specifier, found);
    if (!isPlain)
      renames.set(
        specifier,
        path
          .relative(folder, found)
          .split(path.sep)
          .join("/")
          .replace(/^(?!\.\.\/)/, "./"),
      );
  }
  return renames;

  function isLinked(specifier: string, found: string): boolean {
    const bare = locate(specifier, unit.name, NO_LOOKUP, ["node", supportsStaticESM ? "import" : "require"]);
    return bare === found && !specifier.startsWith("#");
  }
}

/** `code` is JavaScript. Its lines stay as they are. */
export function withRenames(code: string, renames: Renames): string {
  if (renames.size === 0) return code;
  const file = compiler.createSourceFile("module.js", code, compiler.ScriptTarget.Latest, true);
  const literals: ts.StringLiteralLike[] = [];
  walk(
    file,
    (it) => void (compiler.isStringLiteralLike(it) && renames.has(it.text) && isSpecifier(it) && literals.push(it)),
  );
  return literals
    .sort((a, b) => b.pos - a.pos)
    .reduce(
      (text, it) => text.slice(0, it.getStart()) + JSON.stringify(renames.get(it.text)) + text.slice(it.end),
      code,
    );
}

function isSpecifier(literal: ts.Node): boolean {
  const { parent } = literal;
  if (compiler.isImportDeclaration(parent) || compiler.isExportDeclaration(parent)) return true;
  if (!compiler.isCallExpression(parent) || parent.arguments[0] !== literal) return false;
  const callee = parent.expression;
  if (/^(import|require|require\.resolve)$/.test(callee.getText())) return true;
  return (
    compiler.isPropertyAccessExpression(callee) &&
    JEST_METHODS.test(callee.name.text) &&
    /jest/i.test(callee.expression.getText())
  );
}
