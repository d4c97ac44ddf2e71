// The declarations that give a component's code the types which the framework's compiler implies.
import path from "node:path";
import type ts from "typescript";
import { compiler } from "../bundled-compiler.js";

/** A script, parsed by itself. */
export interface ParsedScript {
  /** Where its text starts in the component. */
  readonly offset: number;
  readonly file: ts.SourceFile;
}

export interface Scaffolding {
  /** By their place in the component. */
  readonly insertions: readonly (readonly [position: number, code: string])[];
  /** After the instance's script. */
  readonly locals: string;
  /** At the start of the block that holds the template. */
  readonly templateLocals: string;
  /** At the end of the module. */
  readonly globals: string;
}

export interface Parts {
  readonly fileName: string;
  readonly text: string;
  readonly instance: ParsedScript | undefined;
  readonly scripts: readonly ParsedScript[];
  /** The names that the template reads. */
  readonly mentioned: readonly string[];
}

export const HELPERS = `declare const covary$any: any;
declare function covary$use(...values: (Function | {} | null | undefined)[]): void;
declare function covary$slot(body: (props: any) => void): void;
declare function covary$await<T>(value: T): Awaited<T>;
declare function covary$store<T>(store: { subscribe(run: (value: T) => void): unknown } | null | undefined): T;
declare function covary$entries<T>(items: T): (0 extends 1 & T ? [any, any, number] : T extends number ? [number, number] :
  T extends Iterable<infer I> | ArrayLike<infer I> ? [I, number] : [T[keyof T], keyof T, number])[];`;

const RUNE = /^\$(state|derived|effect|props|bindable|inspect|host)$/;
const TEMPLATE_GLOBAL = /^([A-Z]|covary\$|(undefined|console|is(NaN|Finite)|parse(Int|Float)|(de|en)codeURI\w*)$)/;

function namesIn(name: ts.BindingName): string[] {
  if (compiler.isIdentifier(name)) return [name.text];
  return name.elements.flatMap((it) => (compiler.isBindingElement(it) ? namesIn(it.name) : []));
}

function variablesOf(script: ParsedScript | undefined): ts.VariableDeclaration[] {
  const statements = script?.file.statements.filter(compiler.isVariableStatement) ?? [];
  return statements.flatMap((it) => it.declarationList.declarations);
}

export function importedNamesOf({ file }: ParsedScript): string[] {
  return file.statements.filter(compiler.isImportDeclaration).flatMap(({ importClause }) => {
    const list = importClause?.namedBindings;
    const named = !list ? [] : compiler.isNamedImports(list) ? list.elements : [list];
    return [importClause, ...named].flatMap((it) => it?.name?.text ?? []);
  });
}

/** Those that can hold a ref or a store. */
const valuesOf = (script: ParsedScript): string[] => [
  ...importedNamesOf(script),
  ...variablesOf(script).flatMap((it) => namesIn(it.name)),
];

/** A template or a parent may assign to a variable at any time, so what it was last given must not narrow it. */
function widening(variables: readonly ts.VariableDeclaration[]): string {
  const lets = variables.filter((it) => it.parent.flags & compiler.NodeFlags.Let);
  return lets.flatMap((it) => namesIn(it.name).map((name) => `${name} = covary$any;`)).join("");
}

function callsIn(root: ts.Node, name: string): ts.CallExpression[] {
  const found = compiler.isCallExpression(root) && root.expression.getText() === name ? [root] : [];
  if (!compiler.isFunctionLike(root)) root.forEachChild((it) => void found.push(...callsIn(it, name)));
  return found;
}

export function vueScaffolding({ instance, scripts, mentioned }: Parts): Scaffolding {
  const visible = instance ? scripts : [];
  const values = new Set(visible.flatMap(valuesOf));
  const statements = instance?.file.statements ?? [];
  const declared = new Set(
    visible.flatMap((it) => it.file.statements.map((it) => (it as ts.DeclarationStatement).name?.text)),
  );
  const refs = mentioned.filter((it) => values.has(it));
  const props = mentioned.filter((it) => !values.has(it) && !declared.has(it) && !TEMPLATE_GLOBAL.test(it));
  const [call] = statements
    .filter((it) => it.getText().includes("defineProps"))
    .flatMap((it) => callsIn(it, "defineProps"));
  const isDefaulted = call && compiler.isCallExpression(call.parent);
  const whole = isDefaulted ? call.parent : call;
  const types = statements.filter((it) => compiler.isInterfaceDeclaration(it) || compiler.isTypeAliasDeclaration(it));
  const isExported = (it: ts.Node): boolean => it.getText().startsWith("export");
  return {
    insertions: [],
    locals: [
      widening(variablesOf(instance)),
      `const covary$props = ${whole?.getText() ?? "covary$any"};`,
      ...refs.map((it) => `type covary$of$${it} = { it: typeof ${it} };`),
    ].join(""),
    templateLocals: [
      ...refs.map((it) => `let ${it}!: covary$Unwrapped<covary$of$${it}>["it"];`),
      ...props.map((it) => `const ${it} = covary$props.${it};`),
    ].join(""),
    globals: [
      `import type { ShallowUnwrapRef as covary$Unwrapped } from "vue";`,
      // In the instance's function, other modules could not see them.
      ...(types.some(isExported) ? types.map((it) => it.getText()) : []),
    ].join("\n"),
  };
}

export function svelteScaffolding({ fileName, text, instance, scripts }: Parts): Scaffolding {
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
  return {
    insertions,
    locals: widening(variablesOf(instance)) + stores.map((it) => `let ${it} = covary$store(${it.slice(1)});`).join(""),
    templateLocals: "",
    globals: "",
  };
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
