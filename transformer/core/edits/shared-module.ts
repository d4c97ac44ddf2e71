// Code that several rewritten files would each get a copy of. It exists only in the output, and is never stored.

/** How a host can deliver it: as one more output file, or as a module that its bundler asks for by name. */
export type Sharing = "files" | "virtual";

export interface SharedModule {
  /** One of the sources that need it, whose module format it has. */
  readonly beside: string;
  /** Among the sources. A file is above all its users, since a package may leave out any folder below. */
  readonly folder: string;
  /** A virtual module's name changes with its text, since bundlers cache by name. */
  readonly name: string;
  /** In TypeScript. */
  readonly text: string;
  /** It changes with the text, and with that of any shared module which it imports. */
  readonly version: string;
}

export const SHARED_NAME = /(?:^|\/)(covary-shared-[0-9a-f]{12}\.[cm]?js)$/;
