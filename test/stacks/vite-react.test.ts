import { expect, test } from "vitest";
import { REPORT, sources } from "./support/program.js";
import { eventually, stack } from "./support/stack.js";
import { APP_OPTIONS, serve, SOLUTION, VERSIONS } from "./support/vite.js";

const { right, missingArm, wrongSign, narrower } = sources({ extension: ".ts" });
const testOf = (name, imports, check) =>
  `import { expect, test } from "vitest";\n${imports}\ntest("${name}", () => ${check});\n`;

const project = stack({
  "package.json": {
    type: "module",
    scripts: { dev: "vite", build: "tsc -b && vite build", server: "vite build --ssr src/App.tsx", test: "vitest run" },
    dependencies: { react: "19.3.1", "react-dom": "19.3.1" },
    devDependencies: {
      ...VERSIONS,
      "@types/react": "19.3.4",
      "@types/react-dom": "19.3.0",
      "@vitejs/plugin-react": "6.4.0",
      "@vitest/coverage-v8": VERSIONS.vitest,
      typescript: "7.0.2",
    },
  },
  "tsconfig.json": SOLUTION,
  "tsconfig.app.json": { compilerOptions: { ...APP_OPTIONS, jsx: "react-jsx" }, include: ["src"] },
  "vite.config.ts": `import react from "@vitejs/plugin-react";\nimport { defineConfig } from "vite";
export default defineConfig(() => ({ plugins: [react()] }));\n`,
  "vitest.config.ts": `import { defineConfig } from "vitest/config";
export default defineConfig({
  test: {
    coverage: { include: ["src/**/*.{ts,tsx}"], reporter: ["json-summary"] },
    projects: [
      { extends: true, test: { name: "app", include: ["src/*.test.tsx"] } },
      { test: { name: "checks", include: ["src/checks/*.ts"] } },
    ],
  },
});\n`,
  "index.html": `<div id="root"></div><script type="module" src="/src/main.tsx"></script>`,
  ...right,
  "src/App.tsx": `import { report } from "./report.ts";\nexport const App = () => <p>{report()}</p>;\n`,
  "src/main.tsx": `import { createRoot } from "react-dom/client";\nimport { App } from "./App.tsx";
createRoot(document.getElementById("root")!).render(<App />);
new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });\n`,
  "src/worker.ts": `import { is } from "covary";\nconsole.log(is<bigint>(self.name));\n`,
  "src/App.test.tsx": testOf(
    "renders",
    `import { renderToString } from "react-dom/server";\nimport { App } from "./App.tsx";`,
    `expect(renderToString(<App />)).toBe("<p>${REPORT}</p>")`,
  ),
  // Its generated file matches the project's pattern for tests.
  "src/checks/row.test.ts": testOf(
    "shows",
    `import { summon, type Show } from "covary";\n/** @derive Show */\nexport interface Row { n: number }`,
    `expect(summon<Show<Row>>().show({ n: 1 })).toBe("{ n: 1 }")`,
  ),
});

test("the build runs rewritten code, and refuses a mistake", async () => {
  await project.passes("npm run build");
  await project.passes("npm run server");
  const script = `import("./dist/App.js").then((it) => console.log(it.App().props.children))`;
  expect(await project.passes(`node -e '${script}'`)).toContain(REPORT);
  project.change(missingArm);
  await project.refuses("npm run build", "non-exhaustive");
  await project.refuses("npm run server", "non-exhaustive");
});

test("Vitest runs rewritten code, and counts no generated file", async () => {
  expect(await project.passes("npm test -- --coverage")).toMatch(/Test Files +2 passed \(2\)/);
  const covered = Object.keys(JSON.parse(project.read("coverage/coverage-summary.json"))).join();
  expect(project.read("src/shape.covary.ts")).toBeDefined();
  expect(covered).toContain("src/report.ts");
  expect(covered).not.toContain(".covary.");
});

test("an error fails only the tests that load its file, and each is told once", async () => {
  project.change({ ...missingArm, "src/unused.ts": wrongSign["src/shape.ts"] });
  const text = await project.refuses("npm test", "non-exhaustive");
  expect(text).toMatch(/Test Files +1 failed \| 1 passed/);
  expect(text.match(/\[covary\/[a-z-]+\]/g).sort()).toEqual(["[covary/non-exhaustive]", "[covary/variance]"]);
});

test("the dev server follows types, and fails only the file at fault", async () => {
  const { get, statusOf } = await serve(project);
  expect(await get("/src/worker.ts?worker_file&type=module")).toContain(`=== "bigint"`);
  expect(await get("/src/worker.ts?import&raw")).toContain("is<bigint>");
  const before = await get("/src/report.ts");
  project.change(narrower);
  await eventually(() => get("/src/report.ts")).not.toBe(before);
  project.change(wrongSign);
  await eventually(() => get("/src/report.ts")).toContain("[covary/variance]");
  expect(await statusOf("/src/worker.ts")).toBe(200);
  project.write(right);
  await eventually(() => statusOf("/src/report.ts")).toBe(200);
});

test("Vitest's watcher runs a test again when a type changes its rewrite", async () => {
  const watcher = project.start("npx vitest --watch --project app");
  await watcher.next(/1 passed[^]*Waiting for file changes/);
  // The watcher may not have read the folder yet, and then misses an edit.
  project.change(narrower);
  const isRunAgain = () => /RERUN/.test(watcher.text()) || void project.write(narrower);
  await expect.poll(isRunAgain, { timeout: 180_000, interval: 5000 }).toBe(true);
  await watcher.next(/CastError/);
});

test("a plugin that merged configs bring twice works once", async () => {
  project.change({ "vite.config.ts": project.read("vite.config.ts").replace("covary()", "covary(), covary()") });
  await project.passes("npm run server");
});
