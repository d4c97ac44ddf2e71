// A run that loads one file which the tsconfig leaves out will load its like. Taken together they need one analysis, and
// every process of the run asks the cache for the same.
import path from "node:path";
import { isGeneratedName } from "../../../core/model/generated-files.js";
import { entriesOf, realNameOf } from "../../common/cache/tree.js";

const TEST_NAME = /[.\-_](test|spec)\.[cm]?tsx?$/;
const TEST_FOLDER = /(^|[\\/])(tests?|specs?|__tests__)[\\/]/;
/** They hold what is not meant to run, or not as part of this project. */
const APART = /^(\..*|node_modules|_*fixtures?_*)$/;

const isCode = (name: string): boolean => /(?<!\.d)\.[cm]?tsx?$/.test(name) && !isGeneratedName(name);

export function companionsOf(fileName: string, configName: string): string[] {
  const [root, folder] = [path.dirname(configName), path.dirname(fileName)];
  const isTest = (name: string): boolean => TEST_NAME.test(name) || TEST_FOLDER.test(path.relative(root, name));
  const tests = isTest(fileName) ? filesUnder(root).filter(isTest) : [];
  if (tests.includes(fileName)) return tests;
  // Those at the root are the configs of unrelated tools.
  if (folder === root || path.relative(root, folder).startsWith("..")) return [];
  return entriesOf(folder)
    .files.filter(isCode)
    .map((it) => path.join(folder, it));
}

function filesUnder(folder: string, isRoot = true): string[] {
  const { files, folders } = entriesOf(folder);
  if (!isRoot && (files.includes("tsconfig.json") || realNameOf(folder) !== folder)) return [];
  return [
    ...files.filter(isCode).map((it) => path.join(folder, it)),
    ...folders.filter((it) => !APART.test(it)).flatMap((it) => filesUnder(path.join(folder, it), false)),
  ];
}
