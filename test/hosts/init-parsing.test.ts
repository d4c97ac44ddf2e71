import { parse } from "unbash";
import { expect, test } from "vitest";
import { commandsOf } from "../../transformer/hosts/cli/init/commands.js";
import { withPlugin } from "../../transformer/hosts/cli/init/config-edits.js";
import { withNestPlugin } from "../../transformer/hosts/cli/init/tools/nest-bundlers.js";

test.each([
  ["A=1 npx -y tsc -p . > log", ["tsc -p ."]],
  ["cross-env A=1 dotenv -e .env -- ./node_modules/.bin/vite build", ["vite build"]],
  ["pnpm exec tsc; yarn jest; pnpm lint; pnpm --filter a tsc", ["tsc", "jest", "pnpm lint", "pnpm --filter a tsc"]],
  [`echo "tsc && jest" # tsc`, ["echo tsc && jest"]],
  [`concurrently -n "a,b" "tsc -w" 'vite'`, ["concurrently -n a,b tsc -w vite", "tsc -w", "vite"]],
  ["nodemon --exec tsx a.ts", ["nodemon --exec tsx a.ts", "tsx a.ts"]],
  ["c8 -r text mocha", ["mocha"]],
  [`tsc "unclosed`, []],
])("the commands of %s", (text, expected) => {
  const commands = commandsOf(parse, { script: "it", text, folder: "/project", scripts: ["lint"] });
  expect(commands.map((it) => [it.program, ...it.args.map((word) => word.value)].join(" "))).toEqual(expected);
  for (const it of commands.flatMap((it) => [it.name, ...it.args])) expect(text.slice(it.pos, it.end)).toBe(it.text);
});

test("a cd holds until its subshell ends", () => {
  const given = { script: "it", text: "(cd a && tsc) && tsc", folder: "/project", scripts: [] };
  const runs = commandsOf(parse, given).filter((it) => it.program === "tsc");
  expect(runs.map((it) => it.folder)).toEqual(["/project/a", "/project"]);
});

/** `«…»` is what has to be added. */
test.each([
  `«import covary from 'covary/x'\n»import a from 'a'\nexport default { plugins: [«covary(), »a()] }`,
  `«import covary from "covary/x";\r\n»export default defineConfig({«\r\n\tplugins: [covary()],»\r\n\tbase: "/",\r\n});`,
  `«import covary from "covary/x";\n»const it = { plugins: [«covary()»] } satisfies Config;\nexport default it;`,
  `«import covary from "covary/x";\n»const plugins = [«covary(), »a];\nexport default [{ plugins }, { plugins }];`,
  `«import covary from "covary/x";\n»export default async ({ mode }) => { const f = () => { return 1; }; if (mode) return {« plugins: [covary()] »}; return { plugins: [«covary(), »a].filter(Boolean) }; };`,
  `«import covary from "covary/x";\n»const base = { plugins: [«covary(), »a] };\nexport default [{ ...base, b: 1 }, { ...base }];`,
  `«import covary from "covary/x";\n»export default function config() { return { plugins: on ? [«covary(), »a] : [«covary()»] }; }`,
  `«import covaryPlugin from "covary/x";\n»const covary = 1;\nexport default { plugins: [«covaryPlugin()»] };`,
  `"use strict";\n«const covary = require("covary/x");\n»/** @type {Config} */\nmodule.exports = {« plugins: [covary()],» a: 1 };`,
  `// import covary from "covary/x";\n«import covary from "covary/x";\n»export default {« plugins: [covary()] »};`,
  `«import covary from "covary/x";\n»import { build } from "x";\nawait build({« plugins: [covary()],» a: 1 });`,
])("a plugin is added, once, to %j", (marked) => {
  const after = marked.replace(/[«»]/g, "");
  expect(withPlugin("x.config.ts", marked.replace(/«[^»]*»/g, ""), "covary/x")).toBe(after);
  expect(withPlugin("x.config.ts", after, "covary/x")).toBe(after);
});

test.each([
  `export default { plugins: makePlugins() };`,
  `export default { plugins: [], ...imported };`,
  `export default [{}, imported];`,
  `let it = {}; it = other; export default it;`,
  `export default wrapped({});`,
  `export default { plugins: [`,
])("a config that is out of sight stays as it is: %s", (text) => {
  expect(withPlugin("x.config.ts", text, "covary/x")).toBeUndefined();
});

test.each([
  `module.exports = «(nestDefaults) => (»{« plugins: [covary(), ...nestDefaults.plugins],» a: 1 }«)»;`,
  `module.exports = (it) => ({ ...it«, plugins: [covary(), ...it.plugins]», a: 1 });`,
  `module.exports = function (it) { return { ...it, plugins: [«covary(), »...it.plugins, a] }; };`,
])("a config of Nest's keeps Nest's own plugins: %s", (marked) => {
  expect(withNestPlugin("webpack.config.js", marked.replace(/«[^»]*»/g, ""))).toBe(
    `const covary = require("covary/webpack");\n${marked.replace(/[«»]/g, "")}`,
  );
});
