// The responses as the loops read them: one run for each distinct row, with the number of people who gave it.
import type { Observations } from "../model/observations.ts";
import { mix } from "../random.ts";

export interface Patterns {
  /** By item: its number of dummies, which is one less than its categories. */
  tops: number[];
  /** Pattern p has the responses from `bounds[p]` up to `bounds[p + 1]`. */
  bounds: Int32Array;
  /** By response: its item, and its category from 0. */
  itemOf: Uint16Array;
  levels: Uint8Array;
  weights: Float64Array;
}

const ABSENT = 255;

/** `patternOf` is by row. A row with no response has the empty pattern. */
export function patternsOf(
  { rowCount, responses, frequency, usable }: Observations,
  tops: number[],
): { patterns: Patterns; patternOf: Int32Array } {
  const width = tops.length;
  const cells = new Uint8Array(rowCount * width);
  for (const [i, { codes, y }] of responses.entries()) {
    const levels = Uint8Array.from(y, (level) => (Number.isNaN(level) ? ABSENT : level));
    for (let r = 0; r < rowCount; r++) cells[r * width + i] = levels[codes[r]];
  }
  const same = (a: number, b: number): boolean => {
    for (let i = 0; i < width; i++) if (cells[a * width + i] !== cells[b * width + i]) return false;
    return true;
  };
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * rowCount))).fill(-1);
  const patternOf = new Int32Array(rowCount);
  const firsts: number[] = [];
  const weights: number[] = [];
  let total = 0;
  for (let r = 0; r < rowCount; r++) {
    let hash = 0;
    let answered = 0;
    for (let k = r * width; k < (r + 1) * width; k++) {
      hash = (Math.imul(hash, 16777619) + cells[k]) | 0;
      answered += +(cells[k] !== ABSENT);
    }
    let slot = mix(hash) & (slots.length - 1);
    while (slots[slot] >= 0 && !same(firsts[slots[slot]], r)) slot = (slot + 1) & (slots.length - 1);
    if (slots[slot] < 0) {
      slots[slot] = firsts.push(r) - 1;
      weights.push(0);
      total += answered;
    }
    patternOf[r] = slots[slot];
    if (usable[r]) weights[slots[slot]] += frequency?.[r] ?? 1;
  }
  const bounds = new Int32Array(firsts.length + 1);
  const [itemOf, levels] = [new Uint16Array(total), new Uint8Array(total)];
  for (let p = 0, k = 0; p < firsts.length; bounds[++p] = k)
    for (let i = 0; i < width; i++) {
      const level = cells[firsts[p] * width + i];
      if (level === ABSENT) continue;
      itemOf[k] = i;
      levels[k++] = level;
    }
  return { patterns: { tops, bounds, itemOf, levels, weights: Float64Array.from(weights) }, patternOf };
}

/** Where each item's position and intercepts start among the items' parameters, and then where they all end. */
export function itemStarts(tops: number[], dimensions: number): Int32Array {
  const starts = new Int32Array(tops.length + 1);
  for (const [i, top] of tops.entries()) starts[i + 1] = starts[i] + dimensions + top;
  return starts;
}

/** Works each answer out once, for all the starts, and keeps it no longer than its key lives. */
export function remembered<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as Value;
  };
}
