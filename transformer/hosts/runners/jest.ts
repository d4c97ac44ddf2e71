// `covary/jest`. Jest takes the module itself for the transformer only if it does not look like an ES module.
import * as transformer from "./jest/transformer.js";
import * as config from "./jest/with-covary.js";

// Node finds the names that an ES module may import only where each is a plain variable.
const { createTransformer } = transformer;
const { withCovary } = config;

export = { createTransformer, withCovary };
