// The parts of the cache that know no compiler: the recorded inputs, the store and the lock.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { compiler } from "../../transformer/hosts/common/bundled-compiler.js";
import { digestOf } from "../../transformer/hosts/common/cache/digest.js";
import { Inputs } from "../../transformer/hosts/common/cache/inputs.js";
import { tryLock, waitFor } from "../../transformer/hosts/common/cache/lock.js";
import { Store } from "../../transformer/hosts/common/cache/store.js";
import { recording } from "../../transformer/hosts/common/recording.js";

function scratch(files = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "covary-cache-")));
  onTestFinished(() => (vi.restoreAllMocks(), fs.rmSync(folder, { recursive: true })));
  const inside = (name) => path.join(folder, name);
  const write = (name, text = "") => {
    fs.mkdirSync(path.dirname(inside(name)), { recursive: true });
    fs.writeFileSync(inside(name), text);
  };
  for (const [name, text] of Object.entries(files)) write(name, text);
  return { folder, inside, write };
}

function recorded(work) {
  const inputs = new Inputs();
  const result = recording(inputs, () => work(compiler.sys));
  return { inputs, result, hold: () => Inputs.from(JSON.parse(JSON.stringify(inputs.stored()))).hold() };
}

const utf16 = Buffer.from("\uFEFFé = 1", "utf16le");

test.each([
  ["UTF-8", Buffer.from("é = 1")],
  ["UTF-8 with a mark", Buffer.from("\uFEFFé = 1")],
  ["UTF-16", utf16],
  ["UTF-16 with the high byte first", Buffer.from(utf16).swap16()],
  ["Latin-1", Buffer.from("é = 1", "latin1")],
  ["nothing", Buffer.alloc(0)],
])("a file in %s is read as the compiler reads it", (_, bytes) => {
  const name = scratch({ "a.ts": bytes }).inside("a.ts");
  const { inputs, result, hold } = recorded((sys) => sys.readFile(name));
  expect([result, inputs.digestOf(name), hold()]).toEqual([compiler.sys.readFile(name), digestOf(result), true]);
});

test("an old file is not read again, unless it has been written to, with whatever size and time", async () => {
  const { inside, write } = scratch();
  const edit = (text) => (write("a.ts", text), fs.utimesSync(inside("a.ts"), 1e9, 1e9));
  edit("1");
  const read = vi.spyOn(fs, "readFileSync");
  const check = (hold) => (read.mockClear(), [hold(), read.mock.calls.length]);
  expect(check(recorded((sys) => sys.readFile(inside("a.ts"))).hold)).toEqual([true, 1]);
  vi.spyOn(Date, "now").mockReturnValue(Date.now() + 60_000);
  const { hold } = recorded((sys) => sys.readFile(inside("a.ts")));
  expect(check(hold)).toEqual([true, 0]);
  const { ctimeMs } = fs.statSync(inside("a.ts"));
  await expect.poll(() => (edit("2"), fs.statSync(inside("a.ts")).ctimeMs)).not.toBe(ctimeMs);
  expect(check(hold)).toEqual([false, 1]);
});

test("a failed lookup, a link and a list of folders are inputs", () => {
  const { inside, write } = scratch({ "one/a": "", "other/a": "" });
  fs.symlinkSync(inside("one"), inside("link"), "junction");
  const all = [
    recorded((sys) => sys.fileExists(inside("b.ts"))),
    recorded((sys) => sys.readFile(inside("b.ts"))),
    recorded((sys) => sys.directoryExists(inside("one/new"))),
    recorded((sys) => sys.getDirectories(inside("one"))),
    recorded((sys) => sys.realpath(inside("link/a"))),
  ];
  expect(all.map((it) => it.hold())).not.toContain(false);
  for (const it of ["b.ts", "one/new/a"]) write(it);
  fs.rmSync(inside("link"));
  fs.symlinkSync(inside("other"), inside("link"), "junction");
  expect(all.map((it) => it.hold())).not.toContain(true);
});

test.each([
  [["**/*"], ["out"]],
  [["src", "../beside/*.ts"], undefined],
  [["src/**/b?.ts", "src/.hidden/*", "missing"], ["**/skip"]],
])("the listing for %j changes when the compiler's does", (include, exclude) => {
  const { inside, write } = scratch({ "app/src/a.ts": "" });
  fs.symlinkSync(inside("app"), inside("app/src/loop"), "junction");
  const list = (sys) => sys.readDirectory(inside("app"), [".ts"], exclude, include);
  const names =
    "src/b1.ts src/b.js src/x/b2.ts src/skip/b3.ts src/.hidden/a.ts out/a.ts node_modules/a.ts ../beside/a.ts";
  for (const name of names.split(" ")) {
    const { inputs, result, hold } = recorded(list);
    write(`app/${name}`);
    expect([inputs.isSpoiled, hold()], name).toEqual([false, list(compiler.sys).join() === result.join()]);
  }
});

test("files that the work has written are no change, but one that came meanwhile is", () => {
  for (const others of [[], ["b.ts"]]) {
    const { folder, inside, write } = scratch({ "a.ts": "" });
    const { inputs, hold } = recorded((sys) => [
      sys.readDirectory(folder, [".ts"]),
      sys.fileExists(inside("a.covary.ts")),
    ]);
    for (const it of ["a.covary.ts", ...others]) write(it, "text");
    inputs.amend(new Map([[inside("a.covary.ts"), "text"]]));
    expect(hold()).toBe(others.length === 0);
    write("a.covary.ts", "edited");
    expect(hold()).toBe(false);
  }
});

test("the store is in the nearest node_modules that there is", () => {
  const { inside, write } = scratch({ "packages/a/package.json": "{}" });
  const folderFor = () => Store.of(inside("packages/a/tsconfig.json"))?.folder;
  expect(folderFor() ?? "").not.toContain(inside(""));
  write("node_modules/any");
  expect(folderFor()).toBe(inside("node_modules/.cache/covary"));
});

test("whatever stands in an entry's place is a miss, and is replaced", () => {
  const store = Store.of(scratch({ "node_modules/any": "" }).inside("tsconfig.json"));
  const [name, other] = [["a"], ["b"]].map((it) => store.nameOf("outcome", it));
  store.write("outcome", ["b"], () => ["1", "2"]);
  const mishaps = [
    () => fs.copyFileSync(other, name),
    () => fs.truncateSync(name, fs.statSync(name).size - 2),
    () => fs.writeFileSync(name, fs.readFileSync(name, "utf8").replace(/1\n2/, "\n12")),
    () => fs.writeFileSync(name, ""),
    () => (fs.rmSync(name), fs.mkdirSync(name)),
  ];
  for (const mishap of mishaps) {
    mishap();
    expect(store.read("outcome", ["a"]), String(mishap)).toBeUndefined();
    store.write("outcome", ["a"], () => ["1", "2"]);
    expect(store.read("outcome", ["a"]).map(String)).toEqual(["1", "2"]);
  }
});

test("old entries, leftovers and what is over the limit go, and nothing else", () => {
  const store = Store.of(scratch({ "node_modules/.cache/covary/any": "" }).inside("tsconfig.json"));
  const put = (name, minutes, size = 0) => {
    const [file, time] = [path.join(store.folder, name), Date.now() / 1000 - minutes * 60];
    fs.writeFileSync(file, "");
    fs.truncateSync(file, size);
    fs.utimesSync(file, time, time);
    return name;
  };
  const own = (end) => `${digestOf(String(Math.random()))}.${end}`;
  const kept = ["any", put("notes.outcome", 1e6), put(own("outcome"), 30), put(own("1-a.tmp"), 1), put(own("lock"), 1)];
  put(own("outcome"), 1e6);
  put(own("results"), 60, 2 ** 29);
  put(own("1-a.tmp"), 20);
  store.prune();
  expect(fs.readdirSync(store.folder).sort()).toEqual(kept.sort());
});

test("a lock has one holder, and only its holder releases it", () => {
  const name = scratch().inside("new/a.lock");
  const first = tryLock(name);
  expect(tryLock(name)).toBeUndefined();
  let polls = 0;
  waitFor(name, () => ++polls === 3 && first.release());
  const second = tryLock(name);
  first.release();
  expect([polls, second !== undefined, fs.existsSync(name)]).toEqual([3, true, true]);
});

test.each([
  ["has ended", (text) => text.replace(`:${process.pid},`, `:${spawnSync(process.execPath, ["-v"]).pid},`), 0],
  ["is silent", (text) => text, 60],
  ["was on another machine, and is silent", (text) => text.replace('"machine":"', "$&other"), 60],
  ["never wrote its name", () => "", 1],
  ["is unknown", () => "{", 0],
])("nobody waits for a holder that %s", (_, change, seconds) => {
  const name = scratch().inside("a.lock");
  tryLock(name);
  fs.writeFileSync(name, change(fs.readFileSync(name, "utf8")));
  fs.utimesSync(name, new Date(), Date.now() / 1000 - seconds);
  waitFor(name, () => expect.unreachable());
  expect(tryLock(name)).toBeDefined();
});
