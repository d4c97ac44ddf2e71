// Reads the syntax of TypeScript 7.1 with the bundled parser. The parser gets a stand-in of the same length that has
// the same type, and the file then gets its own text back, so that messages and rewrites keep what the user wrote.
import type ts from "typescript";
import { mayHaveImportMeta, parseErrorsOf, renameModule } from "../../../core/compiler/parser-internals.js";
import { nodeAt } from "../../../core/compiler/syntax.js";
import { compiler } from "../bundled-compiler.js";
import { attributesIn, declareAttributes } from "./import-attributes.js";

/** A library of our own, with what the stand-ins refer to. */
export const SOURCE_LIBRARY = "covary.modulesource";
const [SOURCE_MODULE, SOURCE_FUNCTION] = ["covary:module-source", "import$source"];
export const SOURCE_LIBRARY_TEXT = `/// <reference lib="es2015.symbol.wellknown" />
interface AbstractModuleSource { readonly [Symbol.toStringTag]: string }
declare function ${SOURCE_FUNCTION}(specifier: string, options?: ImportCallOptions): Promise<AbstractModuleSource>;
declare module "${SOURCE_MODULE}" { const source: AbstractModuleSource; export default source }
`;

interface Mask {
  readonly start: number;
  readonly text: string;
  /** Completes the stand-in, if the tree shows that it is one. Its text could as well be in a string or a comment. */
  readonly settle: (file: ts.SourceFile) => boolean;
}

const GAP = String.raw`(?:\s|/\*(?:[^*]|\*(?!/))*\*/|//.*[\r\n])`;
const STRING = String.raw`"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'`;
const NAME = String.raw`[\p{ID_Continue}$\\]+`;
const STATIC_SOURCE = new RegExp(String.raw`(\bimport${GAP}+)source${GAP}+${NAME}${GAP}+from\b`, "gu");
const DYNAMIC_SOURCE = new RegExp(String.raw`\bimport${GAP}*\.${GAP}*source(?=${GAP}*\()`, "g");
const ATTRIBUTED_MODULE = new RegExp(
  String.raw`(\bmodule${GAP}*(?:${STRING}))(${GAP}*with${GAP}*)(\{(?:${STRING}|${GAP}|[^{}"'/\s])*\})`,
  "g",
);

const blank = (text: string): string => text.replace(/[^\r\n]/g, " ");
const standIns = new WeakMap<ts.SourceFile, { readonly start: number; readonly length: number }>();

/** The first place where a file was read through a stand-in. The bundled compiler would emit the stand-in. */
export const standInOf = (file: ts.SourceFile): { start: number; length: number } | undefined => standIns.get(file);

export function parseWithNewerSyntax(text: string, parse: (text: string) => ts.SourceFile): ts.SourceFile {
  const plain = parse(text);
  // The parser takes `import.source` for a property, and only the checker would refuse it.
  const mayHaveDynamic = mayHaveImportMeta(plain);
  if (parseErrorsOf(plain).length === 0 && !mayHaveDynamic) return plain;
  const masks = [...sourceImportsIn(text), ...attributedModulesIn(text)].sort((a, b) => a.start - b.start);
  for (let first = masks[0]; first; first = masks[0]) {
    const file = parse(masks.reduce(masked, text));
    const wrong = masks.findIndex((it) => !it.settle(file));
    if (wrong < 0) {
      standIns.set(file, { start: first.start, length: first.text.length });
      return Object.assign(file, { text });
    }
    // It may have spoilt those after it.
    masks.splice(wrong, 1);
  }
  return plain;
}

function masked(text: string, mask: Mask): string {
  return text.slice(0, mask.start) + mask.text + text.slice(mask.start + mask.text.length);
}

function sourceImportsIn(text: string): Mask[] {
  const statements = [...text.matchAll(STATIC_SOURCE)].map(({ index, 1: before = "" }): Mask => {
    const start = index + before.length;
    const settle = (file: ts.SourceFile): boolean => {
      const statement = nodeAt(file, index);
      if (!compiler.isImportDeclaration(statement) || statement.getStart(file) !== index) return false;
      renameModule(statement.moduleSpecifier, SOURCE_MODULE);
      return needsLibrary(file);
    };
    // It ends where `source` does, so that the name after it starts where it did.
    return { start, text: " defer", settle };
  });
  const calls = [...text.matchAll(DYNAMIC_SOURCE)].map(({ index, 0: written }): Mask => {
    const settle = (file: ts.SourceFile): boolean => {
      const call = nodeAt(file, index + SOURCE_FUNCTION.length);
      const callee = compiler.isCallExpression(call) ? call.expression : undefined;
      return !!callee && compiler.isIdentifier(callee) && callee.text === SOURCE_FUNCTION && needsLibrary(file);
    };
    return { start: index, text: SOURCE_FUNCTION.padEnd(written.length), settle };
  });
  return [...statements, ...calls];
}

function needsLibrary(file: ts.SourceFile): true {
  file.libReferenceDirectives = [...file.libReferenceDirectives, { fileName: SOURCE_LIBRARY, pos: 0, end: 0 }];
  return true;
}

function attributedModulesIn(text: string): Mask[] {
  return [...text.matchAll(ATTRIBUTED_MODULE)].flatMap(({ index, 1: head = "", 2: word = "", 3: braces = "" }) => {
    const [start, attributes] = [index + head.length, attributesIn(braces)];
    const settle = (file: ts.SourceFile): boolean => {
      const declaration = nodeAt(file, index);
      if (!attributes || !compiler.isModuleDeclaration(declaration) || declaration.name.end !== start) return false;
      declareAttributes(file, declaration.name, attributes);
      return true;
    };
    return attributes ? [{ start, text: blank(word + braces), settle }] : [];
  });
}
