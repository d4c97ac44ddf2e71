// The types that Vue's compiler implies in a component.
import type ts from "typescript";
import { compiler } from "../bundled-compiler.js";
import { camelized, componentNameOf } from "./handed.js";
import type { Outline, TemplateRef } from "./outline.js";
import { valuesOf, variablesOf, widening, type ParsedScript, type Parts, type Scaffolding } from "./scaffolding.js";

const TEMPLATE_GLOBAL = /^([A-Z]|covary\$|(undefined|console|is(NaN|Finite)|parse(Int|Float)|(de|en)codeURI\w*)$)/;

function callsIn(root: ts.Node, name: string): ts.CallExpression[] {
  const found = compiler.isCallExpression(root) && root.expression.getText() === name ? [root] : [];
  if (!compiler.isFunctionLike(root)) root.forEachChild((it) => void found.push(...callsIn(it, name)));
  return found;
}

type Insertion = Scaffolding["insertions"][number];

function typeOfRef({ tag, isInLoop }: TemplateRef, values: ReadonlySet<string>): string {
  const name = componentNameOf(tag);
  const component = name && [camelized(tag), name].find((it) => values.has(it));
  const type = component ? `covary$Instance<typeof ${component}>` : `HTMLElementTagNameMap[${JSON.stringify(tag)}]`;
  return isInLoop ? `${type}[]` : type;
}

/** The type argument of each `useTemplateRef` that has none, from the elements that bear its name. */
function typingRefs({ offset, file }: ParsedScript, { refs }: Outline, values: ReadonlySet<string>): Insertion[] {
  if (refs.length === 0) return [];
  return callsIn(file, "useTemplateRef").flatMap(({ expression, typeArguments, arguments: [key] }): Insertion[] => {
    const named = key && compiler.isStringLiteralLike(key) ? refs.filter((it) => it.name === key.text) : [];
    if (typeArguments || named.length === 0) return [];
    return [[offset + expression.end, `<${named.map((it) => typeOfRef(it, values)).join(" | ")}>`]];
  });
}

/** Gives the argument of `defineExpose` a name. */
function namingExposed({ offset, file }: ParsedScript): Insertion[] {
  const call = file.statements
    .filter(compiler.isExpressionStatement)
    .map((it) => it.expression)
    .filter(compiler.isCallExpression)
    .find((it) => it.expression.getText() === "defineExpose" && it.arguments.length > 0);
  return call ? [[offset + call.expression.end, "; const covary$exposed = covary$same"]] : [];
}

/** Gives the options that a script exports a name. */
function namingOptions({ offset, file }: ParsedScript, exported: string): Insertion[] {
  const options = file.statements.find(compiler.isExportAssignment)?.expression;
  return options ? [[offset + options.pos, ` ${exported}; const covary$options =`]] : [];
}

function typeArgumentOf(script: ParsedScript | undefined, macro: string): ts.TypeNode | undefined {
  return script?.file.text.includes(macro) ? callsIn(script.file, macro)[0]?.typeArguments?.[0] : undefined;
}

/** The arguments of each event, from the type that `defineEmits` is given in either of its forms. */
function eventsOf(type: ts.TypeNode | undefined): string {
  if (!type || !compiler.isTypeLiteralNode(type)) return type?.getText() ?? "{}";
  const entry = (name: string, args: string): string => `${JSON.stringify(camelized(name))}: ${args};`;
  const entries = type.members.flatMap((it) => {
    if (compiler.isPropertySignature(it))
      return entry(it.name.getText().replace(/["']/g, ""), it.type?.getText() ?? "any");
    const name = compiler.isCallSignatureDeclaration(it)
      ? /^["']([^"']*)["']$/.exec(it.parameters[0]?.type?.getText() ?? "")
      : null;
    return name?.[1]
      ? entry(name[1], `{ ${it.getText()} } extends (name: any, ...args: infer A) => any ? A : any`)
      : [];
  });
  return `{ ${entries.join("")} }`;
}

export function vueScaffolding({ outline, instance, scripts, mentioned }: Parts): Scaffolding {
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
  const exposing = instance ? namingExposed(instance) : [];
  const options = scripts
    .filter((it) => it !== instance)
    .flatMap((it) => namingOptions(it, instance ? "covary$component" : "covary$options"));
  const self = !instance && options.length > 0 ? "null! as covary$Instance<typeof covary$options>" : "covary$any";
  return {
    insertions: [...options, ...exposing, ...(instance ? typingRefs(instance, outline, values) : [])],
    parts: [
      `exposed: ${exposing.length > 0 ? "covary$exposed" : "{}"}`,
      `slots: null! as ${typeArgumentOf(instance, "defineSlots")?.getText() ?? "{}"}`,
      `events: null! as ${eventsOf(typeArgumentOf(instance, "defineEmits"))}`,
    ].join(),
    locals: [
      widening(variablesOf(instance)),
      `const covary$props = ${whole?.getText() ?? self};`,
      ...refs.map((it) => `type covary$of$${it} = { it: typeof ${it} };`),
    ].join(""),
    templateLocals: [
      ...refs.map((it) => `let ${it}!: covary$Unwrapped<covary$of$${it}>["it"];`),
      ...props.map((it) => `const ${it} = covary$props${instance && it === "$props" ? "" : `.${it}`};`),
    ].join(""),
    globals: [
      `import type { ShallowUnwrapRef as covary$Unwrapped } from "vue";`,
      `declare const covary$component: {
        new (...args: any[]): covary$Unwrapped<covary$Parts["exposed"]> & Record<string, any>;
        covary$parts: covary$Parts;
      };`,
      // In the instance's function, other modules could not see them.
      ...(types.some(isExported) ? types.map((it) => it.getText()) : []),
    ].join("\n"),
  };
}
