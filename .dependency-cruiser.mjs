// The import rules of docs/architecture.md. Imports of types count like any other.
import fs from "node:fs";

/** Each uses only those before it. */
const LAYERS = ["core", "features", "pipeline", "hosts"];
const CORE = ["compiler", "diagnostics", "model", "classification", "signs", "printing", "edits", "contract"];
const list = fs.readFileSync("transformer/pipeline/features.ts", "utf8");
const FEATURES = [...list.slice(list.indexOf("const FEATURES")).matchAll(/(\w+)Feature\b/g)].map((it) => it[1]);

/** They work on small types of their own, so that tests can run them on toy hosts. */
const ALGORITHMS =
  "^transformer/(core/model/sign|core/signs/solver|features/match/checking/usefulness|features/givens/(search|open-goals))\\.ts$";
/** `P.not` defines what a pattern matches by what it leaves, and the other way round. */
const MUTUALLY_RECURSIVE = "^types/patterns/(narrow|rest|remainder)\\.ts$";
/** It reads ts-pattern's own patterns by that package's declarations, if it is there. */
const FOREIGN_PATTERNS = "^types/patterns/foreign\\.ts$";

const forbid = (name, comment, from, to, more) => ({ name, comment, severity: "error", from, to, ...more });

/** One rule for each folder of an order. A folder that the order does not name may be used by none of them. */
const inOrder = (name, parent, folders) =>
  folders.map((folder, at) =>
    forbid(
      name,
      `${parent}/ is in the order ${folders.join(", ")}. Each uses only those before it.`,
      { path: `^${parent}/${folder}/` },
      { path: `^${parent}/`, pathNot: `^${parent}/(${folders.slice(0, at + 1).join("|")})/` },
    ),
  );

export default {
  forbidden: [
    forbid(
      "file-cycle",
      "Move what both files need into a third.",
      {},
      { circular: true, via: { pathNot: MUTUALLY_RECURSIVE } },
    ),
    forbid("folder-cycle", "Two folders may not import each other.", {}, { circular: true }, { scope: "folder" }),
    forbid("unresolved", "An import that leads nowhere would escape every other rule.", {}, { couldNotResolve: true }),
    ...inOrder("layer-order", "transformer", LAYERS),
    ...inOrder("core-order", "transformer/core", CORE),
    ...inOrder("feature-order", "transformer/features", FEATURES),
    forbid(
      "unlisted-feature",
      "Add the feature to the list in transformer/pipeline/features.ts.",
      { path: "^transformer/features/", pathNot: `^transformer/features/(${FEATURES.join("|")})/` },
      {},
    ),
    forbid(
      "feature-entry",
      "Import another feature through its index.ts.",
      { path: "^(transformer/features/[^/]+/|transformer/(?:pipeline|hosts)/)" },
      { path: "^transformer/features/", pathNot: ["^$1", "^transformer/features/[^/]+/index\\.ts$"] },
    ),
    forbid(
      "feature-list",
      "The pipeline knows features only through its list.",
      { path: "^transformer/pipeline/", pathNot: "^transformer/pipeline/features\\.ts$" },
      { path: "^transformer/features/" },
    ),
    forbid(
      "host-to-host",
      "Move what two hosts need into hosts/common/.",
      { path: "^transformer/hosts/([^/]+)" },
      { path: "^transformer/hosts/", pathNot: "^transformer/hosts/($1|common)(/|$)" },
    ),
    forbid(
      "outside-world",
      "Only hosts touch the disk, the console, or a package that does.",
      { path: "^transformer/", pathNot: "^transformer/hosts/" },
      {
        pathNot: [
          "^transformer/",
          "^(node:)?(path|crypto)$",
          "node_modules/(typescript|picomatch|@jridgewell/gen-mapping)/",
        ],
      },
    ),
    forbid(
      "compiler-value",
      "Take the compiler from the context, and import only its types.",
      { path: "^transformer/" },
      { path: "node_modules/typescript/", dependencyTypesNot: ["type-only"] },
    ),
    forbid("algorithm", "An algorithm knows no compiler.", { path: ALGORITHMS }, { pathNot: ALGORITHMS }),
    forbid(
      "type-library",
      "types/ stands alone.",
      { path: "^types/", pathNot: FOREIGN_PATTERNS },
      { pathNot: "^types/" },
    ),
    forbid(
      "foreign-patterns",
      "Only ts-pattern's types may be imported here.",
      { path: FOREIGN_PATTERNS },
      { pathNot: ["^types/", "ts-pattern/.*types"] },
    ),
    forbid("run-time-library", "src/ imports only itself and types/.", { path: "^src/" }, { pathNot: "^(src|types)/" }),
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ["exports"],
      conditionNames: ["types", "import", "require", "node", "default"],
    },
  },
};
