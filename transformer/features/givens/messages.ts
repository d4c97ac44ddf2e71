import { describePlace, type Place } from "../../core/diagnostics/finding.js";
import { abridged, listed } from "../../core/diagnostics/wording.js";

const neededBy = (chain: readonly string[]): string =>
  chain.length > 1 ? ` It is needed through ${abridged(chain).join(" → ")}.` : "";

export function noGiven(chain: readonly string[], reason: string | undefined, fix: string): string {
  return `No given of type '${chain.at(-1)}' was found${reason ? `: ${reason}` : ""}.${neededBy(chain)} ${fix}`;
}

export const fixes = {
  importOne: (lines: readonly string[]): string => `This import would supply it: ${listed(lines, "or")}`,
  takeOne: (type: string): string =>
    `Let the caller supply it: add a parameter 'instance: ${type} = using()' to the function.`,
  moveUp: (name: string): string => `'${name}' would fit, but has no value yet at this point. Declare it earlier.`,
  passKind: (): string =>
    "The kind could not be inferred, and none that is declared fits the call. Annotate the value's type or declare a kind for it, and write the call's type arguments.",
  widen: (callee: string, type: string): string =>
    `If the literal type was only inferred, write the type arguments of '${callee}', with '${type}' in its place.`,
  writeByHand: (): string => "Write this type's instance as a given function that takes it.",
  write: (): string => "Declare one with /** @given */, or pass the argument yourself.",
};

export function ambiguous(chain: readonly string[], candidates: readonly string[]): string {
  return `${listed(candidates)} fit '${chain.at(-1)}' equally well.${neededBy(chain)} Remove one, pass one as the argument, or declare the one you want as a local given.`;
}

export function diverging(chain: readonly string[], candidate: string): string {
  const fix =
    new Set(chain).size < chain.length
      ? "A given may need its own type if it uses that parameter only inside its methods, and on other values than it was given."
      : "Add a given for one of these types, or make each step need a smaller type.";
  return `The search for '${chain[0]}' would never end, because ${candidate} is needed again and again: ${abridged(chain).join(" → ")} → …. ${fix}`;
}

export function tooComplex(goal: string, limits: Record<"steps" | "depth" | "repeats", number>): string {
  const [steps, depth] = [limits.steps, limits.depth].map((it) => it.toLocaleString("en-US"));
  return `The search for '${goal}' passed its limit of ${steps} steps, of ${depth} nested instances, or of ${limits.repeats} for one generic type. Declare a given for one of the types inside it.`;
}

export function unreachable(goal: string, { what, advice }: { what: string; advice?: string | undefined }): string {
  const usual = "Export it from its module and import that module here, or rename whatever hides it.";
  return `The instance of '${goal}' needs '${what}', which this file cannot reach. ${advice ?? usual}`;
}

export function strayUsing(): string {
  return "using() can only be a parameter's default, as in 'show: Show<A> = using()'. Anywhere else, write summon().";
}

export function calledImplicitly(method: string): string {
  return `JavaScript calls '${method}' by itself, where covary cannot fill in this using(). Use summon() in the body, or take the instance in the constructor.`;
}

export function hiddenUsing(name: string, signature: Place): string {
  return `This function can be called through the signature at ${describePlace(signature)}, which has no place for '${name}', so its using() would not be filled. Add '${name}' there as an optional parameter, or use summon() in the body.`;
}

export function mayBeAbsent(name: string): string {
  return `The argument for '${name}' may be missing at run time, and then its using() would not be filled. Pass a value that is always there, as in 'it ?? summon()', or leave it out.`;
}

export function escapes(callee: string, parameters: readonly string[], isClass: boolean): string {
  const list = parameters.join(", ");
  return `'${callee}' has a using() parameter, which callers would no longer see from here, so it would not be filled. Write '(${list}) => ${isClass ? "new " : ""}${callee}(${list})' instead.`;
}
