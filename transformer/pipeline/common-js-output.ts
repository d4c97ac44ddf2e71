// Under `module: preserve` no compiler converts a module, so a generated `.cts` file would give a `.cjs` that cannot load.
// Generated code has only these few forms, each at the start of a line. Lines keep their numbers, for the source map.

const MODULE_SYNTAX = /^(import|export) /m;

/** An output of the compiler's, as CommonJS if it has to be. */
export function withGeneratedAsCommonJs(name: string, text: string): string {
  if (!name.endsWith(".covary.cjs") || !MODULE_SYNTAX.test(text)) return text;
  // A cycle of imports may call a function before the module has run.
  const functions = [...text.matchAll(/^export function ([^(\s]+)/gm)].map(([, it]) => `exports.${it} = ${it}; `);
  const start = text.search(MODULE_SYNTAX);
  const rest = text
    .slice(start)
    .replace(/^import \* as (\S+) from (".*");/gm, "const $1 = require($2);")
    .replace(/^import (".*");/gm, "require($1);")
    .replace(/^export const (\S+) =/gm, "const $1 = exports.$1 =")
    .replace(/^export (\{\};|(?=function ))/gm, "");
  return `${text.slice(0, start)}"use strict"; exports.__esModule = true; ${functions.join("")}${rest}`;
}
