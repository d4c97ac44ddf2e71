// `covary/jest`.
import { createTransformer } from "./jest/transformer.js";

export type { JestOptions } from "./jest/transformer.js";
export { withCovary } from "./jest/with-covary.js";
export default { createTransformer };
