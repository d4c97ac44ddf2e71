import { describe, expect, test } from "vitest";
import { stack } from "./support/stack.js";

const ARMS = `import { is, match, P } from "covary";
import { matchShape } from "./shape.covary.js";
import type { Shape, Tree } from "./shape.js";

export function returned(shape: Shape): number {
  return match(shape)
    .with({ kind: "circle", radius: P.select() }, (radius) => radius)
    .with({ kind: "square" }, (it) => it.side)
    .with({ kind: "dot" }, () => 0)
    .exhaustive();
}

export const arrow = (shape: Shape): string =>
  match(shape.kind)
    .with("circle", () => "round")
    .with("square", () => "flat")
    .otherwise(() => "dot");

export function held(shape: Shape): number {
  const size = match(shape)
    .with({ kind: "circle" }, (it) => it.radius)
    .with({ kind: "square" }, (it) => it.side)
    .with({ kind: "dot" }, () => 0)
    .exhaustive();
  return size + 1;
}

export function nested(shape: Shape): string {
  return \`\${shape.kind} \${matchShape(shape, {
    circle: (it) => it.radius,
    square: (it) => it.side,
    dot: () => 0,
  })}\`;
}

export const fits = (it: unknown): boolean => is<Tree>(it);
`;

const FILES = {
  "tsconfig.json": {
    compilerOptions: {
      strict: true,
      target: "es2022",
      module: "nodenext",
      types: [],
      rootDir: "src",
      outDir: "out",
      sourceMap: true,
    },
    include: ["src"],
  },
  "src/shape.ts": `/** @sealed @derive Eq */
export type Shape = { kind: "circle"; radius: number } | { kind: "square"; side: number } | { kind: "dot" };
export type Tree = { name: string; shapes: Shape[]; at: [number, number]; children: Tree[];
  owner: { id: number; mail: string; roles: ("read" | "write")[]; since?: string }; notes: Record<string, string> };
`,
  "src/arms.ts": ARMS,
  "src/other.ts": `import { is } from "covary";
import type { Tree } from "./shape.js";
export { eqShape } from "./shape.covary.js";
export * from "./third.js";
export const fitsToo = (it: unknown): boolean => is<Tree>(it);
`,
  // Three users make a test shared.
  "src/third.ts": `import { is } from "covary";
import type { Tree } from "./shape.js";
export const fitsNull = is<Tree>(null);
`,
};

const drive = (folder) => `import * as arms from "./${folder}/arms.js";
import { fitsToo } from "./${folder}/other.js";
const run = () => {
  for (const kind of process.env.KINDS.split(","))
    for (const it of [...Object.values(arms), fitsToo]) it({ kind, radius: 1, side: 2 });
};
`;

/** The kinds that a run tests. */
const RUNS = ["circle", "dot", "circle,square,dot"];

/** Each file's lines and branches that never ran, from an lcov report. */
async function missedBy(project, command, kinds) {
  await project.passes(command, { env: { KINDS: kinds } });
  const records = project.read("coverage/lcov.info").split("SF:").slice(1);
  const found = (text, pattern) => [...text.matchAll(pattern)].map((it) => Number(it[1]));
  return new Map(
    records.map((it) => [
      it.split("\n")[0],
      { lines: found(it, /^DA:(\d+),0/gm), branches: found(it, /^BRDA:(\d+),.*,[0-]$/gm), text: it },
    ]),
  );
}

function expectArms(missed, kinds) {
  const untested = ["circle", "square", "dot"].filter((it) => !kinds.includes(it));
  const isUntested = (line) => /^ {4}/.test(line) && untested.some((it) => line.includes(it));
  const { lines, branches } = missed.get("src/arms.ts");
  expect(lines).toEqual(ARMS.split("\n").flatMap((line, at) => (isUntested(line) ? [at + 1] : [])));
  expect(branches.length).toBeGreaterThanOrEqual(untested.length > 0 ? 4 : 0);
}

describe("Vitest", () => {
  const project = stack({
    ...FILES,
    "package.json": {
      type: "module",
      scripts: { test: "vitest run" },
      devDependencies: {
        "@vitest/coverage-istanbul": "4.1.12",
        "@vitest/coverage-v8": "4.1.12",
        typescript: "6.0.3",
        vite: "8.4.4",
        vitest: "4.1.12",
      },
    },
    "vite.config.js": `export default {
  plugins: [],
  test: { coverage: { include: ["src/**/*.ts"], reporter: ["lcovonly"] } },
};
`,
    "arms.test.js": `import { test } from "vitest";\n${drive("src")}test("runs", run);\n`,
  });

  test.each(["v8", "istanbul"].flatMap((it) => RUNS.map((kinds) => [it, kinds])))(
    "%s, on %s",
    async (provider, kinds) => {
      const missed = await missedBy(project, `npm test -- --coverage --coverage.provider=${provider}`, kinds);
      expectArms(missed, kinds);
      if (kinds === RUNS.at(-1)) expect(missed.get("src/arms.ts").branches).toEqual([]);
      const counted = [...missed].filter(([, { text }]) => /^DA:/m.test(text)).map(([name]) => name);
      expect(counted).toEqual(["src/arms.ts", "src/other.ts", "src/third.ts"]);
    },
  );
});

describe.each([
  ["covary build on TypeScript 7", { typescript: "7.1.2" }],
  ["tspc", { typescript: "6.0.3", "ts-patch": "4.0.1" }],
])("c8 after %s", (_, compiler) => {
  const project = stack({
    ...FILES,
    "package.json": { type: "module", scripts: { build: "tsc" }, devDependencies: { ...compiler, c8: "12.0.0" } },
    "run.js": `${drive("out")}run();\n`,
  });

  test("the arms that did not run are all that is uncovered", async () => {
    await project.passes("npm run build");
    expect(project.read("out/arms.js")).toContain("./covary-shared-");
    for (const kinds of RUNS) {
      const missed = await missedBy(project, "npx c8 --reporter lcovonly node run.js", kinds);
      expectArms(missed, kinds);
      const ours = [...missed].filter(([name]) => name.includes("covary"));
      expect(ours).toHaveLength(2);
      for (const [name, { lines, branches }] of ours) expect([...lines, ...branches], name).toEqual([]);
    }
  });
});
