// As much of Jest's transformer API as covary uses, in versions 29 and 30.
export interface TransformOptions {
  readonly config: {
    readonly rootDir: string;
    readonly moduleNameMapper?: readonly (readonly [pattern: string, target: unknown])[];
  };
  readonly configString: string;
  /** A new one for each test file. */
  readonly cacheFS?: object;
  readonly instrument: boolean;
  readonly supportsStaticESM?: boolean;
  readonly transformerConfig?: unknown;
}

export interface Transformed {
  readonly code: string;
  readonly map?: object | string | null | undefined;
}

export type Method<Result> = (text: string, fileName: string, options: TransformOptions) => Result;

export interface Transformer {
  readonly getCacheKey?: Method<string>;
  readonly process?: Method<Transformed>;
  readonly processAsync?: Method<Promise<Transformed>>;
}
