// Subtyping between type tags. It follows the sound rules of variance, so what can be written is invariant.

export interface Tag {
  readonly name: string;
  readonly "~form": Form;
}

interface Member {
  readonly tag: Tag;
  readonly optional: boolean;
  readonly readonly: boolean;
}

export type Form =
  | { readonly is: "unknown" | "never" }
  /** `of` is the wider types that it belongs to, such as `string` or an enum. */
  | { readonly is: "atom"; readonly id: string; readonly of: readonly string[] }
  | { readonly is: "union" | "intersection"; readonly members: readonly Tag[] }
  /** `items` has `forms[i]` for each: required, optional or rest. */
  | { readonly is: "sequence"; readonly readonly: boolean; readonly items: readonly Tag[]; readonly forms: string }
  | { readonly is: "function"; readonly inputs: readonly Tag[]; readonly required: number; readonly result: Tag }
  | {
      readonly is: "object";
      /** The class, or a name for a type that counts by its declaration. */
      readonly id?: unknown;
      readonly signs?: string;
      readonly inputs?: readonly Tag[];
      readonly parents?: readonly Tag[];
      /** Absent where the shape does not count. An index signature's key is its text in brackets. */
      readonly members?: readonly (readonly [string, Member])[];
    };

export function isSubtype(below: Tag, above: Tag): boolean {
  const assumed: [Form, Form][] = [];
  const same = (a: Tag, b: Tag): boolean => sub(a, b) && sub(b, a);

  function sub(lower: Tag, upper: Tag): boolean {
    const [a, b] = [lower["~form"], upper["~form"]];
    if (a === b || b.is === "unknown" || a.is === "never" || assumed.some(([x, y]) => x === a && y === b)) return true;
    const start = assumed.push([a, b]) - 1;
    const holds = compare(lower, a, upper, b);
    // What held stays known, or each level of an invariant type would be compared twice as often as the one above.
    if (!holds) assumed.length = start;
    return holds;
  }

  function compare(lower: Tag, a: Form, upper: Tag, b: Form): boolean {
    if (a.is === "union") return a.members.every((it) => sub(it, upper));
    if (b.is === "intersection") return b.members.every((it) => sub(lower, it));
    if (b.is === "union" && b.members.some((it) => sub(lower, it))) return true;
    if (a.is === "intersection") return a.members.some((it) => sub(it, upper));
    if (b.is === "atom") {
      if (a.is === "atom") return a.id === b.id || a.of.includes(b.id);
      return b.id === "object" && (a.is === "sequence" || a.is === "function" || (a.is === "object" && !isEmpty(a)));
    }
    if (a.is === "sequence" && b.is === "sequence") return sequenceFits(a, b);
    if (a.is === "function" && b.is === "function") {
      const takes = (input: Tag, at: number): boolean => !b.inputs[at] || sub(b.inputs[at], input);
      return a.required <= b.inputs.length && a.inputs.every(takes) && sub(a.result, b.result);
    }
    if (b.is !== "object") return false;
    if (isEmpty(b))
      return a.is !== "unknown" && !(a.is === "atom" && ["null", "undefined", "void", "any"].includes(a.id));
    return a.is === "object" && objectFits(a, upper, b);
  }

  function sequenceFits(a: Form & { is: "sequence" }, b: Form & { is: "sequence" }): boolean {
    const fits = b.readonly ? sub : same;
    const [only] = b.items;
    if (!b.readonly && (a.readonly || a.forms !== b.forms)) return false;
    if (only && b.forms === "*") return a.items.every((it) => fits(it, only));
    const [rest, wanted] = [b.forms.indexOf("*"), b.forms.replace(/[?*]/g, "").length];
    if (
      a.forms.replace(/[?*]/g, "").length < wanted ||
      (rest < 0 && (a.forms.includes("*") || a.items.length > b.items.length))
    )
      return false;
    return a.items.every((it, at) => {
      const fromEnd = b.items.length - (a.items.length - at);
      const slot = b.items[rest < 0 || at < rest ? at : Math.max(rest, fromEnd)];
      return slot !== undefined && fits(it, slot) && (a.forms[at] !== "*" || (at >= rest && fromEnd <= rest));
    });
  }

  function objectFits(a: Form & { is: "object" }, upper: Tag, b: Form & { is: "object" }): boolean {
    if (b.id !== undefined && a.id === b.id) {
      return (a.inputs ?? []).every((input, at) => {
        const [sign, other = input] = [b.signs?.[at], b.inputs?.[at]];
        return (
          sign === "*" || (sign === "+" ? sub(input, other) : sign === "-" ? sub(other, input) : same(input, other))
        );
      });
    }
    if (a.parents?.some((it) => sub(it, upper))) return true;
    const own = a.members && new Map(a.members);
    const fits = ([key, wanted]: readonly [string, Member]): boolean => {
      const found = own?.get(key);
      if (!found) return wanted.optional && wanted.readonly;
      if (wanted.readonly) return (wanted.optional || !found.optional) && sub(found.tag, wanted.tag);
      return !found.readonly && found.optional === wanted.optional && same(found.tag, wanted.tag);
    };
    return own !== undefined && b.members !== undefined && b.members.every(fits);
  }

  return sub(below, above);
}

const isEmpty = (form: Form & { is: "object" }): boolean => form.members?.length === 0;
