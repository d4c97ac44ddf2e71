// Subtyping between type tags. It follows the sound rules of variance, so what can be written is invariant.
import { fitsTemplate, type Hole } from "./checks.js";

export interface Tag {
  readonly name: string;
  readonly "~form": Form;
}

interface Member {
  readonly tag: Tag;
  readonly optional: boolean;
  readonly readonly: boolean;
}

/** What tells apart two declarations of one name. Either is absent where the tag's module could not know it. */
interface Origin {
  readonly class?: unknown;
  readonly file?: string;
}

export type Form =
  | { readonly is: "unknown" | "never" }
  /** `of` is the wider types that it belongs to, such as `string` or an enum. */
  | (Origin & {
      readonly is: "atom";
      readonly id: string;
      readonly of: readonly string[];
      readonly text?: string;
      readonly template?: readonly [texts: readonly string[], holes: readonly Hole[]];
    })
  | { readonly is: "union" | "intersection"; readonly members: readonly Tag[] }
  /** `items` has `forms[i]` for each: required, optional or rest. */
  | { readonly is: "sequence"; readonly readonly: boolean; readonly items: readonly Tag[]; readonly forms: string }
  | { readonly is: "function"; readonly inputs: readonly Tag[]; readonly required: number; readonly result: Tag }
  | (Origin & {
      readonly is: "object";
      /** A name for a type that counts by its declaration. */
      readonly id?: string;
      readonly signs?: string;
      readonly inputs?: readonly Tag[];
      readonly parents?: readonly Tag[];
      /** Absent where the shape does not count. An index signature's key is its text in brackets. */
      readonly members?: readonly (readonly [string, Member])[];
    });

export function isSubtype(below: Tag, above: Tag): boolean {
  const assumed: [Form, Form][] = [];
  const same = (a: Tag, b: Tag): boolean => sub(a, b) && sub(b, a);

  function sub(lower: Tag, upper: Tag): boolean {
    const [a, b] = [lower["~form"], upper["~form"]];
    // Nothing is assumed of atoms, of which a union may have thousands.
    if (a.is === "atom" && b.is === "atom") return compare(lower, a, upper, b);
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
      if (a.is === "atom")
        return isSameDeclaration(a, b) || a.of.includes(b.id) || (!!b.template && fitsTemplate(a.text, ...b.template));
      return b.id === "object" && (a.is === "sequence" || a.is === "function" || (a.is === "object" && !isEmpty(a)));
    }
    if (a.is === "sequence" && b.is === "sequence") return sequenceFits(a, b);
    if (a.is === "object" && b.is === "sequence") return a.parents?.some((it) => sub(it, upper)) ?? false;
    if (a.is === "function" && b.is === "function") {
      const takes = (input: Tag, at: number): boolean => !b.inputs[at] || sub(b.inputs[at], input);
      return (
        a.required <= b.inputs.length && a.inputs.every(takes) && (isVoid(b.result["~form"]) || sub(a.result, b.result))
      );
    }
    if (b.is !== "object") return false;
    if (isEmpty(b))
      return a.is !== "unknown" && !(a.is === "atom" && ["null", "undefined", "void", "any"].includes(a.id));
    return a.is === "object" && objectFits(a, upper, b);
  }

  function sequenceFits(a: Form & { is: "sequence" }, b: Form & { is: "sequence" }): boolean {
    const fits = (relation: typeof sub, lower?: Tag, upper?: Tag): boolean =>
      !!lower && !!upper && relation(lower, upper);
    if (!b.readonly)
      return !a.readonly && a.forms === b.forms && a.items.every((it, at) => fits(same, it, b.items[at]));
    if (leastOf(a) < leastOf(b)) return false;
    // Beyond this length, only the two rest elements meet again.
    const most = a.items.length + (a.forms.includes("*") ? b.items.length + 1 : 0);
    for (let length = leastOf(a); length <= most; length++) {
      for (let at = 0; at < length; at++) if (!fits(sub, itemOf(a, at, length), itemOf(b, at, length))) return false;
    }
    return true;
  }

  function objectFits(a: Form & { is: "object" }, upper: Tag, b: Form & { is: "object" }): boolean {
    if (isSameDeclaration(a, b)) {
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

function isSameDeclaration(a: Origin & { id?: string }, b: Origin & { id?: string }): boolean {
  if (a.class && b.class) return a.class === b.class;
  return a.id !== undefined && a.id === b.id && (a.file === undefined || b.file === undefined || a.file === b.file);
}

function itemOf({ items, forms }: Form & { is: "sequence" }, at: number, length: number): Tag | undefined {
  const rest = forms.indexOf("*");
  return items[rest < 0 || at < rest ? at : Math.max(rest, items.length - (length - at))];
}

const leastOf = ({ forms }: Form & { is: "sequence" }): number => forms.replace(/[?*]/g, "").length;
const isVoid = (form: Form): boolean => form.is === "atom" && form.id === "void";
const isEmpty = (form: Form & { is: "object" }): boolean => form.members?.length === 0;
