// The edits that several tools need. Each gives `undefined` where the config is not written plainly enough to be sure of.
import type ts from "typescript";
import { compiler } from "../../common/bundled-compiler.js";
import { ConfigFile } from "./config-file.js";

/** A script that calls the bundler exports nothing. */
const BUILDING = /(^|\.)(build|context)$/;

/** Puts `covary()` first in the list `key` of every config in the file. */
export function withPlugin(fileName: string, text: string, entry: string, key = "plugins"): string | undefined {
  const config = new ConfigFile(fileName, text);
  if (config.mentions(entry)) return text;
  const calls = config.all(compiler.isCallExpression).filter((it) => BUILDING.test(it.expression.getText()));
  const objects = config.objects() ?? config.objects(calls.flatMap((it) => it.arguments.slice(0, 1)));
  const plugin = `${config.importDefault("covary", entry)}()`;
  const isDone = objects?.every((it) => prependTo(config, it, key, plugin));
  return isDone ? config.edited() : undefined;
}

/** Makes `element` the first of an object's list `key`, which it adds if there is none. It says whether it could. */
export function prependTo(
  config: ConfigFile,
  object: ts.ObjectLiteralExpression,
  key: string,
  element: string,
): boolean {
  const member = config.member(object, key);
  if (member === "absent") return (config.prepend(object, `${key}: [${element}]`), true);
  if (member === "unknown") return false;
  const isShort = compiler.isShorthandPropertyAssignment(member);
  const value = isShort ? member.name : compiler.isPropertyAssignment(member) ? member.initializer : undefined;
  const lists = value && listsOf(config, value);
  for (const it of lists ?? []) config.prepend(it, element);
  return lists !== undefined;
}

function listsOf(config: ConfigFile, value: ts.Node): ts.ArrayLiteralExpression[] | undefined {
  const node = config.resolved(value);
  if (compiler.isArrayLiteralExpression(node)) return [node];
  const callee = compiler.isCallExpression(node) ? node.expression : undefined;
  if (callee && compiler.isPropertyAccessExpression(callee) && /^(filter|concat|flat)$/.test(callee.name.text))
    return compiler.isIdentifier(callee.expression) ? undefined : listsOf(config, callee.expression);
  if (!compiler.isConditionalExpression(node)) return undefined;
  const [yes, no] = [node.whenTrue, node.whenFalse].map((it) => config.resolved(it));
  const isList = (it: ts.Node | undefined): it is ts.ArrayLiteralExpression =>
    it !== undefined && compiler.isArrayLiteralExpression(it);
  return isList(yes) && isList(no) ? [yes, no] : undefined;
}
