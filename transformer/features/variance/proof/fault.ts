import type ts from "typescript";

/** Why an implementation is not sound for a wider view of its object. */
export type Fault =
  | {
      /** What the body does to state that still has the object's true type argument. */
      readonly is: "writes" | "feeds" | "leaks" | "erases";
      readonly state: string;
      readonly type: ts.Type;
      readonly at: ts.Node;
      /** The members that lead from the one being judged to the one that does it. */
      readonly through: readonly string[];
    }
  /** There is no body, or none that says what will run. */
  | { readonly is: "unread"; readonly state: string; readonly why: "absent" | "decorated" | "field" | "reshaped" }
  /** The subtype does not hand its parameter on, and its signature takes no more than it was given. */
  | { readonly is: "fixed"; readonly own: ts.Type; readonly argument: ts.Type };

export function firstFault<Item>(items: Iterable<Item>, judge: (item: Item) => Fault | undefined): Fault | undefined {
  for (const item of items) {
    const fault = judge(item);
    if (fault) return fault;
  }
  return undefined;
}
