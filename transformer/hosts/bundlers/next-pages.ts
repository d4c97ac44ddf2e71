// Next takes every file in `pages/` for a route, and has no way to leave one out.
import fs from "node:fs";
import path from "node:path";
import { sourceNamesOf } from "../../core/model/generated-files.js";
import { relativeName } from "../common/problem.js";

const EXTENSIONS = ["tsx", "ts", "jsx", "js"];

/** An error for each source whose generated file would become a route. */
export function routeErrors(root: string, generated: readonly string[], extensions = EXTENSIONS): Map<string, string> {
  const pages = ["pages", "src/pages"].map((it) => path.join(root, it)).find((it) => fs.existsSync(it));
  const isRoute = (name: string): boolean =>
    pages !== undefined && name.startsWith(pages + path.sep) && extensions.some((it) => name.endsWith(`.${it}`));
  return new Map(
    generated.filter(isRoute).map((name) => {
      const source = sourceNamesOf(name).find((it) => fs.existsSync(it)) ?? name;
      const text = `${relativeName(source)}: error: covary generates ${path.basename(name)} beside this file, and Next takes every file in pages/ for a route. Move the file's annotated exports, givens and functions with using() to a file outside pages/.`;
      return [source, text];
    }),
  );
}
