import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { DRIVERS } from "../../bench/support/drivers.mjs";
import { consumer, expectMarked, reportedErrors, tsconfig } from "../support/consumer.js";
import { repository } from "../support/paths.js";

const config = (options = {}, rest = {}) => tsconfig({ plugins: [], ...options }, rest);
const onSeven = (files, options = {}, packages = []) =>
  consumer({ "tsconfig.json": config(options), ...files }, { version: "7", packages });

const MATCHING = `import { match } from "covary";
export const pick = (it: 1 | 2) => match(it).with(1, () => "one").with(2, () => "two").exhaustive();`;

describe("the syntax of TypeScript 7.1", () => {
  const SOURCES = {
    "src/wasm.d.ts": `declare module "*.wasm" { const it: 1 | 2; export default it }`,
    "src/plain.ts": `import source /* phase */ plain from "./x.wasm";\nexport const both = [plain, import\n.source("./y.wasm")];`,
    "src/main.ts": `import source wasm from "./x.wasm";
      import { is, match } from "covary";
      import { both } from "./plain.js";
      const quoted = "import source w from 'x'; import.source('y')";
      const other = { import: { source: (it: 1 | 2) => it } };
      export const name = match(other.import.source(1)).with(1, () => import.source("./y.wasm")).with(2, () => both).exhaustive();
      export const isQuoted = (it: unknown) => is<typeof quoted>(it) && wasm;`,
  };

  test("source imports are read with their types, and a rewrite keeps them", () => {
    const project = onSeven(SOURCES, { lib: ["es2022", "esnext.modulesource"], module: "esnext" });
    expect(project.covary("check").text).toContain("0 errors");
    expect(project.covary("variance").status).toBe(0);
    expect(project.covary("fix").status).toBe(0);
    expect(project.covary("build").text).toContain("0 errors");
    const output = project.read("out/main.js");
    for (const it of [`import source wasm from "./x.wasm"`, `import.source("./y.wasm")`]) expect(output).toContain(it);
    expect(output).not.toMatch(/exhaustive|import\$source|defer/);

    project.write({
      "src/wrong.ts": `import source wasm from "./x.wasm";
        import { is } from "covary";
        is<typeof wasm>(1); // error: unchecked-type
        is<Awaited<typeof later>>(1); // error: unchecked-type
        const later = import.source("./y.wasm");`,
      "src/broken.ts": `import source wasm from "./x.wasm";\nconst it = ; // error: TS1109`,
    });
    expect(expectMarked(project).match(/'AbstractModuleSource'/g)).toHaveLength(2);
  });

  test("covary's own compiler refuses to emit it", () => {
    const project = consumer({ ...SOURCES, "tsconfig.json": config({ lib: ["es2022", "esnext.modulesource"] }) });
    expect(project.covary("check").text).toContain("0 errors");
    expect(reportedErrors(project.covary("build").text)).toEqual([
      "src/main.ts:1 newer-syntax",
      "src/plain.ts:1 newer-syntax",
    ]);
    expect(project.read("out/main.js")).toBeUndefined();
  });

  test("covary fix edits such a file", () => {
    const text = (modifier) =>
      `import source wasm from "./x.wasm";\n/** @variance + */\nexport interface Box<T> { ${modifier}item: T }\nexport { wasm };\n`;
    const project = onSeven({ "src/box.ts": text("") }, { lib: ["esnext"] });
    expect(project.covary("fix").text).toContain("0 errors left");
    expect(project.read("src/box.ts")).toBe(text("readonly "));
  });

  test("imports with attributes get the types that TypeScript 7 gives them", () => {
    const declared = (pattern, attributes, value) =>
      `declare module "${pattern}" with { ${attributes} } { const it: "${value}"; export default it }\n`;
    const imports = [
      [`"./real.js"`, "real"],
      [`"./real.js" with { type: "text" }`, "text"],
      [`"./real.js" with { type: "text", mode: "raw", other: "1" }`, "raw"],
      [`"#deep/a.txt" with { "type": "text" }`, "deep"],
      [`"./real.js" with { type: "unknown" }`, "real"],
    ];
    const matching = (value, wanted) => `match(${value}).with("${wanted}", () => 0).exhaustive();\n`;
    const project = onSeven({
      "src/real.ts": `export default "real" as const;`,
      "src/modules.d.ts":
        `// declare module "*" with {\n` +
        declared("*", `type: "text"`, "text") +
        declared("*", `type: "text"; 'mode': "raw"`, "raw") +
        declared("#deep/*", `type: "text"`, "deep"),
      "src/main.ts":
        `import { match } from "covary";\n` +
        imports.map(([from, wanted], at) => `import it${at} from ${from}; ${matching(`it${at}`, wanted)}`).join("") +
        matching(`(await import("./real.js", { with: { type: "text" } })).default`, "text") +
        `declare const typed: typeof import("./real.js", { with: { type: "text" } }).default; ${matching("typed", "text")}`,
    });
    expect(project.tsc("--noEmit").text).toBe("");
    expect(project.covary("check").text).toContain("0 errors");
  });
});

describe("the settings of TypeScript 7.1", () => {
  const USES_LIBRARY = `import { match } from "covary";
    const [zipped] = Iterator.zip([[1 as 1 | 2]]).toArray()[0]!;
    match(zipped).with(1, () => 0).with(2, () => 0).exhaustive();`;
  const USES_STANDARD = `import { match } from "covary";
    match(Error.isError(1)).with(true, () => 0).with(false, () => 0).exhaustive();
    match(JSON.isRawJSON(1)).with(true, () => 0).with(false, () => 0).exhaustive();`;

  test.each([
    [{ lib: ["esnext"] }, USES_LIBRARY],
    [{ lib: ["es2025", "ESNext.Iterator", "esnext.array"] }, USES_LIBRARY],
    [{ lib: ["es2025"] }, `/// <reference lib="esnext.iterator" />\n${USES_LIBRARY}`],
    [{ lib: ["es2022", "es2026.error", "es2026.json"], deduplicatePackages: false }, USES_STANDARD],
    [{ target: "es2026" }, USES_STANDARD],
    [{ target: undefined }, USES_STANDARD],
  ])("%j gives the types that it does there", (options, source) => {
    const project = onSeven({ "src/main.ts": source }, options);
    expect(project.tsc("--noEmit").text).toBe("");
    expect(project.covary("check").text).toContain("0 errors");
  });

  test.each([
    [{ strct: true }, "Unknown compiler option 'strct'. Did you mean 'strict'?"],
    [{ lib: ["es2026.arary"] }, "Argument for '--lib'"],
    [{ target: "es2062" }, "'es2026'"],
  ])("%j is refused", (options, words) => {
    const { status, text } = onSeven({ "src/main.ts": MATCHING }, options).covary("check");
    expect([status, text]).toEqual([2, expect.stringContaining(words)]);
  });
});

describe("a later TypeScript 7", () => {
  /** It knows the operator `|>` and some settings, by keeping quiet about them. */
  const LATER = `const { stdout } = require("child_process").spawnSync(process.execPath,
      [${JSON.stringify(path.join(repository, "node_modules/typescript-7/bin/tsc"))}, ...process.argv.slice(2)], { encoding: "utf8" });
    const errors = stdout.split("\\n").filter((line) => {
      const [, file, row, column] = /^(.+)\\((\\d+),(\\d+)\\): error/.exec(line) ?? [];
      const text = file && require("fs").readFileSync(file, "utf8").split("\\n")[row - 1];
      return file && !text.includes("|>") && !/^"(later|node30)/.test(text.slice(column - 1));
    });
    console.log(errors.join("\\n"));
    process.exitCode = errors.length > 0 ? 1 : 0;`;
  const PIPED = "export const piped = 1 |> String;";

  function onLater(files, options = {}, packages = []) {
    const project = onSeven(files, options, packages);
    fs.unlinkSync(project.inside("node_modules/typescript"));
    project.write({
      "node_modules/typescript/package.json": { name: "typescript", version: "7.9.0", bin: { tsc: "bin/tsc" } },
      "node_modules/typescript/bin/tsc": LATER,
    });
    return project;
  }

  test("its settings pass, and a misspelt one beside them does not", () => {
    const options = { laterOption: true, module: "node30", lib: ["es2022", "later.library"] };
    const project = onLater({ "src/main.ts": MATCHING }, options);
    expect(project.covary("check").text).toContain("0 errors");
    project.write({ "tsconfig.json": config({ ...options, strct: true }) });
    expect(project.covary("check").text).toContain("Unknown compiler option 'strct'");
  });

  test("its syntax stops nothing in a file that does not need covary", () => {
    const files = { ...DRIVERS, "src/main.ts": MATCHING, "src/piped.ts": PIPED };
    const project = onLater(files, {}, ["esbuild"]);
    for (const command of ["generate", "check", "fix", "variance"]) expect(project.covary(command).status).toBe(0);
    expect(project.node("esbuild.mjs")).toMatchObject({ status: 0, text: "" });
    project.write({ "src/broken.ts": "const it = ; // error: TS1109" });
    expectMarked(project);
  });

  test.each([
    ["uses covary", { "src/main.ts": `${MATCHING}\n${PIPED} // error: newer-syntax` }],
    ["has a tag", { "src/main.ts": `/** @sealed */ class Final {}\n${PIPED} // error: newer-syntax` }],
    [
      "may call what has to be filled",
      { "src/uses.ts": MATCHING, "src/main.ts": `import { pick } from "./uses.js";\n${PIPED} // error: newer-syntax` },
    ],
    [
      "has such an import, which the parser loses",
      { "src/uses.ts": MATCHING, "src/main.ts": `import |> pick from "./uses.js"; // error: newer-syntax` },
    ],
    [
      "gives its types to one that does",
      { "src/piped.ts": `${PIPED} // error: newer-syntax`, "src/main.ts": `import "./piped.js";\n${MATCHING}` },
    ],
  ])("one error names its syntax in a file that %s", (_, files) => {
    expect(expectMarked(onLater(files))).toContain("newer than the TypeScript 6");
  });
});
