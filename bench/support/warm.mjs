// The time that a host which stays running takes for its first answer, and for one after an edit.
import { spawn } from "node:child_process";
import fs from "node:fs";
import { median } from "./measure.mjs";
import { installed, TOOLS } from "./project.mjs";

const EDITS = 5;

async function timed({ folder, forget }, args, first, next) {
  forget();
  const started = performance.now();
  const child = spawn(process.execPath, args, { cwd: folder });
  let [unread, wake] = ["", () => {}];
  child.stdout.on("data", (data) => ((unread += data), wake()));
  const until = (pattern) =>
    new Promise((done, fail) => {
      child.removeAllListeners("exit").once("exit", () => fail(new Error(`${args.join(" ")} ended early:\n${unread}`)));
      wake = () => pattern.test(unread) && ((unread = ""), done());
      wake();
    });
  const send = (line) => child.stdin.write(`${line}\n`);
  try {
    await first({ send, until });
    const cold = performance.now() - started;
    const edits = { body: [], type: [], field: [] };
    for (let round = 0; round < EDITS; round++) {
      for (const [kind, samples] of Object.entries(edits)) {
        await new Promise((done) => setTimeout(done, 1500));
        // A generated file that has changed may have set off another build.
        unread = "";
        const before = performance.now();
        await next({ send, until }, kind);
        samples.push(performance.now() - before);
      }
    }
    return { cold, body: median(edits.body), type: median(edits.type), field: median(edits.field) };
  } finally {
    child.removeAllListeners("exit").kill();
  }
}

/**
 * Each edit is to a function's body in one annotated module. It may also change a type that the module exports, or a
 * field of the one that has derived instances, and so its generated file and the next module's rewrite.
 */
export function warmHosts(project, name) {
  const file = project.inside(name);
  const original = fs.readFileSync(file, "utf8");
  let [version, extra, field] = [2, "", "id"];
  const edited = (kind) => {
    if (kind === "type") extra = `export type Version = ${version};`;
    if (kind === "field") field = `id${version}`;
    return (
      original.replace("radius ** 2", `radius ** ${++version}`).replace("readonly id", `readonly ${field}`) + extra
    );
  };
  const save = (kind) => fs.writeFileSync(file, edited(kind));
  project.write({
    "serve.mjs": `import readline from "node:readline"; import covary from "covary/vite"; import { createServer } from "vite";
      const server = await createServer({ plugins: [covary()], logLevel: "silent", server: { middlewareMode: true, ws: false } });
      const served = async () => (await server.transformRequest("/${name}", { ssr: true })).code;
      await served(); console.log("served");
      for await (const text of readline.createInterface(process.stdin)) {
        while (!(await served()).includes(text)) await new Promise((done) => setTimeout(done, 2));
        console.log("served");
      }`,
  });
  const diagnose = ({ send, until }, fileContent) => {
    send(JSON.stringify({ seq: 0, command: "updateOpen", arguments: { openFiles: [{ file, fileContent }] } }));
    send(JSON.stringify({ seq: 1, command: "semanticDiagnosticsSync", arguments: { file } }));
    return until(/"request_seq":1,/);
  };
  const built = (host) => host.until(/Found 0 errors/);
  const tsserver = [
    installed("typescript/lib/tsserver.js"),
    "--disableAutomaticTypingAcquisition",
    "--pluginProbeLocations",
    project.folder,
  ];
  return {
    "under `tspc --watch`": () =>
      timed(project, [TOOLS.tspc, "--watch"], built, (host, kind) => (save(kind), built(host))),
    "in the Vite dev server": () =>
      timed(
        project,
        ["serve.mjs"],
        (host) => host.until(/served/),
        (host, kind) => (save(kind), host.send(`radius ** ${version}`), host.until(/served/)),
      ),
    "in the editor": () =>
      timed(
        project,
        tsserver,
        (host) => diagnose(host, edited("body")),
        (host, kind) => diagnose(host, edited(kind)),
      ),
  };
}
