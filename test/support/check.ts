// The one helper for fixtures. A line that must be refused ends in `// error: <name> "words of the message"`.
import { createRequire } from "node:module";
import path from "node:path";
import { expect } from "vitest";
import { lineOf } from "../../transformer/core/diagnostics/finding.js";
import { analyze } from "../../transformer/pipeline/analyze.js";
import { repeatsCheck } from "../../transformer/pipeline/checks.js";
import { rewrittenText } from "../../transformer/pipeline/rewrites.js";
import { expectNoInternalName } from "./internal-names.js";
import { openProject, ROOT } from "./memory.js";
import { repository } from "./paths.js";

const MARKER = /\/\/ error: ([a-z-]+)((?: "[^"]*")*)/g;
const relative = (name) => path.posix.relative(ROOT, name);
const asFiles = (fixture) => (typeof fixture === "string" ? { "main.ts": fixture } : fixture);

/** Generates and checks a fixture: one source as `main.ts`, or several by name. */
export function compile(fixture, options = {}) {
  const { workspace, program } = openProject(asFiles(fixture), options);
  const { cx, files, changes, findings } = analyze(workspace, program);
  for (const { message } of findings) expectNoInternalName(message);
  const own = cx.program.getSourceFiles().filter((it) => it.fileName.startsWith(ROOT) && !it.isDeclarationFile);
  const describe = ({ file, start, code, messageText }) =>
    `${relative(file.fileName)}:${lineOf({ file, start })} TS${code} ${cx.ts.flattenDiagnosticMessageText(messageText, "\n")}`;
  const diagnostics = () =>
    own.flatMap((it) => [...cx.program.getSyntacticDiagnostics(it), ...cx.program.getSemanticDiagnostics(it)]);
  const named = (overlay) => Object.fromEntries([...overlay].map(([name, text]) => [relative(name), text]));
  return {
    cx,
    generated: named(files),
    changes: named(changes),
    errors: findings.map(({ name, at, message }) => ({
      place: `${relative(at.file.fileName)}:${lineOf(at)}`,
      name,
      message,
    })),
    /** What stock `tsc` says, apart from its report of a wrong `@variance`. */
    typeErrors: () =>
      [...diagnostics().filter((it) => !repeatsCheck(it)), ...cx.program.getDeclarationDiagnostics()].map(describe),
    assertionErrors: () => diagnostics().filter(repeatsCheck).map(describe),
  };
}

/** Expects exactly the marked errors from covary, none from `tsc`, and the messages of the snapshot. */
export function check(fixture, options = {}) {
  const result = compile(fixture, options);
  const marked = Object.entries(asFiles(fixture)).flatMap(([file, text]) =>
    text.split("\n").flatMap((line, index) =>
      [...line.matchAll(MARKER)].map(([, name, words]) => ({
        label: `${file}:${index + 1} ${name}`,
        words: [...words.matchAll(/"([^"]*)"/g)].map((it) => it[1]),
      })),
    ),
  );
  const lines = result.errors.map((it) => `${it.place} ${it.name}: ${it.message}`);
  const labels = result.errors.map((it) => `${it.place} ${it.name}`);
  expect(labels.toSorted(), lines.join("\n")).toEqual(marked.map((it) => it.label).sort());
  for (const { label, words } of marked) {
    for (const word of words) expect(lines.filter((it) => it.startsWith(`${label}:`)).join("\n")).toContain(word);
  }
  const typeErrors = options.typeErrors === "allowed" ? [] : result.typeErrors();
  expect(typeErrors, typeErrors.join("\n")).toEqual([]);
  if (lines.length > 0 && options.snapshot !== false) expect(lines.join("\n")).toMatchSnapshot();
  return result;
}

/** Checks a fixture, then runs it and returns what `main.ts` exports. */
export function run(fixture, options = {}) {
  return execute(check(fixture, options).cx);
}

export function emit(cx, transformers) {
  const outputs = new Map();
  cx.program.emit(undefined, (name, text) => outputs.set(name, text), undefined, false, transformers);
  return outputs;
}

/** The program as a bundler gets it: rewritten as text, and then stripped of its types file by file. */
export function emitAsText(cx) {
  const outputs = emit(cx);
  const compilerOptions = {
    ...cx.program.getCompilerOptions(),
    module: cx.ts.ModuleKind.CommonJS,
    moduleResolution: undefined,
  };
  for (const file of cx.sources) {
    const code = rewrittenText(cx, file)?.code;
    if (code)
      outputs.set(file.fileName.replace(/ts$/, "js"), cx.ts.transpileModule(code, { compilerOptions }).outputText);
  }
  return outputs;
}

export function execute(cx, transformers, entry = "main.js") {
  const outputs = emit(cx, transformers);
  const installed = createRequire(path.join(repository, "package.json"));
  const modules = new Map();
  const load = (name) => {
    if (!modules.has(name)) {
      modules.set(name, {});
      const require = (it) => (it.startsWith(".") ? load(path.posix.join(name, "..", it)) : installed(it));
      new Function("exports", "require", outputs.get(name))(modules.get(name), require);
    }
    return modules.get(name);
  };
  return load(`${ROOT}/${entry}`);
}
