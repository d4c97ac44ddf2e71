// Published libraries, fetched into a throwaway project and given the tags that their authors would write.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { installed, project, TOOLS, tsconfig } from "./project.mjs";

const BUNDLED = { module: "esnext", moduleResolution: "bundler", lib: ["esnext", "dom"], noEmit: true };

/** `tags` maps a source to the tags of its types, by name. */
export function libraryProject({ name, version, tags, skip = /$^/ }) {
  const made = project({ "tsconfig.json": tsconfig({ ...BUNDLED, allowImportingTsExtensions: true }) });
  const options = { cwd: made.folder, encoding: "utf8", shell: process.platform === "win32" };
  const tarball = execFileSync("npm", ["pack", "--silent", `${name}@${version}`], options).trim();
  execFileSync("tar", ["-xzf", tarball], options);
  const isSource = (it) => !/\.(js|json)$/.test(it) && !skip.test(it);
  fs.cpSync(made.inside("package/src"), made.inside("src"), { recursive: true, filter: isSource });

  const tag = () => {
    for (const [file, types] of Object.entries(tags)) {
      const text = Object.entries(types).reduce(withTag, fs.readFileSync(made.inside(`src/${file}`), "utf8"));
      made.write({ [`src/${file}`]: text });
    }
  };
  /** `file:line code`, for each error of TypeScript 7's. */
  const typeErrors = () => {
    const { stdout } = made.attempt(installed("typescript-7/bin/tsc"));
    return [...stdout.matchAll(/^(\S+)\((\d+),\d+\): error (TS\d+)/gm)].map((it) => `${it[1]}:${it[2]} ${it[3]}`);
  };
  const covaryErrors = () => JSON.parse(made.attempt(TOOLS.covary, "generate", "--format", "json").stdout);
  return { ...made, tag, typeErrors, covaryErrors };
}

/** On the declaration's own line, so that no line moves. */
function withTag(text, [type, tag]) {
  const declaration = new RegExp(`^(?=(export )?(abstract )?(class|interface|type) ${type}\\b)`, "m");
  if (!declaration.test(text)) throw new Error(`There is no type ${type} to tag.`);
  return text.replace(declaration, `/** ${tag} */ `);
}
