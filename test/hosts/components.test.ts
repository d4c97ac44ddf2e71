// Vue and Svelte components under the CLI and Rollup. test/stacks has them with the frameworks' own packages.
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { expect, test } from "vitest";
import { BINS, consumer, expectMarked, tsconfig } from "../support/consumer.js";

const LIBRARY = {
  "tsconfig.json": tsconfig({ module: "preserve", jsx: "preserve", noEmit: true, paths: { "@/*": ["./src/*"] } }),
  "node_modules/vue/index.d.ts": `export interface Ref<T> { value: T; isRef: true }
    export type ShallowUnwrapRef<T> = { [K in keyof T]: T[K] extends Ref<infer V> ? V : T[K] };
    export declare function ref<T>(value: T): Ref<T>;
    declare global { function defineProps<T>(): T }`,
  "node_modules/svelte/index.d.ts": `export {};
    declare global { function $state<T>(it: T): T; function $derived<T>(it: T): T; function $props(): any }`,
  "src/lib.ts": `import { using, type Show } from "covary";
    export type Light = { kind: "lamp"; on: boolean } | { kind: "sun" };
    export const print = (n: number, show: Show<number> = using()) => show.show(n);
    /** @extension */
    export function double(n: number): number { return n * 2; }`,
};
const IMPORTS = `import { is, match } from "covary"\nimport { print, type Light } from "./lib"`;
const ARMS = `.with({ kind: 'sun' }, () => 1).with({ kind: 'lamp', on: true }, () => 2)`;
const LACKING = `${ARMS}.exhaustive()`;
const WHOLE = `${ARMS}.with({ kind: 'lamp', on: false }, () => 3).exhaustive()`;
const OF_LAMP = `.with({ on: true }, () => 1).with({ on: false }, () => 2).exhaustive()`;

test("a Vue component's scripts and template are checked, each error at its own line", () => {
  const project = consumer({
    ...LIBRARY,
    "src/Both.vue": `<!-- <script>match(</script> -->
      <template>
        <p :title="match(light)${LACKING}" /> <!-- // error: non-exhaustive -->
        <p>{{ match(held)${LACKING} }}</p> <!-- // error: non-exhaustive -->
        <template v-for="(it, at) in [held]" :key="at">
          <b v-if="it.kind === 'lamp' &amp;&amp; at < 3">{{ match(it)${OF_LAMP} }}</b>
          <b v-else>{{ match(it)${WHOLE} }} {{ at.double() }}</b> <!-- // error: unfilled-using -->
        </template>
        <input @input="print(1); held = light"> <!-- // error: unfilled-using -->
        <input @input="print"> <!-- // error: unfilled-using -->
        <List #item="{ size }">{{ size.double() }}</List> <!-- // error: unfilled-using -->
        <p v-for="print in [String]">{{ print(1) }} {{ own.double() }}, which is(not) a call</p>
        <p v-pre>{{ print(1) }}</p>
        <!-- covary-ignore unfilled-using -->
        <p>{{ print(1) }}</p>
      </template>
      <script setup lang="ts" generic="T extends string | number">
      ${IMPORTS}
      const props = defineProps<{ light: Light; item: T }>()
      import { ref } from "vue"
      export interface Props { light: Light }
      const [held, own] = [ref(props.light), { double: () => 1 }]
      const shadowed = 1
      match(shadowed).with(1, () => 1).exhaustive()
      match(held.value)${LACKING} // error: non-exhaustive
      is<T>(1) // error: unchecked-type
      </script>
      <script lang="ts">
      export const shadowed = null! as Light
      match(shadowed)${LACKING} // error: non-exhaustive
      /** @sealed */ export class Shape {} // error: bad-annotation
      </script>
      <style>p { width: v-bind("print(1)") } /* // error: unfilled-using */</style>`,
    "src/Jsx.vue": `<script setup lang="tsx">\n${IMPORTS}
      const view = (it: Light) => <p>{match(it)${LACKING}}</p> // error: non-exhaustive
      </script>
      <template lang="pug">
      p(:title="print(1)") // error: unfilled-using
      </template>`,
    "src/Plain.vue": `<script setup>\nimport { print } from "./lib"\nprint(1) // error: unfilled-using\n</script>`,
    "src/Broken.vue": `<script setup lang="ts">\nconst a = ; // error: TS1109\n</script>`,
    "src/BadMarkup.vue": `<script setup lang="ts">\n${IMPORTS}\n</script>
      <template><p v-else :a="1 +">{{ print(1) }}</template> <!-- // error: unfilled-using --><b c="`,
    "src/Empty.vue": "",
    "src/user.ts": `import { match } from "covary";\nimport { shadowed, type Props } from "@/Both.vue";
      export const of = (it: Props) => match(it.light)${WHOLE};
      match(shadowed)${LACKING}; // error: non-exhaustive`,
  });
  const text = expectMarked(project);
  const column = project.read("src/Both.vue").split("\n")[8].indexOf("print") + 1;
  expect(text).toContain(`src/Both.vue(9,${column}): error TS77012: Nothing can fill in this call of 'print'`);
  expect(text).toContain(`Add lang="ts" to its tag`);
  expect(text).not.toContain("covary$");
  expect(project.covary("check", "--pretty").text).toContain(`<input @input="print(1); held = light">`);
  const before = project.read("src/Both.vue");
  project.covary("fix");
  expect(project.read("src/Both.vue")).toBe(before);
});

test("a Svelte component's runes, stores and blocks have their types", () => {
  const project = consumer({
    ...LIBRARY,
    "src/Lamp.svelte.ts": `export const unrelated = 1;`,
    "src/Lamp.svelte": `<script lang="ts" generics="T extends { a: 1 }">
      ${IMPORTS}
      let { item, pending }: { item: T; pending: Promise<Light> } = $props()
      let light: Light = $state({ kind: "sun" })
      const store = null! as { subscribe(run: (it: Light) => void): () => void }
      const whole = $derived(match(light)${WHOLE})
      const lacking = $derived(match(light)${LACKING}) // error: non-exhaustive
      match($store)${LACKING} // error: non-exhaustive
      $: copy = light
      $: match(copy)${LACKING} // error: non-exhaustive
      is<T>(item) // error: unchecked-type
      </script>
      <script module lang="ts">export const first = null! as import("./lib").Light // the last line</script>
      <svelte:head><script>print(1)</script></svelte:head>
      {#each [light] as const as it, at (it.kind)}
        {#if it.kind === "lamp"}<br>{match(it)${OF_LAMP}}{:else if at > 1}<p>{/}/.source + \`}\${"}"}\`}{:else}-{/if}
        {@const next = at + 1}
        <a href="/{next / 2}/{next.double()}">is(it)</a> <!-- // error: unfilled-using -->
      {:else}{print(1)}{/each} <!-- // error: unfilled-using -->
      {#await pending then it}{match(it)${LACKING}}{:catch error}{error}{/await} <!-- // error: non-exhaustive -->
      {#snippet row(it: Light)}{match(it)${WHOLE}}{/snippet}
      {#key light}{@render row(light)}{@html is<string>(light)}{/key} <!-- // error: unfilled-using -->
      <List let:item={print} {...item}>{print(1)}</List>`,
    "src/user.ts": `import { match } from "covary";\nimport { first } from "./Lamp.svelte";
      match(first)${LACKING}; // error: non-exhaustive`,
    "src/family.ts": `/** @sealed project */\nexport abstract class Animal {}\nexport class Cat extends Animal {}`,
    "src/Dog.svelte": `<script module lang="ts">\nimport { Animal } from "./family"
      export class Dog extends Animal {} // error: bad-annotation
      </script>`,
    "src/Pup.svelte": `<script lang="ts">\nimport { Animal } from "./family"
      class Pup extends Animal {} // error: sealed
      </script>`,
  });
  expectMarked(project);
});

const lamp = (chain) => `<script setup lang="ts">\n${IMPORTS}\nconst f = (it: Light) => match(it)${chain}\n</script>`;

test("the cache and the watcher follow a component", async () => {
  const project = consumer({ ...LIBRARY, "src/A.vue": lamp(WHOLE) });
  expect(project.covary("generate").status).toBe(0);
  project.write({ "src/B.vue": lamp(LACKING) });
  expect(project.covary("check").text).toContain("src/B.vue(4,");
  project.write({ "src/B.vue": `<template>\n</template>\n${lamp(LACKING)}` });
  const watcher = project.start(BINS.covary, "generate", "--watch");
  expect(await watcher.next(/1 error, watching/)).toContain("src/B.vue(6,");
  project.write({ "src/B.vue": lamp(WHOLE) });
  await watcher.next(/0 errors, watching/);
  project.write({ "src/lib.ts": LIBRARY["src/lib.ts"].replace("on: boolean", "on: boolean | null") });
  await watcher.next(/2 errors, watching/);
});

test("a rewrite keeps the markup, its lines and the imports that it uses", () => {
  const markup = `<template>\n  <p>{{ match(1).otherwise(() => 1) }}<covary1 /></p>\n</template>\n`;
  const source = `${markup}<script setup lang="ts">\n${IMPORTS}
const f = (it: Light) => match(it)${WHOLE}
const top = match(f({ kind: "sun" })).otherwise(() => print(1)), marker = 1
</script>\n<style>p { color: red }</style>\n`;
  const project = consumer(
    {
      ...LIBRARY,
      "src/A.vue": source,
      "src/main.ts": "export {};",
      "rollup.js": `import { rollup } from "rollup";\nimport covary from "covary/rollup";
        function transform(code) { console.log(JSON.stringify({ code, map: this.getCombinedSourcemap() })); return "" }
        await rollup({ input: "src/A.vue", plugins: [covary(), { name: "vue", transform }], onwarn() {} });`,
      "esbuild.js": `import { build } from "esbuild";\nimport covary from "covary/esbuild";
        await build({ entryPoints: ["src/main.ts"], write: false, plugins: [covary()] }).catch(() => {});`,
    },
    { packages: ["rollup", "esbuild"] },
  );
  const { stdout, text } = project.node("rollup.js");
  expect(stdout, text).toMatch(/^\{/);
  const { code, map } = JSON.parse(stdout);
  expect(code.startsWith(`${markup}<script setup lang="ts">`)).toBe(true);
  expect(code).toMatch(/import \{[^}]*\bmatch\b/);
  expect(code).toMatch(/const top = match\(.*print\(1, /);
  expect(code).toContain("import * as covary2 from");
  expect(code).not.toMatch(/exhaustive|covary\$|import "vue"/);
  const placeOf = (text, word) => {
    const lines = text.slice(0, text.indexOf(word)).split("\n");
    return { line: lines.length, column: lines.at(-1).length };
  };
  for (const word of ["otherwise", "marker", "color"])
    expect(originalPositionFor(new TraceMap(map), placeOf(code, word))).toMatchObject(placeOf(source, word));
  expect(project.node("esbuild.js").text).toMatch(/src\/A\.vue\(8,\d+\).*only under Vite/);
});
