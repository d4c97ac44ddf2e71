// A watcher may say that it is ready, and write its output, before it listens.
import { eventually } from "./shell.js";

/** Saves the files again until the watcher prints that it has noticed. */
export async function firstEdit(project, watcher, files, noticed) {
  const from = watcher.text().length;
  project.change(files);
  await eventually(() => {
    const printed = watcher.text().slice(from);
    if (!noticed.test(printed)) project.write(files);
    return printed;
  }).toMatch(noticed);
}
