// Hot updates for the files that have to be served anew although Vite has seen no change in them.

/** Vite asks for a hot update right after most changes, but not after one such as a removal. */
const UNASKED_MS = 200;

interface Module {
  readonly url: string;
}

export interface HotServer {
  readonly moduleGraph: { getModulesByFile(file: string): Iterable<Module> | undefined };
  readonly ws: { send(payload: { type: "update"; updates: [] }): void };
  reloadModule(module: Module): Promise<void>;
}

/** A component's styles and template are modules of the same file. */
const isCode = ({ url }: Module): boolean => !/[?&]type=(?!script)/.test(url);

export class HotUpdates {
  private readonly pending = new Set<string>();
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly server: HotServer) {}

  add(file: string): void {
    this.pending.add(file);
    clearTimeout(this.timer);
    // A module that fails says so when it is asked for.
    const reload = (it: Module): void => void this.server.reloadModule(it).catch(() => {});
    this.timer = setTimeout(() => this.take().forEach(reload), UNASKED_MS).unref();
  }

  /** The modules for the update after a change of `file`, of which other plugins have chosen some. */
  joinedWith<Chosen extends Module>(file: string, chosen: readonly Chosen[]): Chosen[] | undefined {
    // Vue reads such a part from the disk, unless the whole component has been asked for first.
    if (chosen.some((it) => /[?&]type=script/.test(it.url))) this.pending.add(file);
    const more = this.take() as Chosen[];
    return more.length > 0 ? [...new Set([...chosen, ...more])] : undefined;
  }

  /** Svelte sends no update for a component that is again as it was before its error. */
  closeOverlay(): void {
    this.server.ws.send({ type: "update", updates: [] });
  }

  private take(): Module[] {
    const modules = [...this.pending].flatMap((it) => [...(this.server.moduleGraph.getModulesByFile(it) ?? [])]);
    this.pending.clear();
    return modules.filter(isCode);
  }
}
