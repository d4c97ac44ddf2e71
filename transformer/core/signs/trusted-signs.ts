// The standard library's types whose variance is taken on trust, because their declarations would mislead inference.
import { isDeclaredSign, type DeclaredSign } from "../model/sign.js";

const TRUSTED: readonly { readonly reason: string; readonly types: Readonly<Record<string, string>> }[] = [
  {
    reason: "Methods such as `includes` and `has` take an element, but only compare it.",
    types: { ReadonlyArray: "+", ConcatArray: "+", ReadonlyMap: "++", ReadonlySet: "+", ReadonlySetLike: "+" },
  },
  {
    reason: "Nothing can be put in from outside; `then` mentions the value in a default and in callbacks.",
    types: { Promise: "+", PromiseLike: "+", Awaited: "+" },
  },
  {
    reason: "Each result is a fresh object that is never read back, so its writable `value` does no harm.",
    types: { IteratorYieldResult: "+", IteratorReturnResult: "+" },
  },
  {
    reason:
      "`return(value)` only hands the value back, and the helpers' arrays are fresh. `next(value)` does take one.",
    types: {
      ...{ Iterable: "++-", Iterator: "++-", IterableIterator: "++-", IteratorObject: "++-", Generator: "++-" },
      ...{ AsyncIterable: "++-", AsyncIterator: "++-", AsyncIterableIterator: "++-", AsyncIteratorObject: "++-" },
      AsyncGenerator: "++-",
    },
  },
  {
    reason: "Dropping the same keys from a subtype leaves a subtype, which the conditional type inside hides.",
    types: { Omit: "+=" },
  },
  {
    reason: "They can be written, whichever of their methods the project's `lib` declares.",
    types: { Array: "=", Map: "==", Set: "=", WeakMap: "==", WeakSet: "=" },
  },
];

const SIGNS = new Map(TRUSTED.flatMap((group) => Object.entries(group.types)));

export function trustedSigns(name: string): readonly DeclaredSign[] | undefined {
  const signs = SIGNS.get(name);
  return signs === undefined ? undefined : [...signs].filter(isDeclaredSign);
}
