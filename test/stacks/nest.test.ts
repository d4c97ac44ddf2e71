import { expect, test } from "vitest";
import { REPORT, sources } from "./support/program.js";
import { stack } from "./support/stack.js";

const { right, missingArm, narrower } = sources();
const project = stack(
  {
    "package.json": {
      type: "module",
      scripts: {
        build: "nest build",
        start: "nest start",
        dev: "nest start --watch",
        prod: "node dist/main",
        bundle: "nest build --builder rspack",
      },
      dependencies: {
        "@nestjs/common": "12.6.3",
        "@nestjs/core": "12.6.3",
        "reflect-metadata": "0.2.2",
        rxjs: "7.8.2",
      },
      devDependencies: {
        "@nestjs/cli": "12.0.15",
        "@rspack/core": "2.3.7",
        "webpack-node-externals": "3.0.0",
        "@types/node": "20.19.43",
        typescript: "6.0.3",
      },
    },
    "nest-cli.json": { sourceRoot: "src", compilerOptions: { deleteOutDir: true } },
    "tsconfig.json": {
      compilerOptions: {
        ...{ strict: true, target: "es2023", module: "nodenext", types: ["node"], skipLibCheck: true },
        ...{ experimentalDecorators: true, emitDecoratorMetadata: true, isolatedModules: true, incremental: true },
        ...{ declaration: true, removeComments: true, outDir: "dist", paths: { "@/*": ["./src/*"] } },
      },
    },
    "tsconfig.build.json": { extends: "./tsconfig.json", compilerOptions: { rootDir: "src" }, include: ["src"] },
    ...right,
    "src/user.ts": `/** @derive Show */\nexport interface User {\n  name: string;\n}\n`,
    "src/services.ts": `import { Injectable } from "@nestjs/common";
import { summon, type Show } from "covary";
import { report } from "@/report.js";
import type { User } from "@/user.js";

@Injectable()
export class Reports {
  latest = () => report();
}

@Injectable()
export class Desk {
  constructor(private readonly reports: Reports) {}
  answer = () => \`\${this.reports.latest()} for \${summon<Show<User>>().show({ name: "Ada" })}\`;
}
`,
    "src/main.ts": `import { Module } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { Desk, Reports } from "./services.js";

@Module({ providers: [Desk, Reports] })
class App {}

const app = await NestFactory.createApplicationContext(App, { logger: false });
console.log(app.get(Desk).answer());
await app.close();
`,
  },
  { init: "npx covary init && npm install --prefer-offline" },
);
const ANSWER = new RegExp(`${REPORT} for .*Ada`);

test("init adds ts-patch, and asks for the install", async () => {
  expect(project.initialised).toContain("added ts-patch to devDependencies");
  expect(await project.passes("npx covary init")).toMatch(/^Nothing to change/);
});

test("the build runs rewritten code, with its injection and paths", async () => {
  await project.passes("npm run build");
  expect(await project.passes("npm run prod")).toMatch(ANSWER);
});

test("the build refuses a mistake", async () => {
  project.change(missingArm);
  await project.refuses("npx nest build", "non-exhaustive");
});

test("the watcher reports a mistake, recovers, and follows a type", async () => {
  const undo = project.change(missingArm);
  const watcher = project.start("npm run dev");
  await watcher.next(/\[covary\/non-exhaustive\][^]*Found 1 error/);
  undo();
  await watcher.next(ANSWER);
  project.change(narrower);
  await watcher.next(/CastError/);
});

test("the Rspack builder rewrites and refuses too", async () => {
  await project.passes("npm run bundle");
  expect(await project.passes("npm run prod")).toMatch(ANSWER);
  project.change(missingArm);
  await project.refuses("npm run bundle", "non-exhaustive");
});
