// The types that Svelte's compiler implies in a component.
import path from "node:path";
import type ts from "typescript";
import { compiler } from "../bundled-compiler.js";
import { namesIn, valuesOf, variablesOf, widening, type Parts, type Scaffolding } from "./scaffolding.js";

const RUNE = /^\$(state|derived|effect|props|bindable|inspect|host)$/;

export function svelteScaffolding({ fileName, outline: { text }, instance, scripts }: Parts): Scaffolding {
  const values = new Set(scripts.flatMap(valuesOf));
  const insertions: [number, string][] = [];
  const insert = (position: number, code: string): void =>
    void (code && insertions.push([(instance?.offset ?? 0) + position, code]));
  for (const statement of instance?.file.statements ?? []) {
    const variables = compiler.isVariableStatement(statement) ? statement.declarationList.declarations : [];
    for (const it of variables) insert(it.name.end, routePropsOf(fileName, it));
    insert(statement.end, widening(variables).replace(/^(?=.)/, ";"));
    const assigned = reactiveTargetOf(statement);
    if (assigned && !values.has(assigned.text) && !assigned.text.startsWith("$")) {
      values.add(assigned.text);
      insert(assigned.getStart(), "var ");
    }
  }
  const isRune = (name: string): boolean =>
    RUNE.test(name) && new RegExp(String.raw`[$]${name.slice(1)}(\.(raw|by|pre|root|id|snapshot))?\s*[<(]`).test(text);
  const stores = [...new Set(text.match(/\$[\p{ID_Continue}$]+/gu))].filter(
    (it) => values.has(it.slice(1)) && !isRune(it),
  );
  const exports = (instance?.file.statements ?? []).flatMap(exportedMembersOf);
  const props = variablesOf(instance).find((it) => it.initializer?.getText() === "$props()");
  return {
    insertions,
    locals: widening(variablesOf(instance)) + stores.map((it) => `let ${it} = covary$store(${it.slice(1)});`).join(""),
    templateLocals: "",
    parts: `exposed: null! as { ${exports.join("")} }, props: null! as ${props?.type?.getText() ?? "{}"}`,
    globals: `type covary$component = covary$Parts["exposed"] & Record<string, any>;
      declare const covary$component: import("svelte").Component<any, covary$component> & { covary$parts: covary$Parts };`,
  };
}

/** What a statement adds to the type of a Svelte instance. */
function exportedMembersOf(statement: ts.Statement): string[] {
  // In a getter, a variable has its declared type, whatever it was given.
  const getter = (name: string, local: string): string => `get ${name}(): typeof ${local};`;
  if (compiler.isExportDeclaration(statement)) {
    const list = statement.moduleSpecifier || statement.isTypeOnly ? undefined : statement.exportClause;
    const named = list && compiler.isNamedExports(list) ? list.elements : [];
    return named.flatMap(({ name, propertyName: local = name }) =>
      compiler.isIdentifier(local) ? getter(name.getText(), local.text) : [],
    );
  }
  if (!/^export\b/.test(statement.getText())) return [];
  const isNamed = compiler.isFunctionDeclaration(statement) || compiler.isClassDeclaration(statement);
  const variables = compiler.isVariableStatement(statement) ? statement.declarationList.declarations : [];
  const names = isNamed ? [statement.name?.text ?? []].flat() : variables.flatMap((it) => namesIn(it.name));
  return names.map((it) => getter(it, it));
}

/** `$: name = …` declares its variable. */
function reactiveTargetOf(statement: ts.Statement): ts.Identifier | undefined {
  const inner =
    compiler.isLabeledStatement(statement) && statement.label.text === "$" ? statement.statement : undefined;
  const code = inner && compiler.isExpressionStatement(inner) ? inner.expression : undefined;
  if (!code || !compiler.isBinaryExpression(code)) return undefined;
  return code.operatorToken.kind === compiler.SyntaxKind.EqualsToken && compiler.isIdentifier(code.left)
    ? code.left
    : undefined;
}

/** SvelteKit's pages and layouts need not write the type of their props. */
function routePropsOf(fileName: string, { name, type, initializer }: ts.VariableDeclaration): string {
  const kind = /^\+(page|layout)\b/.exec(path.posix.basename(fileName))?.[1];
  if (kind === undefined || type) return "";
  const prefix = `: import("./$types.js").${kind === "page" ? "Page" : "Layout"}`;
  if (initializer) return initializer.getText() === "$props()" ? `${prefix}Props` : "";
  return name.getText() === "data" ? `${prefix}Data` : "";
}
