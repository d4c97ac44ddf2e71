// What `covary/next` makes of each kind of config. test/stacks/next.test.ts runs Next itself.
import { expect, test } from "vitest";
import { consumer } from "../support/consumer.js";

test("each kind of config keeps its kind and its settings, and only a build generates", () => {
  const project = consumer({
    "src/row.ts": "/** @derive Eq */\nexport interface Row { id: number }",
    "next.config.mjs": `
      import withCovary from "covary/next";
      const calls = [];
      const own = {
        basePath: "/a",
        turbopack: { root: "/", rules: { "*.svg": ["svg"] } },
        webpack: (it) => ({ ...it, plugins: ["own"] }),
        compiler: { removeConsole: true, runAfterProductionCompile: (it) => calls.push(it) },
      };
      const configs = [
        withCovary(own),
        withCovary({ ...withCovary(own) }),
        await withCovary(Promise.resolve(own)).then((it) => it),
        withCovary((phase) => ({ ...own, basePath: phase }))("/a"),
        await withCovary(async (phase) => ({ ...own, basePath: phase }))("/a"),
      ];
      for (const { basePath, turbopack, webpack, compiler } of configs) {
        await compiler.runAfterProductionCompile("done");
        const { plugins } = webpack({});
        const rules = Object.keys(turbopack.rules);
        console.log(basePath, turbopack.root, rules.length, rules[1], plugins.length, plugins[0], compiler.removeConsole, calls.pop());
      }`,
  });
  const printed = "/a / 2 *.svg 2 own true done\n".repeat(5);
  expect(project.node("next.config.mjs", "start").text).toBe(printed);
  expect(project.read("src/row.covary.ts")).toBeUndefined();
  expect(project.node("next.config.mjs", "build").text).toBe(printed);
  expect(project.read("src/row.covary.ts")).toContain("eqRow");
});
