import { expect, test } from "vitest";
import { blocksIn } from "../docs/blocks.js";
import { REPORT, sources } from "./support/program.js";
import { eventually, stack } from "./support/stack.js";
import { APP_OPTIONS, serve, SOLUTION, VERSIONS } from "./support/vite.js";

const [[shapes], [SIZE]] = ["ts", "svelte"].map((it) => blocksIn("docs/components.md", it));
const ARMS = `.with({ kind: "circle" }, () => "o").with({ filled: true }, () => "#").with({ filled: false }, () => "_").exhaustive()`;
const APP = `<script module lang="ts">
  import { is } from "covary";
  export const isShape = (it: unknown) => is<Shape>(it);
</script>

<script lang="ts" generics="T extends string | number">
  import { match } from "covary";
  import { writable } from "svelte/store";
  import { sign } from "./current.svelte.ts";
  import { report } from "./report.ts";
  import type { Shape } from "./shape.ts";
  import Size from "./Size.svelte";

  let { item }: { item: T } = $props();
  const stored = writable<Shape>({ kind: "square", side: 1, filled: true });
  const label = $derived.by(() => match($stored)${ARMS});
</script>

<Size note="a" />
<p>{label} {sign()} {report()} {isShape(item)}</p>
`;
const LACKING = { "src/App.svelte": APP.replace(`.with({ filled: false }, () => "_")`, "") };

const project = stack({
  "package.json": {
    type: "module",
    scripts: {
      dev: "vite",
      build: "vite build",
      check: "svelte-check --tsconfig tsconfig.app.json",
      test: "vitest run",
    },
    devDependencies: {
      ...VERSIONS,
      "@sveltejs/vite-plugin-svelte": "7.4.0",
      svelte: "5.63.0",
      "svelte-check": "4.8.2",
      typescript: "6.0.3",
    },
  },
  "tsconfig.json": SOLUTION,
  "tsconfig.app.json": { compilerOptions: APP_OPTIONS, include: ["src/**/*.ts", "src/**/*.svelte"] },
  "vite.config.ts": `import { svelte } from "@sveltejs/vite-plugin-svelte";\nexport default { plugins: [svelte()] };\n`,
  "svelte.config.js": "export default {};\n",
  "index.html": `<script type="module" src="/src/main.ts"></script>`,
  ...sources({ extension: ".ts" }).right,
  "src/shapes.ts": shapes,
  "src/Size.svelte": SIZE,
  "src/App.svelte": APP,
  "src/current.svelte.ts": `import { match } from "covary";\nimport type { Shape } from "./shape.ts";

let current = $state<Shape>({ kind: "circle", radius: 1 });
const derived = $derived(match(current)${ARMS});
export const sign = () => derived;
export const choose = (it: Shape) => void (current = it);\n`,
  "src/main.ts": `import { mount } from "svelte";\nimport App from "./App.svelte";
mount(App, { target: document.body, props: { item: 1 } });\n`,
  "src/App.test.ts": `import { render } from "svelte/server";
import { expect, test } from "vitest";
import App from "./App.svelte";
import { choose } from "./current.svelte.ts";

const text = () => render(App, { props: { item: 1 } }).body.replace(/<[^>]*>/g, "");

test("renders", () => {
  expect(text()).toBe("1 true # o ${REPORT} false");
  choose({ kind: "square", side: 1, filled: false });
  expect(text()).toBe("1 true # _ ${REPORT} false");
});\n`,
});

test("the check, the build and the tests run rewritten components", async () => {
  for (const it of ["npm run check", "npm run build", "npm test"]) await project.passes(it);
});

test("they refuse a mistake at its own line", async () => {
  project.change(LACKING);
  for (const it of ["npm run check", "npm run build", "npm test"])
    expect(await project.refuses(it, "non-exhaustive")).toContain("src/App.svelte(16,");
});

test("the dev server fails one component, and recovers", async () => {
  const { get, statusOf } = await serve(project);
  expect(await get("/src/Size.svelte")).toMatch(/typeof \w+.*["']string["']/);
  const undo = project.change({ "src/App.svelte": APP.replace("isShape(item)", "is<Shape>(item)") });
  await eventually(() => get("/src/App.svelte")).toContain("[covary/unfilled-using]");
  expect(await statusOf("/src/Size.svelte")).toBe(200);
  undo();
  await eventually(() => statusOf("/src/App.svelte")).toBe(200);
});
