// A build of `src/main.ts` to `out/main.js` under each host, as the arguments of the commands that it takes.
import { TOOLS } from "./project.mjs";

export const HOSTS = {
  "`covary build`": { commands: [[TOOLS.covary, "build"]] },
  "`tspc`": { commands: [[TOOLS.tspc]] },
  Vite: { commands: [["vite.mjs"]] },
  esbuild: { commands: [["esbuild.mjs"]] },
  Rollup: { commands: [["rollup.mjs"]] },
  webpack: { commands: [["webpack.mjs"]] },
  "TypeScript 7": {
    commands: [
      [TOOLS.covary, "generate"],
      [TOOLS.native, "--noEmit"],
    ],
    isTypesOnly: true,
  },
};
