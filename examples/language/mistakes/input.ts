import { checkedCast } from "covary";

// No test can tell what a function returns.
export const rule = checkedCast<{ run(): number }>(JSON.parse("{}")); // error: unchecked-type
