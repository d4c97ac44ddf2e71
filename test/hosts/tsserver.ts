// Drives a project's own tsserver, with `src/main.ts` open.
export function tsserver(project, ...flags) {
  const server = project.start(
    "node_modules/typescript/lib/tsserver.js",
    "--disableAutomaticTypingAcquisition",
    "--pluginProbeLocations",
    project.folder,
    ...flags,
  );
  const file = project.inside("src/main.ts");
  let seq = 0;
  const ask = async (command, rest) => {
    server.send(JSON.stringify({ seq: ++seq, type: "request", command, arguments: { file, ...rest } }));
    const text = await server.next(new RegExp(`\\{[^\\n]*"request_seq":${seq},[^\\n]*\\n`));
    return JSON.parse(text.trim().split("\n").at(-1)).body;
  };
  const errorsIn = async (unsaved) => {
    await ask("updateOpen", { openFiles: [{ file, fileContent: unsaved }] });
    return ask("semanticDiagnosticsSync");
  };
  /** The text after the first quick fix for its first error. */
  const fixed = async (unsaved) => {
    const [{ start, end, code }] = await errorsIn(unsaved);
    const span = { startLine: start.line, startOffset: start.offset, endLine: end.line, endOffset: end.offset };
    const [fix] = await ask("getCodeFixes", { ...span, errorCodes: [code] });
    const lines = unsaved.split("\n");
    for (const { start: at, newText } of fix.changes[0].textChanges.toReversed()) {
      lines[at.line - 1] =
        lines[at.line - 1].slice(0, at.offset - 1) + newText + lines[at.line - 1].slice(at.offset - 1);
    }
    return lines.join("\n");
  };
  return { project, errorsIn, fixed };
}
