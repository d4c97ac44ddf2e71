import { describe, expect, test } from "vitest";
import { REPORT, sources } from "./support/program.js";
import { eventually, freePort, stack } from "./support/stack.js";

const { right, missingArm, wrongSign, narrower } = sources({ extension: ".ts" });
const UNUSED = { "src/unused.ts": wrongSign["src/shape.ts"] };
const PRINTED = `${REPORT} true\n`;

const project = stack(
  {
    ...right,
    "package.json": {
      type: "module",
      scripts: { start: "bun run index.ts", build: "bun run build.ts", plain: "bun build index.ts --outdir plain" },
      devDependencies: { "@types/bun": "1.4.5", typescript: "7.1.2" },
    },
    "tsconfig.json": {
      compilerOptions: {
        strict: true,
        noEmit: true,
        skipLibCheck: true,
        target: "esnext",
        module: "preserve",
        types: ["bun"],
        allowImportingTsExtensions: true,
        verbatimModuleSyntax: true,
      },
      exclude: ["out", "plain"],
    },
    "bunfig.toml": `# Settings of Bun.\ntelemetry = false\n\n[test]\npreload = "./setup.ts" # Before each run.\n`,
    "setup.ts": `import { is } from "covary";\n\nprocess.env["IS_SET_UP"] = String(is<string>("yes"));\n`,
    "src/row.ts": `/** @derive Show */\nexport interface Row { id: number }\n`,
    "index.ts": `import { report } from "./src/report.ts";
import { showRow } from "./src/row.covary.ts";

console.log(\`\${report()} \${showRow.show({ id: 1 }).includes("1")}\`);
`,
    "report.test.ts": `import { expect, test } from "bun:test";
import { report } from "./src/report.ts";

test("report", () => expect(report()).toBe("${REPORT}"));
`,
    "other.test.ts": `import { expect, test } from "bun:test";

test("setup", () => expect(process.env["IS_SET_UP"]).toBe("true"));
`,
    "build.ts": `await Bun.build({ entrypoints: ["index.ts"], outdir: "out", target: "bun", sourcemap: "linked" });\n`,
    "page.html": `<!doctype html><script type="module" src="./index.ts"></script>\n`,
    "serve.ts": `import page from "./page.html";

const port = Number(process.env["PORT"]);
Bun.serve({ hostname: "127.0.0.1", port, routes: { "/": page }, development: !process.env["IS_LIVE"] });
`,
  },
  { manager: "bun", init: "bunx covary init" },
);

test("bun run generates and rewrites, and fails on the errors of what it loads", async () => {
  project.write({ "src/row.covary.ts": undefined });
  project.change(UNUSED);
  expect((await project.run("bun run start")).stdout).toBe(PRINTED);
  for (const [change, diagnostic] of [
    [missingArm, "non-exhaustive"],
    [wrongSign, "variance"],
  ]) {
    const undo = project.change(change);
    expect(await project.refuses("bun run start", diagnostic)).not.toContain("node_modules");
    undo();
  }
  project.change(narrower);
  expect((await project.run("bun index.ts")).text).toMatch(/at value\.radius[^]*src\/report\.ts:13/);
});

test("bun test rewrites, also a preload, and an error fails only the tests that load it", async () => {
  expect(await project.passes("bun test")).toContain("2 pass");
  project.change(missingArm);
  expect(await project.refuses("bun test", "non-exhaustive")).toContain("1 pass");
});

test("Bun.build rewrites, and fails on any error of the project", async () => {
  project.write({ "src/row.covary.ts": undefined });
  await project.passes("bun run build");
  expect(await project.passes("node out/index.js")).toBe(PRINTED);
  project.change(UNUSED);
  await project.refuses("bun run build", "variance");
});

test("bun build checks first, and init says that it cannot rewrite", async () => {
  expect(project.initialised).toContain(`'bun build' in the script "plain" loads no plugins`);
  project.change(missingArm);
  await project.refuses("bun run plain", "non-exhaustive");
});

test.each(["--watch", "--hot"])("bun %s follows an edit of types, and recovers from an error", async (flag) => {
  const watcher = project.start(`bun ${flag} --no-clear-screen index.ts`);
  await watcher.next(new RegExp(PRINTED));
  for (const [change, printed] of [
    [narrower, /at value\.radius/],
    [missingArm, /covary\/non-exhaustive/],
  ]) {
    const undo = project.change(change);
    await watcher.next(printed);
    undo();
    await watcher.next(new RegExp(PRINTED));
  }
});

async function serve(env) {
  const port = await freePort();
  const server = project.start("bun serve.ts", { env: { PORT: String(port), ...env } });
  const get = (path) => fetch(`http://127.0.0.1:${port}${path}`).then((it) => it.text(), String);
  const script = async () => get(/<script[^>]* src="\.?([^"]+)"/.exec(await get("/"))?.[1] ?? "/");
  return { ...server, script };
}

test("the HTML routes of Bun.serve are rewritten, in production too", async () => {
  for (const env of [{}, { IS_LIVE: "1" }]) {
    const { script, stop } = await serve(env);
    await eventually(script).toContain("frame $");
    // Only the test of a Shape names this field in a string.
    expect(await script()).toContain('"side"');
    await stop();
  }
});

test("its dev server reports an error, and names a file that an edit of types has outdated", async () => {
  const { script, next } = await serve({});
  await eventually(script).toContain("frame $");
  project.change(narrower);
  await next(/src\/report\.ts is out of date/);
  project.change(missingArm);
  await next(/covary\/non-exhaustive/);
});

describe("Bun 1.4, whose plugins have to load every file", () => {
  const older = stack({
    ...right,
    "package.json": {
      scripts: { start: "bun index.ts" },
      devDependencies: { bun: "1.4.5" },
      allowScripts: { bun: true },
    },
    "tsconfig.json": { compilerOptions: { strict: true, noEmit: true, module: "preserve", types: [] } },
    "index.ts": `import { report } from "./src/report.ts";\n\nconsole.log(report());\n`,
  });

  test("it rewrites, and refuses exports that it would lose", async () => {
    expect(await older.passes("npm start")).toContain(REPORT);
    older.change({ "index.ts": "export = 1;" });
    const { status, text } = await older.run("npm start");
    expect([status, text]).toEqual([1, expect.stringContaining("has CommonJS exports")]);
  });
});
