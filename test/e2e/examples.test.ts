// Each example prints its `output.txt`, and each line of its mistakes that is marked `// error: <name>` is refused.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { consumer } from "../support/consumer.js";
import { repository } from "../support/paths.js";

const examples = path.join(repository, "examples");
const names = fs.readdirSync(examples).filter((it) => fs.existsSync(path.join(examples, it, "src")));

test.each(names)("%s", (name) => {
  const project = consumer({});
  fs.cpSync(path.join(examples, name), project.folder, {
    recursive: true,
    filter: (it) => !/\.covary\.ts$|\/out$/.test(it),
  });
  expect(project.tspc()).toMatchObject({ status: 0, text: "" });
  expect(project.node("out/main.js").text).toBe(project.read("output.txt"));
  if (!fs.existsSync(project.inside("mistakes"))) return;

  const marked = fs.readdirSync(project.inside("mistakes")).flatMap((file) =>
    project
      .read(`mistakes/${file}`)
      .split("\n")
      .flatMap((line, index) => {
        const error = /\/\/ error: ([\w-]+)/.exec(line)?.[1];
        return error ? [`mistakes/${file}:${index + 1} ${error}`] : [];
      }),
  );
  const reported = [
    ...project.tspc("-p", "mistakes").text.matchAll(/^(\S+)\((\d+),\d+\): error (TS\d+): .*?(?:\[covary\/(.*)\])?$/gm),
  ];
  expect(reported.map(([, file, line, code, error]) => `${file}:${line} ${error ?? code}`).sort()).toEqual(
    marked.sort(),
  );
});
