import { eventually } from "./shell.js";

/** A watcher misses an edit that comes before it is ready, so this saves again, less and less often, until it prints `words`. */
export async function savingUntil(save, watcher, words) {
  const before = watcher.text().length;
  let [looks, next] = [0, 0];
  await eventually(() => {
    if (looks++ === next) {
      save();
      next = 2 * next + 100;
    }
    return watcher.text().slice(before);
  }).toContain(words);
}
