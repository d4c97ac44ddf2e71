// Adds the plugin to a config of Vite or Vitest, and to the projects in it that inherit none.
import path from "node:path";
import type ts from "typescript";
import { compiler } from "../../../common/bundled-compiler.js";
import { prependTo } from "../config-edits.js";
import { ConfigFile } from "../config-file.js";

export const ENTRY = "covary/vite";

interface Edited {
  readonly text: string;
  /** Whether each has the plugin now. */
  readonly isComplete: { readonly root: boolean; readonly projects: boolean };
  /** The projects that are given as paths. */
  readonly patterns: readonly string[];
}

const stemOf = (name: string): string => name.replace(/\.[cm]?[jt]s$/, "");

/** `others` are the configs that get the plugin too. `isList` is for a file that holds only projects. */
export function withVitePlugin(fileName: string, text: string, others: readonly string[], isList: boolean): Edited {
  const config = new ConfigFile(fileName, text);
  const isOther = (specifier: ts.Expression | undefined): boolean =>
    !!specifier &&
    compiler.isStringLiteral(specifier) &&
    others.some((it) => stemOf(it) === stemOf(path.resolve(fileName, "..", specifier.text)));
  const bases = config
    .all(compiler.isImportDeclaration)
    .flatMap((it) => (isOther(it.moduleSpecifier) && it.importClause?.name?.text) || []);
  const isPassedOn = config.all(compiler.isExportDeclaration).some((it) => isOther(it.moduleSpecifier));
  const roots = isList ? [] : config.objects();
  const entries = isList
    ? config.exported().map((it) => listed(config, it))
    : (roots ?? []).map((it) => projectsOf(config, it));
  const inline = entries.flatMap((it) => it ?? []).filter((it) => !compiler.isStringLiteralLike(it));
  const projects = inline.length > 0 ? config.objects(inline) : [];

  const known = config
    .all(compiler.isImportDeclaration)
    .find((it) => it.moduleSpecifier.getText().slice(1, -1) === ENTRY);
  let name = known?.importClause?.name?.text;
  const isUnread = name === undefined && config.mentions(ENTRY);
  const add = (object: ts.ObjectLiteralExpression): boolean => {
    const plugins = config.member(object, "plugins");
    const written = typeof plugins === "string" ? "" : textOf(config, plugins);
    if (isUnread || inherits(config, object, bases) || (known && new RegExp(`\\b${name}\\(`).test(written)))
      return true;
    // A try on a copy, so that no import is left without a use.
    if (!prependTo(new ConfigFile(fileName, text), object, "plugins", "it")) return false;
    name ??= config.importDefault("covary", ENTRY);
    return prependTo(config, object, "plugins", `${name}()`);
  };
  const isBase = (it: ts.Node): boolean => bases.includes(config.resolved(it).getText());
  const isGiven = isPassedOn || config.exported().some(isBase);
  // Where the file already has it, the user has chosen its place.
  const root = isList || isGiven || config.mentions(ENTRY) || !!roots?.map(add).every(Boolean);
  const own = projects?.filter((it) => !extendsAnother(config, it));
  const isEachDone = !entries.includes(undefined) && !!own?.map(add).every(Boolean);
  const patterns = entries
    .flatMap((it) => it ?? [])
    .filter(compiler.isStringLiteralLike)
    .map((it) => it.text);
  return { text: config.edited(), isComplete: { root, projects: isEachDone }, patterns };
}

function valueOf(config: ConfigFile, member: ts.ObjectLiteralElementLike): ts.Node {
  return config.resolved(compiler.isPropertyAssignment(member) ? member.initializer : (member.name ?? member));
}

const textOf = (config: ConfigFile, member: ts.ObjectLiteralElementLike): string => valueOf(config, member).getText();

function extendsAnother(config: ConfigFile, project: ts.ObjectLiteralExpression): boolean {
  const member = config.member(project, "extends");
  return typeof member !== "string" && textOf(config, member) !== "false";
}

/** Whether the plugins of another config come with the object: by `mergeConfig(base, …)`, or by a spread. */
function inherits(config: ConfigFile, object: ts.ObjectLiteralExpression, bases: readonly string[]): boolean {
  const isBase = (it: ts.Node): boolean => {
    const node = config.resolved(it);
    return bases.includes((compiler.isCallExpression(node) ? node.expression : node).getText());
  };
  const merges = config.all(compiler.isCallExpression).filter((it) => it.expression.getText().endsWith("mergeConfig"));
  if (merges.some((it) => it.arguments.some(isBase) && config.objects([it])?.includes(object))) return true;
  const isSpread = object.properties.some((it) => compiler.isSpreadAssignment(it) && isBase(it.expression));
  return isSpread && typeof config.member(object, "plugins") === "string";
}

/** `undefined` if the list is out of sight. */
function listed(config: ConfigFile, given: ts.Node): ts.Node[] | undefined {
  const node = config.resolved(given);
  if (compiler.isArrayLiteralExpression(node)) return node.elements.map((it) => config.resolved(it));
  if (!compiler.isCallExpression(node)) return undefined;
  return node.expression.getText() === "defineWorkspace" && node.arguments[0]
    ? listed(config, node.arguments[0])
    : [node];
}

function projectsOf(config: ConfigFile, root: ts.ObjectLiteralExpression): ts.Node[] | undefined {
  const test = config.member(root, "test");
  const settings = typeof test === "string" ? undefined : valueOf(config, test);
  if (!settings || !compiler.isObjectLiteralExpression(settings)) return [];
  const list = ["projects", "workspace"].map((it) => config.member(settings, it)).find((it) => typeof it !== "string");
  return list ? listed(config, valueOf(config, list)) : [];
}
