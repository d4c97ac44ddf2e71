// A pnpm workspace whose app imports a package as source.
import { expect, test } from "vitest";
import { firstEdit } from "./support/first-edit.js";
import { REPORT, sources } from "./support/program.js";
import { eventually, stack } from "./support/stack.js";

const { right, missingArm, wrongSign, narrower } = sources({ folder: "packages/kit/src" });
const COMMON = { target: "es2022", strict: true, skipLibCheck: true, types: [], noEmit: true };
const PRINTED = `${REPORT} [Money(cents: 5)] 0.05 €\n`;

const project = stack(
  {
    ...right,
    "package.json": { private: true },
    "pnpm-workspace.yaml": "packages:\n  - app\n  - packages/*\n",
    "packages/kit/package.json": {
      name: "@repo/kit",
      type: "module",
      exports: "./src/index.ts",
      dependencies: { covary: "*" },
    },
    "packages/kit/tsconfig.json": { compilerOptions: { ...COMMON, module: "nodenext" }, include: ["src"] },
    "packages/kit/src/index.ts": `export * from "./money.js";\nexport * from "./report.js";\n`,
    "packages/kit/src/money.ts": `import { using, type Show } from "covary";

/** @derive Show */
export class Money {
  constructor(readonly cents: number) {}
}

/** @extension */
export function euros(self: number): string {
  return \`\${self / 100} €\`;
}

export const price = (it: Money): string => it.cents.euros();
export const shown = <T>(it: T, by: Show<T> = using()): string => by.show(it);
`,
    "app/package.json": {
      name: "app",
      type: "module",
      scripts: { build: "vite build --ssr src/main.ts" },
      dependencies: { "@repo/kit": "workspace:*", covary: "*" },
      devDependencies: { typescript: "5.9.3", vite: "8.4.4" },
    },
    "app/tsconfig.json": {
      compilerOptions: { ...COMMON, module: "preserve", allowImportingTsExtensions: true },
      include: ["src"],
    },
    "app/vite.config.ts": `import { defineConfig } from "vite";\n\nexport default defineConfig({});\n`,
    "app/src/main.ts": `import { Money, price, report, shown } from "@repo/kit";

console.log(report(), shown([new Money(5)]), price(new Money(5)));
`,
  },
  { manager: "pnpm", init: "pnpm -C app exec covary init" },
);
const inApp = { cwd: "app" };

test("the app's build generates for the package by its own config, and rewrites it", async () => {
  await project.passes("pnpm build", inApp);
  expect(await project.passes("node dist/main.js", inApp)).toBe(PRINTED);
  expect(project.read("packages/kit/src/money.covary.ts")).toContain(`from "./money.js"`);
});

test("with the re-exports that fix adds, stock tsc passes too", async () => {
  project.change({ "packages/kit/src/index.ts": project.read("packages/kit/src/index.ts") });
  await project.passes("pnpm exec covary fix && pnpm exec covary check && pnpm exec tsc", inApp);
});

test("the app's build refuses a mistake in the package", async () => {
  project.change(missingArm);
  expect(await project.refuses("pnpm build", "non-exhaustive", inApp)).toContain("packages/kit/src/report.ts");
});

test("a watcher follows the package's types", async () => {
  const watcher = project.start("pnpm build --watch", inApp);
  await watcher.next(/built in/);
  await firstEdit(project, watcher, narrower, /build started/);
  await eventually(async () => (await project.run("node dist/main.js", inApp)).text).toContain("CastError");
  project.write(wrongSign);
  await watcher.next(/covary\/variance/);
});
