// Compiles every TypeScript sample of the manual. The samples of one page form one project: a sample that starts with
// `// name.ts` is that file. A `text` block that starts with a place has to be the real message.
// architecture.test.ts compiles the samples of covary's own code.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { check } from "../support/check.js";
import { repository } from "../support/paths.js";
import { blocksIn, isInternal } from "./blocks.js";

const pages = [
  "README.md",
  ...fs
    .readdirSync(path.join(repository, "docs"))
    .filter((it) => it.endsWith(".md"))
    .map((it) => `docs/${it}`),
];
const samplesIn = (page) => blocksIn(page, "ts").filter((it) => !isInternal(it));

test.each(pages.filter((it) => samplesIn(it).length > 0))("the samples of %s", (page) => {
  const files = samplesIn(page).map((text, at) => [/^\/\/ (\S+\.ts)\n/.exec(text)?.[1] ?? `sample${at}.ts`, text]);
  const compilerOptions = { moduleDetection: "force", lib: ["es2022", "dom"] };
  const { errors } = check(
    { "package.json": `{ "type": "module" }`, ...Object.fromEntries(files) },
    { compilerOptions, snapshot: false },
  );
  for (const block of blocksIn(page, "text")) {
    const [, file, line, message] =
      /^(\S+)\((\d+),\d+\): error TS77\d+: (.*) \[covary/.exec(block.replace(/\s+/g, " ")) ?? [];
    if (file) expect(errors).toContainEqual(expect.objectContaining({ place: `${file}:${line}`, message }));
  }
});

test.each(pages)("the links of %s lead somewhere", (page) => {
  const targets = [
    ...fs.readFileSync(path.join(repository, page), "utf8").matchAll(/\]\((?!https?:)(?=[^) ]*\))([^)#\s]+)[^)]*\)/g),
  ];
  expect(targets.map((it) => it[1]).filter((it) => !fs.existsSync(path.join(repository, page, "..", it)))).toEqual([]);
});
