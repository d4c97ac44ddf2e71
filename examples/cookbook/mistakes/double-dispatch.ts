import { match, P } from "covary";
import { Gap, Rule, Text, type Node } from "../src/double-dispatch.js";

// A gap before a rule is forgotten.
export const joins = (first: Node, second: Node): boolean =>
  match([first, second])
    .with([Text, Text], [Gap, Gap], () => true)
    .with([Rule, P.union(Rule, Gap)], () => true)
    .with([Text, P.not(Text)], [P.not(Text), Text], () => false)
    .exhaustive(); // error: non-exhaustive
