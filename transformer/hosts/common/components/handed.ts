// The types of what a child hands to its parent's template: a slot's props, an event's arguments, a callback's.

/** Each gives `any` for a component that does not say, as one from a package. */
export const HANDING = `type covary$Part<C, Part, Name> = 0 extends 1 & C ? any :
  C extends { covary$parts: infer P } ? Part extends keyof P ? Name extends keyof P[Part] ? NonNullable<P[Part][Name]> : any : any : any;
type covary$Slot<F> = 0 extends 1 & F ? any : F extends (props: infer P) => any ? P : any;
type covary$Arguments<A> = 0 extends 1 & A ? any[] : A extends any[] ? A : any[];
declare function covary$slot<Props>(body: (props: Props) => void): void;
declare function covary$on<A extends any[]>(handler: (...args: A) => unknown): void;`;

export const camelized = (name: string): string => name.replace(/-(\w)/g, (_, it: string) => it.toUpperCase());

/** The name that a script has for the component behind a tag, unless the tag is an element's. */
export function componentNameOf(tag: string): string | undefined {
  const name = camelized(tag).replace(/^./, (it) => it.toUpperCase());
  return /[A-Z-]/.test(tag) && /^\w+$/.test(name) ? name : undefined;
}

export function partOf(tag: string, part: "slots" | "events" | "props", name: string): string {
  const component = componentNameOf(tag);
  return component ? `covary$Part<typeof ${component}, "${part}", ${JSON.stringify(name)}>` : "any";
}

/** For an attribute such as `#item` or `v-slot`. */
export function slotPropsOf(tag: string, attribute: string): string {
  return `covary$Slot<${partOf(tag, "slots", attribute.replace(/^(v-slot:?|#)/, "") || "default")}>`;
}

/** For an attribute such as `@click.stop`. */
export function eventArgumentsOf(tag: string, attribute: string): string {
  const [name = ""] = attribute.replace(/^(@|v-on:)/, "").split(".");
  if (/[A-Z-]|^component$/.test(tag)) return `covary$Arguments<${partOf(tag, "events", camelized(name))}>`;
  return `[HTMLElementEventMap[${JSON.stringify(name)}]]`;
}
