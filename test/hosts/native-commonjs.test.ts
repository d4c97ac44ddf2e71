// `.cts` files under `covary build` on TypeScript 7.
import { expect, test } from "vitest";
import { GENERATED_CTS } from "../support/seams.js";
import { native, treeOf } from "./native-projects.js";

const CLEAN = { status: 0, stdout: "" };

test("a .cts file under module: preserve stays CommonJS, and so do the modules that it shares", () => {
  const user = `import covary = require("covary");\nimport type { Post } from "./post.cjs";
    export = (it: unknown) => covary.is<Post>(it);`;
  const project = native(
    {
      "src/post.cts": `export interface Post { headline: string; tags: string[]; at: [number, number]; a?: 1; b?: 2; replies: Post[] }`,
      ...Object.fromEntries([0, 1, 2].map((at) => [`src/use${at}.cts`, user])),
    },
    { module: "preserve" },
  );
  expect(project.covary("build")).toMatchObject(CLEAN);
  expect(Object.keys(treeOf(project, "out", /^covary-shared-\w+\.cjs$/))).toHaveLength(1);
  const post = JSON.stringify({ headline: "", tags: [], at: [1, 2], replies: [] });
  expect(project.node("-p", `[${post}, {}].map(require("./out/use1.cjs")).join()`).text).toBe("true,false\n");
});

test("a generated .cts file under module: preserve is emitted as CommonJS", () => {
  const project = native(GENERATED_CTS, { module: "preserve" });
  expect(project.covary("build")).toMatchObject(CLEAN);
  expect(project.node("-p", `require("./out/main.cjs").join()`).text).toBe("1,true\n");
});
