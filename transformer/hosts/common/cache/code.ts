// Keeps V8's compiled code of the bundled compiler, which spares each analysis most of its start-up.
import fs from "node:fs";
import { offerCodeCache } from "../compiler-loader.js";
import type { Store } from "./store.js";

export function keepCodeIn(store: Store | undefined): void {
  if (!store) return;
  offerCodeCache({
    read: (key) => {
      const [line] = store.read("code", [key]) ?? [];
      return line && Buffer.from(line.toString("latin1"), "base64");
    },
    // Not on the first run: where that is the only one, as in most CI, writing it would only cost time.
    write: fs.existsSync(store.folder)
      ? (key, code) => store.write("code", [key], () => [code().toString("base64")])
      : undefined,
  });
}
