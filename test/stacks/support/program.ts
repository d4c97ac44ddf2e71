// One program for every stack. It gives its answer only if it has been rewritten.

/** `extension` is how the stack writes relative imports: `".js"`, `".ts"` or `""`. */
export function sources({ folder = "src", extension = ".js" } = {}) {
  const shape = `/** @sealed */
export type Shape = { kind: "circle"; radius: number } | { kind: "square"; side: number; filled: boolean };
`;
  const report = `import { checkedCast, is, match } from "covary";
import type { Shape } from "./shape${extension}";

export function label(shape: Shape): string {
  return match(shape)
    .with({ kind: "circle" }, (it) => \`circle \${it.radius}\`)
    .with({ kind: "square", filled: true }, (it) => \`block \${it.side}\`)
    .with({ kind: "square", filled: false }, (it) => \`frame \${it.side}\`)
    .exhaustive();
}

export function report(): string {
  const shape = checkedCast<Shape>(JSON.parse('{"kind":"circle","radius":2}'));
  return \`\${label(shape)} \${is<Shape>(JSON.parse("{}"))}\`;
}
`;
  return {
    /** `report.ts` exports `report()`, which returns `REPORT`, and `label(shape)`. */
    right: { [`${folder}/shape.ts`]: shape, [`${folder}/report.ts`]: report },
    /** `non-exhaustive`, in a nested case that `tsc` alone lets pass. */
    missingArm: { [`${folder}/report.ts`]: report.replace(/.*frame.*\n/, "") },
    /** `variance`, in a file that holds only types and so is never loaded. */
    wrongSign: {
      [`${folder}/shape.ts`]: `${shape}/** @variance + */\nexport interface Pen<T> {\n  put(it: T): void;\n}\n`,
    },
    /** Changes the rewrite of `report.ts` and not its text: `report()` then throws, since a radius has to be 1. */
    narrower: { [`${folder}/shape.ts`]: shape.replace("radius: number", "radius: 1") },
  };
}

export const REPORT = "circle 2 false";
