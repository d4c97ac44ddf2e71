// `covary/transformer`: a ts-patch program transformer.
import path from "node:path";
import type ts from "typescript";
import type { Compiler } from "../core/compiler/context.js";
import { stampVersion } from "../core/compiler/program-internals.js";
import { isGeneratedName, sourceNamesOf } from "../core/model/generated-files.js";
import type { Analysis } from "../pipeline/analyze.js";
import { assertSupported, readOptions, UsageError } from "../pipeline/options.js";
import { fingerprintOf } from "../pipeline/output.js";
import type { Results } from "../pipeline/results.js";
import type { Overlay } from "../pipeline/workspace.js";
import { attach } from "./common/attach.js";
import { dropLater, later } from "./common/cache/later.js";
import { readSeed, writeSeed, type SeedKey } from "./common/cache/seeds.js";
import { Store } from "./common/cache/store.js";
import { diskWorkspace, writeGenerated } from "./common/disk.js";
import { faultLine, faultOf } from "./common/faults.js";
import { isHosted } from "./common/hosted.js";
import { analyzeWithLinked } from "./common/linked-analysis.js";
import { fileMeter, metered } from "./common/progress.js";

/** By project. Under `--watch`, this module stays loaded from one program to the next. */
const lastResults = new Map<unknown, () => Results>();
/** Another program transformer that builds a program of its own has it pass through here twice. */
const attached = new WeakSet<ts.Program>();

function transformProgram(
  program: ts.Program,
  host: ts.CompilerHost | undefined,
  entry: object,
  extras?: { ts: Compiler },
): ts.Program {
  if (attached.has(program) || isAnothersJob(program, host)) return program;
  // ts-patch would print a stack trace. An incremental build must not get to record these files as done.
  const stop = (error: unknown): never => {
    // Nor may the cache, since an interrupted checker gives wrong answers.
    dropLater();
    const line = extras?.ts ? faultLine(extras.ts, error) : `error: ${faultOf(error).message}`;
    if (isService(host)) throw Object.assign(new Error(line), { stack: line });
    console.error(line);
    return process.exit(2);
  };
  try {
    if (!extras?.ts) throw new UsageError(`Add "transformProgram": true to covary's entry in tsconfig.json.`);
    const compiler = extras.ts;
    assertSupported(compiler);
    const workspace = diskWorkspace(
      compiler,
      host ?? compiler.createCompilerHost(program.getCompilerOptions()),
      readOptions(entry),
    );
    const project = program.getCompilerOptions()["configFilePath"];
    const sharing = host && isCompilerCommand() ? "files" : undefined;
    // This program is the host's own, so the cache can spare only the work on files that no edit has touched.
    const configName = typeof project === "string" ? path.resolve(project) : "";
    const store = Store.of(configName, configName !== "");
    const key: SeedKey = [configName, `typescript ${compiler.version}`];
    const earlier = lastResults.get(project)?.() ?? (store && readSeed(store, key));
    const analysis = metered((meter) =>
      analyzeWithLinked({ ...workspace, sharing, onFile: fileMeter(meter, configName) }, program, earlier),
    );
    lastResults.set(project, analysis.results);
    if (store) saveLater(store, key, analysis.results);
    const { cx, changes } = analysis;
    writeGenerated(analysis, isCompilerCommand() ? changes : fromSavedText(analysis));
    if (host && changes.size > 0) tellBuilder(program, host, analysis);
    for (const file of cx.sources) stampVersion(file, () => fingerprintOf(analysis, file));
    attached.add(cx.program);
    return beneathPatch(cx.program, () => attach(analysis, host, stop));
  } catch (error) {
    return stop(error);
  }
}

/** A language service, which lives in a process that is not the compiler's to end. */
const isService = (host: ts.CompilerHost | undefined): boolean => host?.getCancellationToken !== undefined;

/** After `ts-patch install`, every program in the project comes here, whoever makes it. */
function isAnothersJob(program: ts.Program, host: ts.CompilerHost | undefined): boolean {
  // `transpileModule` sees one file and none of its imports.
  const { noResolve, suppressOutputPathCheck } = program.getCompilerOptions();
  if (noResolve && suppressOutputPathCheck) return true;
  // Only the projects of tsserver have this. They hold unsaved text, and `covary/editor` serves them.
  const isServer = (host as { getSymlinkCache?: unknown } | undefined)?.getSymlinkCache !== undefined;
  // Behind one of covary's own hosts, ts-jest and ts-loader get text that is already rewritten.
  return isService(host) && (isServer || isHosted());
}

/** A linter or a loader may hold other text than the disk does, and no generated file may follow from that. */
function fromSavedText({ cx, changes }: Analysis): Overlay {
  const isSaved = (name: string): boolean => {
    const text = cx.program.getSourceFile(name)?.text;
    return text === undefined || text.replace(/^\uFEFF/, "") === cx.ts.sys.readFile(name);
  };
  return new Map([...changes].filter(([name]) => sourceNamesOf(name).every(isSaved)));
}

/**
 * A program that was built again has been through ts-patch, whose `emit` puts other transformers before all that it is
 * given. The rewrite has to come first, so `amend` gets to wrap the `emit` beneath that one.
 */
function beneathPatch(program: ts.Program & { originalEmit?: ts.Program["emit"] }, amend: () => unknown): ts.Program {
  const { emit, originalEmit } = program;
  if (originalEmit) program.emit = originalEmit;
  amend();
  return originalEmit ? Object.assign(program, { originalEmit: program.emit, emit }) : program;
}

/** Not yet, since the emit adds to them. */
function saveLater(store: Store, key: SeedKey, results: () => Results): void {
  later(JSON.stringify(key), () => {
    writeSeed(store, key, results);
    store.prune();
  });
}

/** A loader or test runner that drives the compiler takes one output for each source, and would lose a further file. */
const isCompilerCommand = (): boolean => /(^|[\\/])tsp?c(\.js)?$/.test(process.argv[1] ?? "");

const told = new WeakSet<ts.CompilerHost>();

/** `tsc -b` listed this project's files, and looked for the generated ones, before they were written. */
function tellBuilder(original: ts.Program, host: ts.CompilerHost, { cx, changes }: Analysis): void {
  if (!original.getCompilerOptions().composite) return;
  // The builder's own list, by which the projects that refer to this one find its declaration files.
  const listed = original.getRootFileNames() as string[];
  listed.splice(
    0,
    listed.length,
    ...new Set([...listed, ...changes.keys()].filter((it) => !changes.has(it) || changes.get(it) !== undefined)),
  );
  host.getModuleResolutionCache?.()?.clear();
  if (told.has(host)) return;
  told.add(host);
  const exists = host.fileExists.bind(host);
  host.fileExists = (name) => (isGeneratedName(name) ? cx.ts.sys.fileExists(name) : exists(name));
}

export = transformProgram;
