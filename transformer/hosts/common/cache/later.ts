// A host that stays running stores its results after it has answered, and in any case before it exits.
const IDLE_MS = 2000;

const pending = new Map<string, () => void>();
let timer: NodeJS.Timeout | undefined;

function flush(): void {
  const all = [...pending.values()];
  pending.clear();
  for (const it of all) it();
}

/** It replaces what still waits under the same name. */
export function later(name: string, work: () => void): void {
  if (!timer) process.once("exit", flush);
  pending.set(name, work);
  clearTimeout(timer);
  timer = setTimeout(flush, IDLE_MS).unref();
}

export function dropLater(): void {
  pending.clear();
}
