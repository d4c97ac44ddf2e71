import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

// The import rules of docs/architecture.md.
const COMPILER_VALUE = {
  regex: "^typescript$",
  allowTypeImports: true,
  message: "Take the compiler from the context.",
};
const COMPILER = { regex: "^typescript$|/(compiler|model|generate)/", message: "An algorithm knows no compiler." };
const OUTSIDE = { regex: "^(node:(?!path$)|ts-morph|commander)|/hosts/", message: "Only hosts touch the outside." };
const PIPELINE = { regex: "/pipeline/", message: "A subject does not know who runs it." };
const ALGORITHMS = [
  "transformer/variance/{sign,solver}.ts",
  "transformer/match/usefulness.ts",
  "transformer/givens/search.ts",
];

const forbid = (files, patterns, ignores = []) => ({
  files,
  ignores,
  rules: { "@typescript-eslint/no-restricted-imports": ["error", { patterns }] },
});

export default defineConfig(
  { ignores: ["dist", "**/out", "**/*.covary.ts", "test/fixtures"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: {
      globals: {
        process: "readonly",
        console: "readonly",
        URL: "readonly",
        performance: "readonly",
        setTimeout: "readonly",
      },
    },
  },
  { rules: { "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", varsIgnorePattern: "^_" }] } },
  {
    files: ["{src,types,transformer}/**/*.ts"],
    extends: [tseslint.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "no-console": "error",
      // The compiler's functions are read off its namespace object, and none uses `this`.
      "@typescript-eslint/unbound-method": "off",
    },
  },
  {
    files: ["editor.js", "editor.d.ts"],
    languageOptions: { sourceType: "commonjs" },
    rules: { "@typescript-eslint/no-require-imports": "off" },
  },
  { files: ["transformer/hosts/**"], rules: { "no-console": "off" } },
  // A sealed type's parameter is often used only by its cases.
  { files: ["examples/**", "test-d/**", "bench/**/*.ts"], rules: { "@typescript-eslint/no-unused-vars": "off" } },
  forbid(["types/**"], [{ regex: "^[^.]|/(src|transformer)/", message: "types/ stands alone." }]),
  forbid(["src/**"], [{ regex: "^[^.]|transformer/", message: "The library imports only itself and types/." }]),
  forbid(["transformer/hosts/**"], [COMPILER_VALUE]),
  forbid(["transformer/pipeline/**"], [COMPILER_VALUE, OUTSIDE]),
  forbid(["transformer/**"], [COMPILER_VALUE, OUTSIDE, PIPELINE], ["transformer/{hosts,pipeline}/**"]),
  forbid(ALGORITHMS, [COMPILER, OUTSIDE, PIPELINE]),
);
