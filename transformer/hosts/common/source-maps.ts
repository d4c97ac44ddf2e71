// Makes the map of a rewritten file's JavaScript lead to the user's text.
import { addSegment, GenMapping, maybeAddSegment, toEncodedMap } from "@jridgewell/gen-mapping";
import { decodedMappings, TraceMap, traceSegment, type EncodedSourceMap } from "@jridgewell/trace-mapping";

const INLINE = /(?<=\n\/\/# sourceMappingURL=data:application\/json;base64,)[\w+/=]*(?=\s*$)/;

/** An output of the compiler's: a map, or JavaScript that may hold one. `rewrite` maps its source to the user's. */
export function withMapToSource(name: string, text: string, rewrite: string): string {
  if (name.endsWith(".map")) return composed(text, rewrite);
  return text.replace(INLINE, (it) =>
    Buffer.from(composed(Buffer.from(it, "base64").toString(), rewrite)).toString("base64"),
  );
}

/** `emitted` leads to the text that `rewrite` leads on from. */
export function composed(emitted: string, rewrite: string): string {
  const outer = JSON.parse(emitted) as EncodedSourceMap;
  const inner = new TraceMap(rewrite);
  const map = new GenMapping();
  for (const [line, segments] of decodedMappings(new TraceMap(outer)).entries()) {
    for (const it of segments) {
      if (it.length === 1) continue;
      const own = traceSegment(inner, it[2], it[3]) ?? decodedMappings(inner)[it[2]]?.[0];
      // The brace of a block that is hidden from Istanbul has its place, which c8 needs, in the gap after it.
      const origin = own?.length === 1 ? traceSegment(inner, it[2], it[3] + 1) : own;
      if (origin && origin.length !== 1) maybeAddSegment(map, line, it[0], "source", origin[2], origin[3]);
      else addSegment(map, line, it[0]);
    }
  }
  const sourcesContent = outer.sourcesContent && inner.sourcesContent;
  return JSON.stringify({ ...outer, mappings: toEncodedMap(map).mappings, sourcesContent });
}
