// covary among other users of a patched compiler.
import fs from "node:fs";
import { expect, test } from "vitest";
import { consumer, PLUGIN, tsconfig } from "../support/consumer.js";
import { SOUND, UNSOUND, UNSOUND_ERROR } from "./programs.js";
import { tsserver } from "./tsserver.js";

test("after ts-patch install, tsc builds with covary, and nothing is written from text that is not saved", async () => {
  const project = consumer({ "src/main.ts": SOUND, "src/pen.ts": UNSOUND });
  const compiler = project.inside("node_modules/typescript");
  const original = fs.realpathSync(compiler);
  fs.unlinkSync(compiler);
  fs.cpSync(original, compiler, { recursive: true });
  expect(project.node("node_modules/ts-patch/bin/ts-patch.js", "install", "--dir", compiler).status).toBe(0);
  expect(project.tsc("--noEmit").text).toMatch(UNSOUND_ERROR);
  const generated = project.read("src/main.covary.ts");
  expect(generated).toContain("matchShape");

  const { errorsIn } = tsserver(project);
  await errorsIn("export {};");
  expect((await errorsIn(UNSOUND)).filter((it) => it.code > 77000)).toHaveLength(1);

  project.write({
    "others.cjs": `const ts = require("typescript");
      const { options, fileNames } = ts.getParsedCommandLineOfConfigFile("tsconfig.json", {}, ts.sys);
      const [fileName, host] = [fileNames.find((it) => it.endsWith("main.ts")), ts.createCompilerHost(options)];
      host.readFile = (name) => (name === fileName ? "export {};" : ts.sys.readFile(name));
      ts.createProgram(fileNames, options, host);
      console.log(ts.transpileModule(ts.sys.readFile(fileName), { fileName, compilerOptions: options }).diagnostics);`,
  });
  expect(project.node("others.cjs").text).toBe("[]\n");
  expect(project.read("src/main.covary.ts")).toBe(generated);

  project.write({ "tsconfig.json": tsconfig({ plugins: [{ ...PLUGIN, checkInout: true }] }) });
  expect(await tsserver(project).errorsIn("export {};")).toMatchObject([{ category: "warning", code: 77000 }]);
});

const HANDLER = `import { match } from "covary";
import typia from "typia";
/** @sealed */ export type Input = { kind: "text"; value: unknown } | { kind: "none" };
const holds = (input: Input) =>
  match(input)
    .with({ kind: "text" }, (it) => typia.is<string>(it.value))
    .with({ kind: "none" }, () => false)
    .exhaustive();
console.log(holds({ kind: "text", value: "a" }), holds({ kind: "text", value: 1 }));`;
const REBUILDING = { transform: "./rebuilding.cjs", transformProgram: true };
const TYPIA = { transform: "typia/lib/transform" };

test.each([
  ["listed after it", [PLUGIN, TYPIA]],
  ["listed before it, with one that builds a new program", [TYPIA, REBUILDING, PLUGIN]],
])("a build that generates keeps the work of a transformer %s", (_, plugins) => {
  const files = {
    "src/main.ts": HANDLER,
    "tsconfig.json": tsconfig({ plugins, incremental: true, lib: ["es2022", "dom"] }),
    "rebuilding.cjs": `module.exports = (program, host, _, { ts }) =>
      ts.createProgram(program.getRootFileNames(), program.getCompilerOptions(), host);`,
  };
  const project = consumer(files, { packages: ["typia"] });
  expect(project.tspc()).toMatchObject({ status: 0, text: "" });
  expect(project.read("out/main.js")).not.toContain("exhaustive()");
  expect(project.node("out/main.js").text).toBe("true false\n");
});
