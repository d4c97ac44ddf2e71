// Tools that compile TypeScript and take no plugin from `init`. covary can check before them, but cannot rewrite.
import type { Recipe } from "../setup.js";

export const NO_REWRITE = "does not fill in summon(), using(), is() or checkedCast()";

const FROM_BUILT = "Give it the output of 'covary build' in place of the sources.";
const UNDER_VITE = `Add covary() from "covary/vite" as the first of vite.plugins in its config.`;
const WAYS_OUT = new Map([
  ...["swc", "babel", "sucrase", "tsc-watch"].map((it) => [it, "Compile with 'covary build' in its place."] as const),
  ...[
    "parcel",
    "ng",
    "unbuild",
    "pkgroll",
    "bunchee",
    "ncc",
    "wrangler",
    "deno",
    "expo",
    "react-scripts",
    "microbundle",
  ].map((it) => [it, FROM_BUILT] as const),
  ...["astro", "nuxt", "nuxi"].map((it) => [it, UNDER_VITE] as const),
]);
/** Commands of theirs that compile nothing. */
const IDLE = /^(lint|fmt|types|preview|prepare|sync|login|init|eject|generate:.*|--version)$/;

export const otherCompilers: Recipe = (setup) => {
  const hasPlugin = setup
    .configFiles(/^(astro|nuxt)\.config\./)
    .some((it) => setup.draft.read(it).includes("covary/vite"));
  setup.editCommands([...WAYS_OUT.keys()], (command) => {
    const wayOut = WAYS_OUT.get(command.program);
    if (IDLE.test(command.args[0]?.value ?? "") || (hasPlugin && wayOut === UNDER_VITE)) return [];
    const isAfterBuild = setup
      .commands("covary", "tspc")
      .some((it) => it.script === command.script && it.args[0]?.value !== "generate");
    if (isAfterBuild) return [];
    setup.draft.leave(`'${command.program}' ${NO_REWRITE}. ${wayOut}`);
    return setup.before(command, "covary generate");
  });
};
