// Each example prints its `output.txt`, and each line of its mistakes that is marked `// error: <name>` is refused.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { consumer, markedErrors, reportedErrors } from "../support/consumer.js";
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
  expect(reportedErrors(project.tspc("-p", "mistakes").text)).toEqual(markedErrors(project, "mistakes"));
});
