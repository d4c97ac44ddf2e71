// Tells the watcher that started this process, if any, of files that it would not know of.
import { loader, type CommonModule } from "./commonjs.js";

type Tell = (names: readonly string[]) => void;

export function watcherOfProcess(): Tell | undefined {
  if (process.env["WATCH_REPORT_DEPENDENCIES"] && process.send)
    return (names) => void (process.connected && process.send?.({ "watch:require": names }));
  return process.execArgv.some((it) => /tsx[\\/]dist[\\/]preflight/.test(it)) ? tellTsx : undefined;
}

/** tsx reports each file that it is asked to load, and has no other way to be told. This spelling spares it the work. */
function tellTsx(names: readonly string[]): void {
  for (const name of names) {
    try {
      loader._extensions[".ts"]?.({} as CommonModule, `${name}/.`);
    } catch {
      // It could not read that, but it has told its watcher.
    }
  }
}
