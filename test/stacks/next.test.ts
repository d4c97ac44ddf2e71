import { describe, expect, test } from "vitest";
import { REPORT, sources } from "./support/program.js";
import { eventually, freePort, stack } from "./support/stack.js";

const { right, missingArm, wrongSign, narrower } = sources({ folder: "src/lib", extension: "" });

const PAGE = `import { is, summon, type Show } from "covary";
import { report } from "@/lib/report";
import { act } from "./actions";
import { Client } from "./client";
import { showRow } from "./page.covary";

/** @derive Show */
export interface Row { id: number }

export default async function Page() {
  const row = summon<Show<Row>>().show({ id: 1 }) === showRow.show({ id: 1 });
  return <main><p>{\`server \${report()} \${row} \${is<Row>({})} \${await act(1)}\`}</p><Client /></main>;
}
`;
const SERVED = `server ${REPORT} true false true`;

const project = stack({
  ...right,
  "package.json": {
    private: true,
    scripts: { dev: "next dev", build: "next build", start: "next start" },
    dependencies: { next: "16.4.3", react: "19.3.0", "react-dom": "19.3.0" },
    devDependencies: { "@types/node": "20.19.43", "@types/react": "19.3.4", typescript: "5.9.3" },
  },
  "tsconfig.json": {
    compilerOptions: {
      target: "es2017",
      lib: ["dom", "esnext"],
      strict: true,
      noEmit: true,
      skipLibCheck: true,
      module: "esnext",
      moduleResolution: "bundler",
      jsx: "react-jsx",
      plugins: [{ name: "next" }],
      paths: { "@/*": ["./src/*"] },
    },
    include: ["next-env.d.ts", "**/*.ts", "**/*.tsx", ".next/types/**/*.ts", ".next/dev/types/**/*.ts"],
    exclude: ["node_modules"],
  },
  "next.config.ts": `import type { NextConfig } from "next";

const config: NextConfig = {
  turbopack: { rules: { "*.tsx": { loaders: [require.resolve("./own-loader.cjs")] } } },
  webpack: (it) => (it.module.rules.push({ test: /client\\.tsx$/, enforce: "pre", loader: "./own-loader.cjs" }), it),
};

export default config;
`,
  "own-loader.cjs": `module.exports = function (text, map) { this.callback(null, text.replace("OWN", "own"), map); };`,
  "src/app/layout.tsx": `export default function Layout({ children }: LayoutProps<"/">) {
  return <html><body>{children}</body></html>;
}
`,
  "src/app/page.tsx": PAGE,
  "src/app/client.tsx": `"use client";
import { is } from "covary";
import { useState } from "react";

export function Client() {
  const [value] = useState<unknown>([1]);
  return <b>{\`client \${is<number[]>(value)} OWN\`}</b>;
}
`,
  "src/app/actions.ts": `"use server";
import { is } from "covary";

export async function act(value: unknown) {
  return is<number>(value);
}
`,
  // Its type comes from the declarations that Next writes after it has read the config.
  "src/app/api/[id]/route.ts": `import { is } from "covary";

export async function GET(_: Request, context: RouteContext<"/api/[id]">) {
  const params = await context.params;
  return new Response(\`route \${is<typeof params>({ id: "1" })} \${is<typeof params>({})}\`);
}
`,
  "src/proxy.ts": `import { is } from "covary";

export const config = { matcher: "/proxied" };
export const proxy = () => new Response(\`proxy \${is<string>(1)}\`);
`,
});

async function serve(command) {
  const port = await freePort();
  const server = project.start(`npm run ${command} --hostname 127.0.0.1 --port ${port}`);
  const get = (path) => fetch(`http://127.0.0.1:${port}${path}`).then((it) => it.text(), String);
  await eventually(() => get("/")).toContain(SERVED);
  expect(await get("/")).toContain("client true own");
  expect([await get("/api/1"), await get("/proxied")]).toEqual(["route true false", "proxy false"]);
  return { ...server, get };
}

test("init leaves nothing to do for Next", () => expect(project.initialised).not.toMatch(/'next'|Wrap what/));

describe.each(["--turbopack", "--webpack"])("next %s", (flag) => {
  const build = `npm run build -- ${flag}`;

  test("build generates and rewrites, and its cache hides no error and no other rewrite", async () => {
    project.write({ "src/app/page.covary.ts": undefined, ".next": undefined, "next-env.d.ts": undefined });
    await project.passes(build);
    await (await serve("start --")).stop();

    const undo = project.change({ "src/unused.ts": Object.values(wrongSign)[0] });
    await project.refuses(build, "variance");
    undo();

    project.change(narrower);
    const { status, text } = await project.run(build);
    expect([status, text]).toEqual([1, expect.stringMatching(/Expected 1, .* at value\.radius/)]);
  });

  test("dev fails only the file with an error, recovers, and follows an edit of types", async () => {
    const { get } = await serve(`dev -- ${flag}`);
    let undo = project.change(missingArm);
    await eventually(() => get("/")).toContain("covary/non-exhaustive");
    undo();
    await eventually(() => get("/")).toContain(SERVED);

    undo = project.change(wrongSign);
    await eventually(() => get("/")).toContain("covary/variance");
    undo();
    await eventually(() => get("/")).toContain(SERVED);

    project.change({ ...narrower, "src/unused.ts": Object.values(wrongSign)[0] });
    await eventually(() => get("/")).toContain("at value.radius");
  });
});

test("a generated file that Next would take for a route is refused, with what to do", async () => {
  const page = `/** @derive Eq */\nexport interface Props { id: number }\nexport default () => null;\n`;
  project.change({ "src/pages/old.tsx": page, "src/pages/old.covary.ts": undefined });
  const { status, text } = await project.run("npm run build");
  expect([status, text]).toEqual([1, expect.stringMatching(/old\.tsx: error: .* to a file outside pages/)]);
});
