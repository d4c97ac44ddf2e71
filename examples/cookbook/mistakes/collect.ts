import { collect } from "../src/collect.js";

// No test can tell a promise of a number from a promise of a string.
collect<Promise<number>>([Promise.resolve("one")]); // error: unchecked-type
