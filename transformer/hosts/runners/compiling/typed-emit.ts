// Most files compile alone. The JavaScript of a few depends on what their imports are, and needs the whole program.
import type ts from "typescript";
import { compiler } from "../../common/bundled-compiler.js";
import { digestOf } from "../../common/cache/digest.js";
import { contentOf } from "../../common/cache/questions.js";
import { Store } from "../../common/cache/store.js";
import { loadConfig } from "../../common/config.js";
import type { Outcome } from "../../common/outcome.js";
import { loadProject } from "../../common/project.js";
import type { Step } from "./transpile.js";
import type { Project, Unit } from "./units.js";

/** What is exported or aliased here may be a type, which leaves nothing to export. Too many matches only cost time. */
const MAY_EXPORT_TYPE =
  /\bexport\s*\{\s*[^\s}]|\bexport\s*(default\s|=)\s*[\w$.]+\s*(;|$)|\bimport\s+[\w$]+\s*=(?!\s*require\b)/m;
const DECORATOR = /(^|[\s(,;{}])@[\p{ID_Start}$_(]/u;
const CONST_ENUM = /\b(declare\s+)?const\s+enum\s+([\w$]+)/g;

interface Types {
  /** Changes with any file of the program. */
  readonly state: string;
  /** The enums that exist only at compile time. */
  readonly ambientEnums: readonly string[];
}

const types = new WeakMap<Outcome, Types>();
const programs = new WeakMap<Outcome, ts.Program>();

/** The state of the types that a file's JavaScript depends on, or `undefined` if it depends on none. */
export function typesStateOf({ text, rewrite, project }: Unit): string | undefined {
  if (!project) return undefined;
  const [code, { options, isIsolated }] = [rewrite?.code ?? text, project.settings.emit];
  const hasMetadata = !!options.emitDecoratorMetadata && DECORATOR.test(code);
  if (isIsolated && !hasMetadata) return undefined;
  const { state, ambientEnums } = typesOf(project);
  return hasMetadata || MAY_EXPORT_TYPE.test(code) || ambientEnums.some((it) => code.includes(it)) ? state : undefined;
}

function typesOf({ session, outcome }: Project): Types {
  const known = types.get(outcome);
  if (known) return known;
  const files = session.facts().filter((it) => it.kind === "text" && it.answer !== "");
  const state = digestOf(...[...new Set(files.map((it) => it.subject + it.answer))].sort());
  const store = Store.of(outcome.configName)?.perFile();
  const key = [outcome.configName, outcome.sources.size];
  const [line] = store?.read("settings", key) ?? [];
  const stored = line && (JSON.parse(line.toString()) as Types);
  const found = stored?.state === state ? stored : { state, ambientEnums: files.flatMap((it) => enumsIn(it.subject)) };
  if (found !== stored) store?.write("settings", key, () => [JSON.stringify(found)]);
  types.set(outcome, found);
  return found;
}

function enumsIn(name: string): string[] {
  const matches = [...(contentOf(name).text() ?? "").matchAll(CONST_ENUM)];
  return matches.flatMap(([, isDeclared, it = ""]) => (isDeclared || /\.d\.[cm]?ts$/.test(name) ? [it] : []));
}

/** The file without its types, and with its imports and exports in the form that it gave them. */
export function typedText(unit: Unit, project: Project): Step | undefined {
  const program = programs.get(project.outcome) ?? programOf(project);
  programs.set(project.outcome, program);
  const file = program.getSourceFile(project.session.find(unit.name)?.name ?? unit.name);
  let [code, map] = ["", ""];
  if (file) program.emit(file, (name, text) => void (name.endsWith(".map") ? (map = text) : (code = text)));
  return map ? { code, map } : undefined;
}

function programOf({ outcome, settings }: Project): ts.Program {
  const config = loadConfig(outcome.configName);
  const { ModuleKind, ModuleResolutionKind, ScriptTarget } = compiler;
  const given = config.parsed.options;
  const isNode = settings.emit.modules === "node";
  const options: ts.CompilerOptions = {
    ...given,
    ...settings.emit.options,
    lib: given.lib ?? [compiler.getDefaultLibFileName({ target: given.target ?? ScriptTarget.ESNext })],
    module: ModuleKind.Preserve,
    moduleResolution: given.moduleResolution ?? (isNode ? ModuleResolutionKind.NodeNext : undefined),
    // Nothing is written, but the compiler skips a file whose output would replace an input.
    ...{ outDir: `${outcome.configName}.out`, outFile: undefined, noEmit: false, noEmitOnError: false, noCheck: true },
    ...{ declaration: false, emitDeclarationOnly: false, composite: false, incremental: false },
    ...{ sourceMap: true, inlineSourceMap: false, removeComments: false, preserveConstEnums: true },
    ...{ importHelpers: false, noEmitHelpers: false, rewriteRelativeImportExtensions: false },
  };
  const generated = [...outcome.generated].flatMap(([name, text]) => (text === undefined ? [] : name));
  const fileNames = [...new Set([...config.parsed.fileNames, ...outcome.sources.keys(), ...generated])];
  const unsaved = new Map([...outcome.rewrites].map(([name, it]) => [name, it.code]));
  return loadProject({ ...config, parsed: { ...config.parsed, options, fileNames } }, { unsaved }).program;
}
