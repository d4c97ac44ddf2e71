// webpack has no virtual modules. A shared one is the source beside it, with this loader in place of all others.
import path from "node:path";
import type { VirtualModule, VirtualModules } from "./virtual-modules.js";

/** Names follow the text, so those of all compilers in a process can stand together. */
const offered = new Set<VirtualModules>();

export function offer(modules: VirtualModules): void {
  offered.add(modules);
}

export function requestFor({ name, beside }: VirtualModule): string {
  // The part before `!=!` is what rules and messages go by.
  return `${path.resolve(beside, "..", name)}!=!!!${__filename}?${name}!${path.resolve(beside)}`;
}

export default function load(this: { readonly query: string }): string {
  const [module] = [...offered].flatMap((it) => it.find(this.query.slice(1)) ?? []);
  if (!module) throw new Error("covary's loader of shared modules runs only inside its webpack plugin.");
  return module.code;
}
