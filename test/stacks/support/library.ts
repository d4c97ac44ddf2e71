// A library that uses every kind of annotation, and a consumer that holds it to each of them.
import fs from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import { markedErrors, reportedErrors } from "../../support/consumer.js";
import { repository } from "../../support/paths.js";

const stored = (name) => fs.readFileSync(path.join(repository, "test/fixtures/format-1", name), "utf8");

/** As people write for a bundler: imports without endings, one of them through `paths`. */
export const LIBRARY = {
  "tsconfig.json": {
    compilerOptions: {
      target: "es2022",
      module: "preserve",
      strict: true,
      noEmit: true,
      skipLibCheck: true,
      types: [],
      paths: { "@/*": ["./src/*"] },
    },
    include: ["src"],
  },
  "src/index.ts": `export * from "./entries";\nexport * from "@/money";\nexport * from "./parse";\n`,
  ...Object.fromEntries(
    ["entries", "money", "parse"].map((it) => [`src/${it}.ts`, stored(`library/src/${it}.ts`).replaceAll('.js"', '"')]),
  ),
};

/** Has `covary fix` add the re-exports until the test ends, and gives what it printed. */
export function withReExports(project) {
  project.change({ "src/index.ts": project.read("src/index.ts") });
  return project.passes("npx covary fix");
}

/** A consumer with the built library installed. It checks the library's declarations too. */
export function installInConsumer(project) {
  const settings = { target: "es2022", module: "nodenext", strict: true, types: [], outDir: "out", rootDir: "." };
  project.write({
    consumer: undefined,
    "consumer/package.json": { type: "module" },
    "consumer/tsconfig.json": { compilerOptions: settings, include: ["src"] },
    "consumer/src/main.ts": `${stored("consumer/src/main.ts")}console.log(JSON.stringify(results));\n`,
    "consumer/src/book.ts": stored("consumer/src/book.ts"),
    "consumer/mistakes.json": { compilerOptions: { ...settings, noEmit: true }, include: ["mistakes"] },
    "consumer/mistakes/imported.mts": stored("consumer/mistakes/mistakes.ts"),
    "consumer/mistakes/required.cts": stored("consumer/mistakes/mistakes.ts"),
    "consumer/node_modules/ledger/package.json": project.read("package.json"),
  });
  fs.cpSync(project.inside("dist"), project.inside("consumer/node_modules/ledger/dist"), { recursive: true });
}

export async function expectGuarantees(project) {
  installInConsumer(project);
  const inConsumer = { cwd: "consumer", bins: [project.inside("node_modules/.bin")] };
  await project.passes("covary build", inConsumer);
  const printed = await project.passes("node out/src/main.js", inConsumer);
  expect(JSON.parse(printed)).toEqual(JSON.parse(stored("consumer/results.json")));
  const { text } = await project.run("covary build -p consumer/mistakes.json", { bins: inConsumer.bins });
  expect(reportedErrors(text), text).toEqual(markedErrors(project, "consumer/mistakes"));
}
