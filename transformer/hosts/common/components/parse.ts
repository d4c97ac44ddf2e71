// Makes a module of a component. The instance's script becomes the body of a function that has the component's type
// parameters, and the template follows it there.
import type ts from "typescript";
import { parseErrorsOf } from "../../../core/compiler/parser-internals.js";
import { INSTANCE_FUNCTION, TEMPLATE_LABEL } from "../../../core/model/component-files.js";
import { compiler } from "../bundled-compiler.js";
import { HANDING } from "./handed.js";
import type { Outline, Piece, Script } from "./outline.js";
import { HELPERS, importedNamesOf, type ParsedScript } from "./scaffolding.js";
import { StandIn, standIns, withoutEntities } from "./stand-in.js";
import { readSvelte } from "./svelte-markup.js";
import { svelteScaffolding } from "./svelte-scaffolding.js";
import { readVue } from "./vue-markup.js";
import { vueScaffolding } from "./vue-scaffolding.js";

type Parse = (text: string) => ts.SourceFile;

export function parseComponent(fileName: string, text: string, how: ts.CreateSourceFileOptions): ts.SourceFile {
  const isVue = fileName.endsWith(".vue");
  const outline = isVue ? readVue(text) : readSvelte(text);
  const hasJsx = outline.scripts.some((it) => it.language.endsWith("sx"));
  const kind = hasJsx ? compiler.ScriptKind.TSX : compiler.ScriptKind.TS;
  const alone: Parse = (it) => compiler.createSourceFile("script.ts", it, compiler.ScriptTarget.Latest, true, kind);
  const standIn = standInFor(fileName, outline, isVue, alone);
  const file = compiler.createSourceFile(fileName, standIn.text, how, false, kind);
  standIns.set(file, standIn);
  return file;
}

function standInFor(fileName: string, outline: Outline, isVue: boolean, parse: Parse): StandIn {
  const { text } = outline;
  const scripts = outline.scripts.map((it) => ({ ...it, offset: it.start, file: parse(outline.textOf(it)) }));
  const isTyped = scripts.some((it) => /^ts/.test(it.language));
  const standIn = new StandIn(text, isTyped, outline.external);
  // Anything that we added to a broken script would only move its errors.
  const isWhole = scripts.every((it) => parseErrorsOf(it.file).length === 0);
  const instance = isWhole ? scripts.find((it) => it.isInstance) : undefined;
  const { pieces, mentioned } = isWhole ? templateOf(outline, parse) : { pieces: [], mentioned: [] };
  const scaffolding = (isVue ? vueScaffolding : svelteScaffolding)({ fileName, outline, instance, scripts, mentioned });
  const generics = instance ? genericsOf(instance, parse) : "";
  const opening = `async function ${INSTANCE_FUNCTION}${generics}() {`;
  const closing = [
    scaffolding.locals,
    keepingImports(outline, scripts, mentioned),
    `${TEMPLATE_LABEL}: {${scaffolding.templateLocals}`,
    ...pieces,
    `} return { ${scaffolding.parts} }; }`,
  ];
  const lateImports = instance?.file.statements.slice(headOf(instance).length).filter(compiler.isImportDeclaration);
  const hasDefault = scripts.some((it) => it.file.statements.some(compiler.isExportAssignment));
  const tail = [
    ...(instance || !isWhole ? [] : [opening, ...closing]),
    ...(lateImports ?? []).map((it) => `\n${it.getText()}`),
    `\n${HELPERS}\n${HANDING}\n${scaffolding.globals}`,
    // What a generic component hands over depends on the props that it is given.
    `\ntype covary$Parts = ${instance && !generics ? `Awaited<ReturnType<typeof ${INSTANCE_FUNCTION}>>` : "any"};`,
    hasDefault ? "" : "export default covary$component;",
  ];

  const [first] = scripts;
  // A rewrite avoids the names in the text, and these may be tags or refs that only the markup has.
  const names = `/* ${[...new Set(text.match(/(?<![a-zA-Z])[a-zA-Z]+\d+/g))].join(" ")} */`;
  standIn.hide([names, ...(first ? [] : tail)], { start: 0, end: first?.start ?? text.length });
  for (const [at, script] of scripts.entries()) {
    let position = script.start;
    const copyTo = (end: number): void => void standIn.copy(position, (position = end));
    const head = headOf(script);
    if (script === first) {
      // It brings the types of the macros and runes, and is the place for the imports that a rewrite adds.
      copyTo(script.start + (head[0]?.getStart() ?? 0));
      standIn.hideStatement(`import "${isVue ? "vue" : "svelte"}"`);
    }
    if (script === instance) {
      const last = head.at(-1);
      if (last) copyTo(script.start + last.end);
      // Or the import would end inside the marks.
      if (last && !last.getText().endsWith(";")) standIn.text += ";";
      standIn.hide([opening]);
    }
    for (const [place, code] of isWhole ? scaffolding.insertions.toSorted(([a], [b]) => a - b) : []) {
      if (place < script.start || place > script.end) continue;
      copyTo(place);
      standIn.hide([code]);
    }
    copyTo(script.end);
    standIn.text += /\/\/.*$/.test(outline.textOf(script)) ? "\n;" : ";";
    const next = scripts[at + 1];
    const hidden = [...(script === instance ? closing : []), ...(next ? [] : tail)];
    const cut = standIn.hide(hidden, { start: script.end, end: next?.start ?? text.length });
    // Vue's macros cannot refer to what the instance declares.
    const own = isVue ? { tag: `<script lang="${script.language}">` } : { before: cut };
    standIn.home = script.isInstance ? (standIn.home ?? own) : { before: cut };
  }
  return standIn;
}

/** The imports with which a script starts. */
function headOf({ file: { statements } }: ParsedScript): readonly ts.Statement[] {
  const end = statements.findIndex((it) => !compiler.isImportDeclaration(it));
  return end < 0 ? statements : statements.slice(0, end);
}

function genericsOf({ generics }: Script, parse: Parse): string {
  const written = `<${withoutEntities(generics).replace(/\s+/g, " ")}>`;
  return generics.trim() !== "" && parseErrorsOf(parse(`function f${written}() {}`)).length === 0 ? written : "";
}

/** A use of each import that the markup may name, as a tag or a directive too, so that no rewrite takes it for dead. */
function keepingImports(
  { text, isPartlyRead }: Outline,
  scripts: readonly (Script & ParsedScript)[],
  mentioned: readonly string[],
): string {
  const plain = (it: string): string => it.replaceAll("-", "").toLowerCase();
  const markup = [...scripts, undefined].map((it, at) => text.slice(scripts[at - 1]?.end ?? 0, it?.start)).join(" ");
  const tags = new Set(markup.match(/(?<=<)[\w$-]+|(?<=\s)v-[\w-]+/g)?.map(plain));
  return scripts
    .flatMap(importedNamesOf)
    .flatMap((it) => (isPartlyRead || tags.has(plain(it)) || mentioned.includes(it) ? `void ${it};` : []))
    .join("");
}

function templateOf(outline: Outline, parse: Parse): { pieces: readonly Piece[]; mentioned: string[] } {
  const parsed = (pieces: readonly Piece[]): ts.SourceFile | undefined => {
    const code = pieces.map((it) => (typeof it === "string" ? it : withoutEntities(outline.textOf(it))));
    const file = parse(`async function f() {${code.join("")}}`);
    return parseErrorsOf(file).length === 0 && file.statements.length === 1 ? file : undefined;
  };
  const whole = parsed(outline.template);
  const pieces = whole
    ? outline.template
    : outline.expressions.flatMap(
        (it) =>
          [
            ["(", it, "\n);"],
            ["{", it, "\n}"],
          ].find(parsed) ?? [],
      );
  const names = new Set<string>();
  const pending: ts.Node[] = [whole ?? parsed(pieces) ?? []].flat();
  for (let node = pending.pop(); node; node = pending.pop()) {
    const isMember = compiler.isPropertyAccessExpression(node) || compiler.isPropertyAssignment(node);
    const skipped = isMember || compiler.isFunctionDeclaration(node) ? (node as ts.NamedDeclaration).name : undefined;
    if (compiler.isIdentifier(node)) names.add(node.text);
    else if (!compiler.isTypeNode(node))
      node.forEachChild((it) => void ((it !== skipped || !compiler.isIdentifier(it)) && pending.push(it)));
  }
  return { pieces, mentioned: [...names].sort() };
}
