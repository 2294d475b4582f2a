import { mix } from "../random.ts";
import type { Model } from "./model.ts";
import type { Observations } from "./observations.ts";

export function hashText(text: string, seed: number): number {
  let state = seed;
  for (let i = 0; i < text.length; i++) state = mix(state + text.charCodeAt(i));
  return state;
}

/** A checksum of who gave which responses. It ignores the order of rows and items, and reveals no response. */
export function fingerprint(
  { items }: Model,
  { responses, usable, frequency, weight, rowCount }: Observations,
): string {
  const rows = new Int32Array(rowCount);
  for (const [j, { codes, y }] of responses.entries()) {
    const seed = hashText(items[j].name, 1);
    const hashes = Int32Array.from(y, (value) =>
      Number.isNaN(value) ? 0 : hashText(String(items[j].categories?.[value] ?? value), seed),
    );
    for (let r = 0; r < rowCount; r++) rows[r] += hashes[codes[r]];
  }
  const totals = new Uint32Array(2);
  for (let r = 0; r < rowCount; r++)
    if (usable[r])
      for (let lane = 0; lane < 2; lane++)
        totals[lane] += Math.imul(frequency?.[r] ?? 1, mix(mix(rows[r] + lane) + Math.round(1e6 * (weight?.[r] ?? 1))));
  return Array.from(totals, (total) => total.toString(16).padStart(8, "0")).join("");
}
