// Each Jest config gets `covary/jest` in front of its transformer: JSON by its `transform`, and code by `withCovary`.
import fs from "node:fs";
import path from "node:path";
import { UsageError } from "../../../../pipeline/options.js";
import { compiler } from "../../../common/bundled-compiler.js";
import { entriesOf } from "../../../common/cache/tree.js";
import { JEST_ENTRY, membersFor, projectIn, type JestConfig } from "../../../common/jest-config.js";
import { relativeName } from "../../../common/problem.js";
import { hasFlag, valuesOf, type Command } from "../commands.js";
import { ConfigFile } from "../config-file.js";
import type { Recipe, Setup } from "../setup.js";

const CONFIG =
  /^jest([.-][\w-]+)*\.config(\.[\w-]+)*\.([cm]?[jt]s|json)$|^jest([.-](?!preset|results?\b)[\w-]+)*\.json$/;
const OWN_CONFIG = /^jest\.config\.\w+$/;
const WHAT = `Jest now runs TypeScript through "${JEST_ENTRY}"`;

/** Also where Node is given Jest's own file, as it is for ES modules. */
const isJest = ({ program, args }: Command): boolean =>
  program === "jest" || (program === "node" && args.some((it) => /node_modules\/.*\bjest(\.js)?$/.test(it.value)));

export const jest: Recipe = (setup) => {
  const { draft, manifest, manifestName, folder } = setup;
  const commands = setup.commands("jest", "node").filter(isJest);
  const named = commands.flatMap((it) => valuesOf(it, "--config", "-c").map((name) => path.resolve(it.folder, name)));
  const files = new Set([...setup.configFiles(CONFIG), ...named.filter((it) => fs.existsSync(it))]);
  if (!setup.has("jest") && commands.length === 0 && ![...files].some((it) => CONFIG.test(path.basename(it)))) return;
  const hasOwn = entriesOf(folder).files.some((it) => OWN_CONFIG.test(it));
  const needsOwn = commands.length === 0 ? files.size === 0 : commands.some((it) => !hasFlag(it, "--config", "-c"));
  if (manifest["jest"] !== undefined || (!hasOwn && needsOwn)) files.add(manifestName);
  const listed = commands.flatMap((it) =>
    valuesOf(it, "--projects").flatMap((name) => configsAt(setup, name, it.folder)),
  );
  for (const it of listed) files.add(it);

  for (const fileName of files) {
    try {
      const projects = fileName.endsWith(".json") ? editJson(setup, fileName) : editCode(setup, fileName);
      for (const it of projects.flatMap((name) => configsAt(setup, name, path.dirname(fileName)))) files.add(it);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      draft.leave(`${relativeName(fileName)}: ${error.message} Then run init again.`);
    }
  }
  const isInline = (it: Command): boolean =>
    hasFlag(it, "--transform", "--preset") || valuesOf(it, "--config", "-c").some((value) => value.startsWith("{"));
  for (const it of commands.filter(isInline))
    draft.leave(`The script "${it.script}" configures Jest by its flags. Move them to a file, and run init again.`);
};

/** The configs that an entry of `projects` names, which may hold `*` for any folder. */
function configsAt(setup: Setup, pattern: string, folder: string): string[] {
  const parts = pattern.replace(/^<rootDir>\/?/, "").split("/");
  const namesIn = (at: string, part: string): string[] =>
    part === "*" ? entriesOf(at).folders.filter((it) => it !== "node_modules") : [part];
  const found = parts.reduce(
    (all, part) => all.flatMap((at) => namesIn(at, part).map((it) => path.join(at, it))),
    [folder],
  );
  if (/[*{]/.test(found.join()))
    setup.draft.leave(`Run init in each of Jest's projects "${pattern}", or add "${JEST_ENTRY}" to their configs.`);
  return found.flatMap((it) => {
    if (fs.statSync(it, { throwIfNoEntry: false })?.isFile()) return it;
    const { files } = entriesOf(it);
    const name = files.find((it) => OWN_CONFIG.test(it)) ?? files.find((it) => it === "package.json");
    return name === undefined ? [] : path.join(it, name);
  });
}

/** Like `editCode`, it gives the other configs that this one names. */
function editJson({ draft }: Setup, fileName: string): string[] {
  const [folder, json] = [path.dirname(fileName), draft.json(fileName) as Record<string, unknown> | undefined];
  const keys = path.basename(fileName) === "package.json" ? ["jest"] : [];
  const given = keys.length > 0 ? (json?.["jest"] ?? {}) : json;
  if (typeof given === "string") return [given];
  if (typeof given !== "object" || given === null)
    throw new UsageError("This is no config that Jest can read. Mend it.");
  const config: JestConfig = given;
  const edit = (it: JestConfig, place: (string | number)[]): void => {
    const root = JSON.stringify(path.resolve(folder, it.rootDir ?? ".") + path.sep).slice(0, -1);
    for (const [key, value] of Object.entries(membersFor(it, folder))) {
      // A preset may name its transformers by their full paths.
      const wanted = JSON.stringify(value).replaceAll(root, '"<rootDir>/');
      if (wanted !== JSON.stringify(Reflect.get(it, key)))
        draft.set(fileName, [...place, key], JSON.parse(wanted), WHAT);
    }
  };
  if (!config.projects) edit(config, keys);
  return (config.projects ?? []).flatMap((it, at) =>
    typeof it === "string" ? it : (edit(projectIn(config, it, folder), [...keys, "projects", at]), []),
  );
}

function editCode({ draft }: Setup, fileName: string): string[] {
  const config = new ConfigFile(fileName, draft.read(fileName));
  const exported = config.exported();
  const lists = config.all(compiler.isPropertyAssignment).filter((it) => it.name.getText() === "projects");
  const elements = lists.flatMap(({ initializer: it }) => (compiler.isArrayLiteralExpression(it) ? it.elements : []));
  const projects = elements.filter(compiler.isStringLiteralLike).map((it) => it.text);
  if (config.mentions(JEST_ENTRY)) return projects;
  if (exported.length === 0) {
    draft.leave(`Wrap what ${relativeName(fileName)} exports in withCovary() from "${JEST_ENTRY}".`);
    return projects;
  }
  const name = config.importNamed("withCovary", JEST_ENTRY);
  for (const it of exported) {
    config.insert(it.getStart(), `${name}(`);
    config.insert(it.end, ")");
  }
  draft.change(fileName, config.edited(), WHAT);
  return projects;
}
