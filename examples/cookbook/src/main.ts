import { run as collect } from "./collect.js";
import { run as decks } from "./decks.js";
import { run as doubleDispatch } from "./double-dispatch.js";
import { run as encoder } from "./encoder.js";
import { run as filterM } from "./filter-m.js";
import { run as invariantOverride } from "./invariant-override.js";
import { run as mixedReaders } from "./mixed-readers.js";
import { run as nonEmpty } from "./non-empty.js";
import { run as producerConsumer } from "./producer-consumer.js";
import { run as senders } from "./senders.js";
import { run as storage } from "./storage.js";

const recipes = {
  "producer-consumer": producerConsumer,
  storage,
  "invariant-override": invariantOverride,
  "double-dispatch": doubleDispatch,
  senders,
  "mixed-readers": mixedReaders,
  decks,
  encoder,
  "filter-m": filterM,
  collect,
  "non-empty": nonEmpty,
};

for (const [name, run] of Object.entries(recipes)) {
  console.group(name);
  await run();
  console.groupEnd();
}
