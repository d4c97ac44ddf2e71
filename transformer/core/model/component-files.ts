// Vue and Svelte components. A host gives the compiler TypeScript that stands for one, under the component's own name.
import type ts from "typescript";
import type { Compiler } from "../compiler/context.js";

export const COMPONENT_EXTENSIONS = [".vue", ".svelte"];

/** The function around the script that runs for each instance. */
export const INSTANCE_FUNCTION = "covary$instance";
/** The label of the block in that function which stands for the template. */
export const TEMPLATE_LABEL = "covary$template";

export const isComponentName = (fileName: string): boolean => COMPONENT_EXTENSIONS.some((it) => fileName.endsWith(it));

export const holdsTypeScript = (fileName: string): boolean =>
  /\.[cm]?tsx?$/.test(fileName) || isComponentName(fileName);

/** Their argument is evaluated again whenever what it reads changes. */
const LAZY_RUNE = /^\$(derived|inspect)$/;

/**
 * Whether a framework gives the code around a node its own meaning, so that nothing may move out of the node: in a
 * template, in a component's script outside its functions, and in an argument of `$derived`.
 */
export function isFrameworkCode(compiler: Compiler, node: ts.Node): boolean {
  const { fileName } = node.getSourceFile();
  if (!isComponentName(fileName) && !fileName.includes(".svelte.")) return false;
  const isTemplate = (it: ts.Node): boolean => compiler.isLabeledStatement(it) && it.label.text === TEMPLATE_LABEL;
  const isRune = (it: ts.Node): boolean =>
    compiler.isCallExpression(it) && compiler.isIdentifier(it.expression) && LAZY_RUNE.test(it.expression.text);
  const around = compiler.findAncestor(node, (it) => compiler.isFunctionLike(it) || isRune(it));
  if (!around) return isComponentName(fileName);
  const isInstance = compiler.isFunctionDeclaration(around) && around.name?.text === INSTANCE_FUNCTION;
  return isInstance || isRune(around) || compiler.findAncestor(node, isTemplate) !== undefined;
}
