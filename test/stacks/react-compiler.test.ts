import { expect, test } from "vitest";
import { stack } from "./support/stack.js";

const SHAPE = `/** @sealed @derive Show */
export type Shape = { kind: "circle"; radius: number } | { kind: "square"; side: number; tags: string[] };

/** @extension */
export function doubled(self: number): number {
  return self * 2;
}
`;

const CHAIN = `match(shape)
  .with({ kind: "circle", radius: P.select() }, (radius) => <i onClick={() => alert(radius)}>{radius}</i>)
  .with({ kind: "square", tags: P.array(P.select()) }, (it) => it.side > 9, (tags) => <u>{tags}</u>)
  .with({ kind: "square" }, (it) => { const area = it.side ** 2; return <b>{area}</b>; })
  .exhaustive()`;
const SEALED = `matchShape(shape, { circle: (it) => it.radius, square: ({ side }) => side })`;

/** Each component's body, and what it shows for a circle. */
const COMPONENTS = {
  Returned: [`{ return ${CHAIN}; }`, "<i>2</i>"],
  Arrow: [CHAIN, "<i>2</i>"],
  Held: [`{ const inner = ${CHAIN}; return <p>{inner}</p>; }`, "<p><i>2</i></p>"],
  InMarkup: [`<p title={String(${SEALED})}>{shape && ${CHAIN}}</p>`, '<p title="2"><i>2</i></p>'],
  Statement: [
    `{ const all: number[] = []; match(shape).with({ kind: "circle" }, (it) => all.push(it.radius)).otherwise(() => 0); return <p>{all}</p>; }`,
    "<p>2</p>",
  ],
  Listed: [`<p>{[shape].map((shape) => ${CHAIN})[0]}</p>`, "<p><i>2</i></p>"],
  Looped: [`{ let sum = 0; for (const shape of shapes) sum += ${SEALED}; return <p>{sum}</p>; }`, "<p>3</p>"],
  Tried: [`{ let size = 0; try { size = ${SEALED}; } catch { size = -1; } return <p>{size}</p>; }`, "<p>2</p>"],
  Callbacks: [
    `{ const load = async () => { try { const shape = checkedCast<Shape>(await fetch("")); return ${CHAIN}; } catch { return null; } };
      const size = useMemo(() => ${SEALED}, [shape]);
      return <p onClick={load}>{size}</p>; }`,
    "<p>2</p>",
  ],
  OnHook: [`<p>{match([useSize(shape), 0]).with([2, 0], () => "two").otherwise(() => "other")}</p>`, "<p>two</p>"],
  Operands: [
    `<p>{match(2 as number).with(0, () => 0).with(${SEALED}, () => "same").otherwise(() => 1)}</p>`,
    "<p>same</p>",
  ],
  Types: [`<p>{summon<Show<number[]>>().show(useFit<number>([1]))}{is<Shape[]>([shape])}</p>`, "<p>[1]</p>"],
  Extended: [`<p>{(1).doubled()}{shapes.at(0)?.kind.length?.doubled()}</p>`, "<p>212</p>"],
};

const VIEWS = `import { checkedCast, is, match, P, summon, using, type Show, type TypeTest } from "covary";
import { useMemo, useState } from "react";
import { matchShape } from "./shape.covary";
import type { Shape } from "./shape";

const shapes: Shape[] = [{ kind: "circle", radius: 3 }];

function useSize(given: Shape) {
  const [shape] = useState(given);
  return [${SEALED}][0];
}

function useFit<T>(given: unknown, test: TypeTest<T> = using()) {
  const [value] = useState(given);
  return is<T[]>(value) ? [...value] : [];
}

${Object.entries(COMPONENTS)
  .map(([name, [body]]) => `export const ${name} = ({ shape }: { shape: Shape }) => ${body};`)
  .join("\n\n")}
`;

const MAIN = `import { renderToStaticMarkup } from "react-dom/server";
import * as views from "./views";

const shape = { kind: "circle", radius: 2 } as const;
const shown = Object.entries(views).map(([name, View]) => [name, renderToStaticMarkup(<View shape={shape} />)]);
console.log(JSON.stringify(Object.fromEntries(shown)));
`;

const project = stack({
  "package.json": {
    type: "module",
    scripts: { build: "vite build --ssr src/main.tsx" },
    dependencies: { react: "19.3.1", "react-dom": "19.3.1" },
    devDependencies: {
      "@babel/core": "7.29.21",
      "@types/react": "19.3.4",
      "@types/react-dom": "19.3.0",
      "@vitejs/plugin-react": "6.4.0",
      "@rolldown/plugin-babel": "0.3.2",
      "babel-plugin-react-compiler": "1.0.0",
      typescript: "6.0.3",
      vite: "8.4.4",
    },
  },
  "tsconfig.json": {
    compilerOptions: {
      strict: true,
      target: "es2022",
      module: "preserve",
      jsx: "react-jsx",
      types: [],
      noEmit: true,
      verbatimModuleSyntax: true,
    },
    include: ["src"],
  },
  "vite.config.js": `import babel from "@rolldown/plugin-babel";
import react, { reactCompilerPreset } from "@vitejs/plugin-react";
import { defineConfig } from "vite";

const logger = { logEvent: (_, it) => console.log(it.kind, it.fnLoc?.start.line, it.detail?.reason ?? "") };
// The preset is for the client alone, and this build runs on Node.
const { preset } = reactCompilerPreset({ logger });

export default defineConfig({ plugins: [react(), babel({ presets: [preset] })] });
`,
  "src/shape.ts": SHAPE,
  "src/views.tsx": VIEWS,
  "src/main.tsx": MAIN,
});

test("React Compiler compiles every component and hook, and they show what they should", async () => {
  const events = (await project.passes("npm run build")).match(/\b(Compile|Pipeline)[A-Z].*/g);
  expect(events.filter((it) => !it.startsWith("CompileSuccess"))).toEqual([]);
  expect(events).toHaveLength(Object.keys(COMPONENTS).length + 2);
  expect(project.read("dist/main.js")).not.toMatch(/\.exhaustive\(/);
  const expected = Object.entries(COMPONENTS).map(([name, [, shown]]) => [name, shown]);
  expect(JSON.parse(await project.passes("node dist/main.js"))).toEqual(Object.fromEntries(expected));
});
