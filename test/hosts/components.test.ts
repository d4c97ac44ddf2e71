// Vue and Svelte components under the CLI and Rollup. test/stacks has them with the frameworks' own packages.
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { expect, test } from "vitest";
import { BINS, consumer, expectMarked, tsconfig } from "../support/consumer.js";

const LIBRARY = {
  "tsconfig.json": tsconfig({ module: "preserve", jsx: "preserve", noEmit: true, paths: { "@/*": ["./src/*"] } }),
  "node_modules/vue/index.d.ts": `export interface Ref<T> { value: T; isRef: true }
    export type ShallowUnwrapRef<T> = { [K in keyof T]: T[K] extends Ref<infer V> ? V : T[K] };
    export declare function ref<T>(value: T): Ref<T>;
    export declare function useTemplateRef<T>(name: string): Ref<T | null>;
    export declare function defineComponent<T>(options: { setup(): T }): new () => T;
    declare global { function defineProps<T>(): T }`,
  "node_modules/svelte/index.d.ts": `export type Component<Props, Exports> = (internals: unknown, props: Props) => Exports;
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

test("what a child exposes has its type, and a call on what has none is refused", () => {
  const exposing = (tag) => `<script setup lang="ts"${tag}>\n${IMPORTS}\nimport { ref } from "vue"
      defineExpose({ light: ref(null! as Light), size: 1, print })\n</script>`;
  const project = consumer({
    ...LIBRARY,
    "src/TheChild.vue": `<script lang="ts">export default { name: "Child" }</script>${exposing("")}`,
    "src/Generic.vue": exposing(` generic="T"`),
    "src/Parent.vue": `<script setup lang="ts">\n${IMPORTS}
      import { useTemplateRef } from "vue"
      import Generic from "./Generic.vue"
      import TheChild from "./TheChild.vue"
      const [one, many, generic] = [useTemplateRef("one"), useTemplateRef("many"), useTemplateRef("generic")]
      match(one.value!.light)${WHOLE}
      match(many.value![0].light)${WHOLE}
      one.value!.size.double()
      const { size, light } = generic.value!
      size.double() // error: unfilled-using
      generic.value!.print(1) // error: unfilled-using
      match(light)${WHOLE} // error: non-exhaustive
      ;(size as number).double()
      JSON.parse("{}").double()
      </script>
      <template><the-child ref="one" /><p v-for="it in 3"><TheChild ref="many" /></p><Generic ref="generic" /></template>`,
    "src/Child.svelte": `<script lang="ts">\n${IMPORTS}
      export const light: Light = { kind: "sun" }
      export function size() { return 1 }
      export { light as other }
      </script>`,
    "src/user.ts": `${IMPORTS}
      import Child from "./Child.svelte";\nimport Generic from "./Generic.vue";\nimport TheChild from "./TheChild.vue";
      export const a = (it: InstanceType<typeof TheChild>) => match(it.light)${WHOLE};
      export const b = (it: Child) => [match(it.other)${WHOLE}, it.size().double()];
      export const c = (it: ReturnType<typeof Child>) => match(it.light)${WHOLE};
      export const d = (it: InstanceType<typeof Generic>) => it.size.double(); // error: unfilled-using
      export const e = (it: any) => it.size.double();`,
  });
  const text = expectMarked(project);
  expect(text).toContain("Annotate the value, as in '(value as Type).double(…)'");
  expect(text).toContain("covary does not know the type of the value in this match");
});

test("a project without components may call anything on any", () => {
  const project = consumer({ ...LIBRARY, "src/user.ts": "export const f = (it: any) => it.$refs.size.double();" });
  expect(project.covary("generate").status).toBe(0);
});

test("a template's match is checked, or else refused", () => {
  const options = (wrapper, chain) => `<script lang="ts">\n${IMPORTS}\nimport { defineComponent } from "vue"
      export default ${wrapper}({ setup: () => ({ light: null! as Light, match }) })
      </script>\n<template>{{ match(light)${chain} }}</template>`;
  const refused = " <!-- // error: non-exhaustive -->";
  const project = consumer({
    ...LIBRARY,
    "src/Whole.vue": options("defineComponent", WHOLE),
    "src/Lacking.vue": options("defineComponent", LACKING) + refused,
    "src/Bare.vue": options("", WHOLE) + refused,
    "src/NoScript.vue": `<template>{{ $match(light)${WHOLE} }}</template>${refused}`,
    "src/Props.vue": `<script setup lang="ts">\n${IMPORTS}\ndefineProps<{ light: Light }>()\n</script>
      <template>{{ match($props.light)${WHOLE} }}
      <List v-slot="{ it }">{{ match(it as Light)${WHOLE} }}
      {{ match(it)${WHOLE} }}</List></template>${refused}`,
  });
  const text = expectMarked(project);
  expect(text).toMatch(/Lacking\.vue.*has no arm for/);
  expect(text).toMatch(/Bare\.vue.*cannot check this match/);
  expect(text).toMatch(/Props\.vue.*Annotate the value/);
});

test("slots, events, callbacks and snippets have the types that the child declares", () => {
  const child = (emits) => `<script setup lang="ts">\n${IMPORTS}
      defineSlots<{ default(props: { it: Light }): any; row?(props: { it: Light }): any }>()
      defineEmits<${emits}>()\n</script>`;
  const project = consumer({
    ...LIBRARY,
    "src/Short.vue": child(`{ "all-done": [it: Light] }`),
    "src/Long.vue": child(`{ (name: "done", it: Light): void; (name: "other"): void }`),
    "src/Parent.vue": `<script setup lang="ts">\n${IMPORTS}\nimport Short from "./Short.vue"\nimport Long from "./Long.vue"
      </script><template>
      <Short v-slot="{ it }" @allDone.once="match($event)${WHOLE}">{{ match(it)${WHOLE} }}</Short>
      <Long @done="(it) => match(it)${WHOLE}"><template #row="{ it }">{{ match(it)${WHOLE} }}</template></Long>
      <Long @done="match($event)${LACKING}" /> <!-- // error: non-exhaustive -->
      <b @click="match($event.altKey).with(true, () => 1).with(false, () => 0).exhaustive()" />
      <b @unheard-of="$event.double()" /> <!-- // error: unfilled-using -->
      <Unknown @done="$event.double()" /> <!-- // error: unfilled-using -->
      </template>`,
    "src/Child.svelte": `<script lang="ts">\n${IMPORTS}
      interface Props { ondone?: (it: Light) => void; row: (it: Light) => unknown }
      let { ondone, row }: Props = $props()\n</script>`,
    "src/Parent.svelte": `<script lang="ts">\n${IMPORTS}\nimport Child from "./Child.svelte"\n</script>
      <Child ondone={(it) => match(it)${WHOLE}}>{#snippet row(it)}{match(it)${WHOLE}}{/snippet}</Child>
      <Child ondone={(it) => match(it)${LACKING}} /> <!-- // error: non-exhaustive -->`,
  });
  expect(expectMarked(project)).not.toContain("does not know the type of the value");
});

test("a template in another file may hold nothing that needs covary", () => {
  const using = (name) => `<script setup lang="ts">\n${IMPORTS}\n</script>\n<template src="./${name}.html" />`;
  const project = consumer({
    ...LIBRARY,
    "src/a.html": `<p>{{ match(light)${WHOLE} }}</p>`,
    "src/b.html": `<p>{{ is<string>(1) }}</p>`,
    "src/c.html": `<p>This is (all) {{ String(1) }}</p><!-- print(1) -->`,
    "src/A.vue": `${using("a")} <!-- // error: non-exhaustive -->`,
    "src/B.vue": `${using("b")} <!-- // error: unfilled-using -->`,
    "src/C.vue": using("c"),
    "src/D.vue": using("a").replace("<template", "<!-- covary-ignore non-exhaustive -->\n<template"),
  });
  expectMarked(project);
  project.write({ "src/c.html": "{{ print(1) }}" });
  expect(project.covary("check").text).toContain("'./c.html' calls 'print'");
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
