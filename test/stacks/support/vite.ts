// What the stacks on Vite share.
import { freePort } from "./shell.js";

export const VERSIONS = { vite: "8.4.5", vitest: "4.1.12" };

export const SOLUTION = { files: [], references: [{ path: "./tsconfig.app.json" }] };

export const APP_OPTIONS = {
  target: "es2023",
  module: "esnext",
  moduleResolution: "bundler",
  types: ["vite/client"],
  strict: true,
  noEmit: true,
  allowImportingTsExtensions: true,
  verbatimModuleSyntax: true,
  erasableSyntaxOnly: true,
  noUnusedLocals: true,
  skipLibCheck: true,
};

/** Runs the script `dev` until the test ends. */
export async function serve(project) {
  const port = await freePort();
  await project.start(`npm run dev -- --host 127.0.0.1 --port ${port} --strictPort`).next(/ready in/);
  const ask = async (url) => {
    const response = await fetch(`http://127.0.0.1:${port}${url}`);
    return { status: response.status, text: await response.text() };
  };
  return { get: async (url) => (await ask(url)).text, statusOf: async (url) => (await ask(url)).status };
}
