// What is left once real libraries have their tags and `covary fix` has run. It needs the npm registry.
import { libraryProject } from "../support/libraries.mjs";
import { TOOLS } from "../support/project.mjs";

const [ONE, TWO] = ["@sealed @variance +", "@sealed @variance + +"];

const LIBRARIES = [
  {
    name: "ts-results-es",
    version: "7.1.0",
    most: 0,
    tags: {
      "option.ts": { BaseOption: ONE, NoneImpl: "@sealed", SomeImpl: ONE, Option: "@sealed" },
      "result.ts": { BaseResult: TWO, ErrImpl: ONE, OkImpl: ONE, Result: "@sealed" },
      "asyncoption.ts": { AsyncOption: ONE },
      "asyncresult.ts": { AsyncResult: TWO },
    },
  },
  {
    name: "true-myth",
    version: "9.4.0",
    most: 6,
    tags: { "maybe.ts": { MaybeImpl: ONE }, "result.ts": { ResultImpl: TWO } },
  },
  {
    name: "rxjs",
    version: "7.8.2",
    most: 2,
    skip: /umd\.ts$/,
    tags: {
      "internal/Observable.ts": { Observable: "@variance +" },
      "internal/Notification.ts": { Notification: ONE },
      "internal/types.ts": { Subscribable: "@variance +", Observer: "@variance -" },
    },
  },
];

/** An assertion in a generated file only repeats one of covary's errors. */
const isRepeat = (error) => /\.covary\.ts:\d+ TS2636$/.test(error);

export default function libraries() {
  return LIBRARIES.map((library) => {
    const made = libraryProject(library);
    const known = new Set(made.typeErrors());
    made.tag();
    const tagged = made.covaryErrors().length;
    const edits = /(\d+) edits? made/.exec(made.attempt(TOOLS.covary, "fix").stderr)[1];
    const own = made.covaryErrors().map((it) => `${it.file}:${it.line} ${it.message}`);
    const gained = made.typeErrors().filter((it) => !known.has(it) && !isRepeat(it));
    for (const it of [...own, ...gained]) console.error(`${library.name}: ${it}`);
    return {
      what: `Errors in ${library.name} ${library.version}`,
      target: `at most ${library.most}`,
      result: `${own.length} from covary and ${gained.length} from \`tsc\` (${tagged} from covary before ${edits} edits)`,
      met: own.length + gained.length <= library.most,
    };
  });
}
