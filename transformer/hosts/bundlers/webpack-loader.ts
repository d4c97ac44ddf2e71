// webpack has no virtual modules. A shared one is the source beside it, with this loader in place of all others.
import path from "node:path";
import type { VirtualModule } from "./virtual-modules.js";

/** Names follow the text, so those of all compilers in a process can stand together. */
const codes = new Map<string, string>();

export function requestFor({ name, code, beside }: VirtualModule): string {
  codes.set(name, code);
  // The part before `!=!` is what rules and messages go by.
  return `${path.resolve(beside, "..", name)}!=!!!${__filename}?${name}!${path.resolve(beside)}`;
}

export default function load(this: { readonly query: string }): string {
  const code = codes.get(this.query.slice(1));
  if (code === undefined) throw new Error("covary's loader runs only inside its webpack plugin.");
  return code;
}
