export interface Flags {
  readonly project?: string;
  readonly format: "text" | "json";
  readonly watch?: boolean;
  readonly pretty?: boolean;
  readonly dryRun?: boolean;
  /** `false` under `--no-cache`. */
  readonly cache?: boolean;
}

export const EXIT = { clean: 0, errors: 1, usage: 2 } as const;
