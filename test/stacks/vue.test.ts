import { expect, test } from "vitest";
import { blocksIn } from "../docs/blocks.js";
import { REPORT, sources } from "./support/program.js";
import { eventually, stack } from "./support/stack.js";
import { APP_OPTIONS, serve, SOLUTION, VERSIONS } from "./support/vite.js";

const [[shapes], [SIZE], [keeping]] = ["ts", "vue", "typescript"].map((it) => blocksIn("docs/components.md", it));
const APP = `<template>
  <Size note="a" />
  <p v-for="it in shapes" :key="it.kind">
    {{ match(it).with({ kind: "circle" }, () => "o").with({ filled: true }, () => "#").with({ filled: false }, () => "_").exhaustive() }}
  </p>
  <p>{{ text }} {{ isShape(item) }}</p>
</template>

<script lang="ts">
export const isShape = (it: unknown) => is<Shape>(it);
</script>

<script setup lang="ts" generic="T extends string | number">
import { is, match } from "covary";
import { ref } from "vue";
import { report } from "./report.ts";
import type { Shape } from "./shape.ts";
import Size from "./Size.vue";

const { item, first = { kind: "circle", radius: 1 } } = defineProps<{ item: T; first?: Shape }>();
const shapes = ref<Shape[]>([first, { kind: "square", side: 1, filled: true }]);
const text = await Promise.resolve(report());
</script>
`;
const LACKING = { "src/App.vue": APP.replace(`.with({ filled: false }, () => "_")`, "") };

const project = stack({
  "package.json": {
    type: "module",
    scripts: { dev: "vite", build: "vue-tsc -b && vite build", test: "vitest run" },
    dependencies: { vue: "3.5.48" },
    devDependencies: { ...VERSIONS, "@vitejs/plugin-vue": "6.1.2", typescript: "6.0.3", "vue-tsc": "3.4.4" },
  },
  "tsconfig.json": SOLUTION,
  "tsconfig.app.json": { compilerOptions: APP_OPTIONS, include: ["src/**/*.ts", "src/**/*.vue"] },
  "vite.config.ts": `import vue from "@vitejs/plugin-vue";\nexport default { plugins: [vue()] };\n`,
  "vitest.config.ts": `import { mergeConfig } from "vitest/config";\nimport base from "./vite.config.ts";
export default mergeConfig(base, { test: { environment: "node" } });\n`,
  "index.html": `<div id="app"></div><script type="module" src="/src/main.ts"></script>`,
  ...sources({ extension: ".ts" }).right,
  "src/shapes.ts": shapes,
  "src/Size.vue": SIZE,
  "src/App.vue": APP,
  "src/main.ts": `import { createApp } from "vue";\nimport App from "./App.vue";\ncreateApp(App, { item: 1 }).mount("#app");\n`,
  "src/App.test.ts": `import { expect, test } from "vitest";
import { createSSRApp } from "vue";
import { renderToString } from "vue/server-renderer";
import App from "./App.vue";

test("renders", async () => {
  const html = await renderToString(createSSRApp(App, { item: 1 }));
  expect(html.replace(/<[^>]*>|\\s+/g, " ").replace(/ +/g, " ").trim()).toBe("1 true o # ${REPORT} false");
});\n`,
});

test("the build and the tests run rewritten components", async () => {
  await project.passes("npm run build");
  await project.passes("npm test");
});

test("they refuse a mistake at its own line", async () => {
  project.change(LACKING);
  for (const it of ["npm run build", "npm test"])
    expect(await project.refuses(it, "non-exhaustive")).toContain("src/App.vue(4,");
});

test("a class in a deep ref leads to shallowRef, or keeps its type as the manual says", async () => {
  project.change({ "src/Size.vue": SIZE.replaceAll("shallowRef", "ref") });
  expect(await project.refuses("npm run build", "non-exhaustive")).toContain("shallowRef");
  project.change({ "src/keep-shapes.ts": keeping });
  await project.passes("npm run build");
});

test("the dev server fails one component, and recovers", async () => {
  const { get, statusOf } = await serve(project);
  expect(await get("/src/Size.vue")).toContain(`=== "string"`);
  const undo = project.change(LACKING);
  await eventually(() => get("/src/App.vue")).toContain("[covary/non-exhaustive]");
  expect(await statusOf("/src/Size.vue")).toBe(200);
  undo();
  await eventually(() => statusOf("/src/App.vue")).toBe(200);
});
