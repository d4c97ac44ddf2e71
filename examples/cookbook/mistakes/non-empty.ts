import { largest } from "../src/non-empty.js";

// The list may be empty.
export const best = (scores: readonly number[]): number => largest(scores); // error: TS2345
