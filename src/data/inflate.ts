import { checkBytes } from "./sizes.ts";

/** Past this size the data are measured first, so that a file over the limit never takes the memory. */
const BYTES_TO_HOLD = 1 << 25;

async function* chunksOf(parts: Uint8Array[], format: "gzip" | "deflate"): AsyncGenerator<Uint8Array> {
  for (const part of parts) {
    const packed = new Blob([part as Uint8Array<ArrayBuffer>]).stream();
    const reader = packed.pipeThrough(new DecompressionStream(format)).getReader();
    try {
      for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
    } finally {
      await reader.cancel().catch(() => {});
    }
  }
}

/** Unpacks each part, and joins them. */
export async function inflate(parts: Uint8Array[], format: "gzip" | "deflate", file?: string): Promise<Uint8Array> {
  const held: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunksOf(parts, format)) {
    size += chunk.length;
    checkBytes(size, file, "unpacks to");
    if (size <= BYTES_TO_HOLD) held.push(chunk);
  }
  const whole = new Uint8Array(size);
  let at = 0;
  for await (const chunk of size <= BYTES_TO_HOLD ? held : chunksOf(parts, format)) {
    whole.set(chunk, at);
    at += chunk.length;
  }
  return whole;
}
