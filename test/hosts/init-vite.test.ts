import { expect, test } from "vitest";
import { withVitePlugin } from "../../transformer/hosts/cli/init/tools/vite-config.js";
import { consumer } from "../support/consumer.js";

const IMPORT = `«import covary from "covary/vite";\n»`;
const BASE = `import base from "./vite.config.js";\n`;
const edit = (text, isList = false) => withVitePlugin("/app/vitest.config.ts", text, ["/app/vite.config.ts"], isList);

/** `«…»` is what has to be added. */
test.each([
  `${IMPORT}export default defineConfig(({ mode }) => ({ plugins: [«covary(), »vue()] }));`,
  `${BASE}export default mergeConfig(base, defineConfig({ test: {} }));`,
  `${BASE}export default defineConfig((env) => mergeConfig(base(env), { plugins: [more()] }));`,
  `${BASE}export default { ...base, test: {} };`,
  `${BASE}export default base;`,
  `export { default } from "./vite.config";`,
  `${IMPORT}${BASE}export default { ...base, plugins: [«covary(), »own()] };`,
  `${IMPORT}import shared from "@acme/vite";\nexport default mergeConfig(shared, {« plugins: [covary()],» test: {} });`,
  `${IMPORT}export default { plugins: [«covary()»], test: { projects: ["e2e", { extends: true }, { extends: "./vite.config.ts" }, {« plugins: [covary()],» test: {} }] } };`,
  `${IMPORT}${BASE}const unit = defineProject({ plugins: [«covary(), »a] });\nexport default mergeConfig(base, { test: { projects: [unit, mergeConfig(base, {})] } });`,
  `import own from "covary/vite";\nexport default { plugins: [own()], test: { projects: [{« plugins: [own()],» extends: false }] } };`,
])("the plugin is added, once, to %j", (marked) => {
  const after = marked.replace(/[«»]/g, "");
  for (const it of [marked.replace(/«[^»]*»/g, ""), after])
    expect(edit(it)).toMatchObject({ text: after, isComplete: { root: true, projects: true } });
});

test("a workspace file is a list of projects", () => {
  const { text, patterns } = edit(`export default defineWorkspace(["packages/*", { test: {} }]);`, true);
  expect([text, patterns]).toEqual([expect.stringContaining("{ plugins: [covary()], test: {} }"), ["packages/*"]]);
});

test.each([
  [`export default makeConfig();`, { root: false, projects: true }],
  [`export default { plugins: pluginsFor("web") };`, { root: false, projects: true }],
  [
    `${BASE}export default mergeConfig(base, { test: { projects: projectsOf("web") } });`,
    { root: true, projects: false },
  ],
])("%j is left to the user", (text, isComplete) => {
  expect(edit(text)).toMatchObject({ text, isComplete });
});

test("init writes a missing config, generates before the checkers, and names a project that it cannot reach", () => {
  const project = consumer({
    "package.json": {
      type: "module",
      scripts: {
        dev: "vite",
        test: "vitest -c config/unit.js",
        check: "svelte-kit sync && svelte-check",
        types: "vue-tsc --build",
      },
    },
    "src/main.ts": "export {};",
    "config/unit.js": `export default { test: { projects: ["../packages/*"] } };`,
    "packages/one/package.json": {},
  });
  expect(project.covary("init").stdout).toContain("Vitest's project packages/one needs covary()");
  for (const it of ["vite.config.js", "config/unit.js"]) expect(project.read(it)).toContain("plugins: [covary()]");
  expect(JSON.parse(project.read("package.json")).scripts).toMatchObject({
    check: "svelte-kit sync && covary generate && svelte-check",
    types: "covary generate && vue-tsc --build",
  });
  expect(project.covary("init").stdout).toMatch(/^Nothing to change/);
});
