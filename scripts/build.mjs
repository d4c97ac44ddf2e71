// Builds dist/: everything as CommonJS, which ts-patch and tsserver load, and the library again as ES modules.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
// By path: three installed compilers compete for the name `tsc`.
const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");

fs.rmSync("dist", { recursive: true, force: true });
for (const config of ["tsconfig.json", "tsconfig.esm.json"]) {
  const { status } = spawnSync(process.execPath, [tsc, "-p", config], { stdio: "inherit" });
  if (status !== 0) process.exit(1);
}

// The cache belongs to one build of covary. With this stamp, no run has to read all the code to know which.
const stamped = "dist/cjs/transformer/hosts/common/cache/build-id.js";
const id = createRequire(import.meta.url)(`../${stamped}`).buildId();
fs.writeFileSync(stamped, fs.readFileSync(stamped, "utf8").replace('"unstamped"', `"${id}"`));

// Every build loads one of these entries, and 200 small files take more than twice as long to load as one.
const bin = JSON.parse(fs.readFileSync("package.json", "utf8")).bin.covary;
for (const entry of ["dist/cjs/transformer/hosts/ts-patch.js", bin]) {
  const inPlace = { entryPoints: [entry], outfile: entry, allowOverwrite: true };
  buildSync({ ...inPlace, bundle: true, platform: "node", packages: "external" });
}

fs.rmSync("dist/esm/types", { recursive: true, force: true });
fs.writeFileSync("dist/esm/package.json", `${JSON.stringify({ type: "module", sideEffects: false })}\n`);
// The phantoms are nominal, so `import` and `require` have to share one set of declarations.
for (const entry of ["index", "generated"]) {
  fs.writeFileSync(`dist/esm/src/${entry}.d.ts`, `export * from "../../cjs/src/${entry}.js";\n`);
}
fs.chmodSync(bin, 0o755);
