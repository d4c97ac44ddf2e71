/** The one `any` of generated code: a value inside a function whose public signature is exact. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Erased = any;
