import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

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
  {
    files: ["transformer/{core,features}/**"],
    ignores: [
      "transformer/core/compiler/{context,facts,internals,program-internals}.ts",
      "transformer/core/model/records.ts",
    ],
    rules: {
      "no-restricted-properties": [
        "error",
        ...["getSourceFiles", "getRootFileNames"].map((property) => ({
          property,
          message: "allFiles notes the read.",
        })),
      ],
      "no-restricted-syntax": [
        "error",
        {
          selector: "CallExpression[callee.property.name='getSourceFile'][arguments.length=1]",
          message: "fileNamed notes the read.",
        },
      ],
    },
  },
  { files: ["transformer/hosts/**"], rules: { "no-console": "off" } },
  // A sealed type's parameter is often used only by its cases.
  { files: ["examples/**", "test-d/**", "bench/**/*.ts"], rules: { "@typescript-eslint/no-unused-vars": "off" } },
);
