// Lets loaders in other processes ask the one that has the program, so that none of them loads a compiler of its own.
import { randomBytes } from "node:crypto";
import fs from "node:fs";
import net from "node:net";
import os from "node:os";
import path from "node:path";
import type { Answer, Ask, Question } from "./answers.js";

/** Each side writes one line of JSON. A pipe on Windows cannot be half closed, so the end cannot mark it. */
function onLine(socket: net.Socket, take: (line: string) => void): void {
  let text = "";
  socket.setEncoding("utf8").on("data", (data: string) => {
    text += data;
    if (data.endsWith("\n")) take(text);
  });
}

/** It returns the address. Where none can be opened, nobody gets through, and each loader answers for itself. */
export function listen(ask: Ask): string {
  const name = `covary-${randomBytes(8).toString("hex")}`;
  const address = process.platform === "win32" ? `\\\\.\\pipe\\${name}` : path.join(os.tmpdir(), name);
  const server = net.createServer((socket) => {
    socket.on("error", () => socket.destroy());
    onLine(socket, (line) => {
      try {
        socket.end(`${JSON.stringify(ask(JSON.parse(line) as Question))}\n`);
      } catch {
        socket.destroy();
      }
    });
  });
  server.on("error", () => server.close());
  server.listen({ path: address, exclusive: true }).unref();
  if (process.platform !== "win32") process.once("exit", () => fs.rmSync(address, { force: true }));
  return address;
}

/** `undefined` if nobody answers there. */
export function askAt(address: string, question: Question): Promise<Answer | undefined> {
  return new Promise((resolve) => {
    const socket = net.connect(address);
    socket.on("error", () => resolve(undefined)).on("close", () => resolve(undefined));
    onLine(socket, (line) => resolve(JSON.parse(line) as Answer));
    socket.write(`${JSON.stringify(question)}\n`);
  });
}

const noteOf = (folder: string, pid: number): string => path.join(folder, `${pid}.address`);

/** An address among a loader's options would be new on each run, and so would the keys of Turbopack's cache. */
export function publish(folder: string, address: string): void {
  const note = noteOf(folder, process.pid);
  try {
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(note, address);
    process.once("exit", () => fs.rmSync(note, { force: true }));
  } catch {
    // Then each loader answers for itself.
  }
}

/** What this process or its parent has published. */
export function published(folder: string): string | undefined {
  const note = [process.pid, process.ppid].map((it) => noteOf(folder, it)).find((it) => fs.existsSync(it));
  return note && fs.readFileSync(note, "utf8");
}
