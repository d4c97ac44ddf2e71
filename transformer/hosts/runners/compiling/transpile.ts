// Compiles one file to what Node runs, with a map to the user's text.
import type { EncodedSourceMap } from "@jridgewell/trace-mapping";
import type ts from "typescript";
import { compiler } from "../../common/bundled-compiler.js";
import { composed } from "../../common/source-maps.js";
import { hoistMocks } from "./mock-hoisting.js";
import { IMPORT_META, moduleSyntaxOf, replaceImportMeta, type ModuleSyntax } from "./module-syntax.js";
import type { Emit } from "./settings.js";

export type Format = "module" | "commonjs";

/** `either` leaves the format to the config and the file's syntax. `jest` is CommonJS with mocks hoisted. */
export type Target = Format | "either" | "jest";

/** A text, with a map to the one before it. */
export interface Step {
  readonly code: string;
  readonly map: string;
}

export interface Input {
  readonly name: string;
  readonly text: string;
  readonly steps: readonly Step[];
}

export interface Script {
  readonly code: string;
  readonly map: EncodedSourceMap;
  readonly format: Format;
  /** Whether it awaits at its top level, which CommonJS cannot. */
  readonly awaits: boolean;
}

const MAP_COMMENT = /\/\/# sourceMappingURL=[^\s"'`]*\s*$/;
const REQUIRE = `const require = (await import("node:module")).createRequire(import.meta.url);`;
/** Without it, standard decorators get no `context.metadata`. */
const METADATA = `Symbol.metadata ??= Symbol.for("Symbol.metadata");`;

export function transpile({ name, text, steps }: Input, emit: Emit, target: Target): Script {
  const { ModuleKind } = compiler;
  const source = (steps.at(-1)?.code ?? text).replace(/^#!/, "//").replace(MAP_COMMENT, "");
  // By any other name, the compiler would choose the format itself.
  const fileName = name.endsWith("x") ? "module.tsx" : "module.ts";
  const syntax = moduleSyntaxOf(compiler.createSourceFile(fileName, source, compiler.ScriptTarget.Latest));
  const format = formatFor(target, emit, syntax);
  // Node's own kind keeps `import()`, by which CommonJS loads an ES module.
  const common = target === "jest" || emit.modules === "commonjs" ? ModuleKind.CommonJS : ModuleKind.NodeNext;
  const usesMeta = format === "commonjs" && syntax.usesImportMeta;
  const before: ts.TransformerFactory<ts.SourceFile>[] = target === "jest" ? [hoistMocks] : [];
  const { outputText, sourceMapText = "" } = compiler.transpileModule(source, {
    fileName,
    compilerOptions: { ...emit.options, module: format === "module" ? ModuleKind.Preserve : common, sourceMap: true },
    transformers: { before, after: usesMeta ? [replaceImportMeta] : [] },
  });
  const code = outputText.replace(MAP_COMMENT, "");
  // An earlier step may have made a constant of it.
  const importsByRequire = /\bimport\s+[\w$]+\s*=\s*require\b/.test(text);
  const prelude = [
    code.startsWith(`"use strict"`) && `"use strict";`,
    usesMeta && IMPORT_META,
    format === "module" && importsByRequire && !syntax.declaresRequire && REQUIRE,
    code.includes("__esDecorate") && METADATA,
  ];
  const map = mapThrough(sourceMapText, steps, name, text);
  return {
    code: `${prelude.filter(Boolean).join(" ")}\n${code}`,
    map: { ...map, mappings: `;${map.mappings}` },
    format,
    awaits: syntax.awaits,
  };
}

function formatFor(target: Target, { modules }: Emit, syntax: ModuleSyntax): Format {
  if (target !== "either") return target === "module" ? target : "commonjs";
  return syntax.awaits || (modules === "es" && !syntax.usesCommonJs) ? "module" : "commonjs";
}

/** `map` leads to the last step, and the result to the user's text. */
export function mapThrough(map: string, steps: readonly Step[], name: string, text: string): EncodedSourceMap {
  const { mappings } = JSON.parse(steps.reduceRight((all, it) => composed(all, it.map), map)) as EncodedSourceMap;
  return { version: 3, names: [], sources: [name], sourcesContent: [text], mappings };
}

export function withInlineMap(code: string, map: object | string): string {
  const encoded = Buffer.from(typeof map === "string" ? map : JSON.stringify(map)).toString("base64");
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${encoded}`;
}
