// A formatted generated file is out of date, and would be written back by the next run.
import path from "node:path";
import { relativeName } from "../../../common/problem.js";
import { valuesOf } from "../commands.js";
import { lineEndOf } from "../draft.js";
import type { Recipe } from "../setup.js";

const PATTERNS = ["*.covary.ts", "*.covary.[cm]ts"];

export const prettier: Recipe = (setup) => {
  const { draft, folder } = setup;
  // oxfmt reads Prettier's file too.
  const commands = setup.commands("prettier", "oxfmt");
  const isUsed =
    commands.length > 0 ||
    ["prettier", "oxfmt"].some((it) => setup.has(it)) ||
    "prettier" in setup.manifest ||
    setup.configFiles(/^(\.prettier(rc.*|ignore)|prettier\.config\..*)$/).length > 0;
  const named = commands.map((it) => valuesOf(it, "--ignore-path").map((value) => path.resolve(it.folder, value)));
  const own = path.join(folder, ".prettierignore");
  // What git ignores is for the user to decide.
  setup.editCommands(["prettier", "oxfmt"], (it) => {
    const given = valuesOf(it, "--ignore-path").map((value) => path.basename(value));
    const relative = path.relative(it.folder, own).split(path.sep).join("/");
    const needsOwn = given.length > 0 && given.every((name) => name === ".gitignore");
    return needsOwn ? [{ pos: it.name.end, end: it.name.end, text: ` --ignore-path ${relative}` }] : [];
  });
  const others = named.flat().filter((it) => path.basename(it) !== ".gitignore");
  for (const name of new Set(isUsed ? [own, ...others] : [])) {
    const text = draft.read(name);
    if (/^[^#\n]*\.covary\./m.test(text)) continue;
    const eol = lineEndOf(text);
    const lines = PATTERNS.map((it) => it + eol).join("");
    draft.change(
      name,
      text + (text === "" || text.endsWith("\n") ? "" : eol) + lines,
      "added covary's generated files",
    );
  }
  for (const name of setup.configFiles(/^biome\.jsonc?$/).filter((it) => !draft.read(it).includes(".covary."))) {
    const { includes } = (draft.json(name) as { files?: { includes?: unknown } } | undefined)?.files ?? {};
    const pattern = "!**/*.covary.*";
    const what = "left covary's generated files out";
    if (parseInt(setup.versionOf("@biomejs/biome") ?? "2") < 2)
      draft.leave(`Add "*.covary.*" to files.ignore in ${relativeName(name)}.`);
    else if (Array.isArray(includes)) draft.set(name, ["files", "includes", -1], pattern, what);
    else draft.set(name, ["files", "includes"], ["**", pattern], what);
  }
};
