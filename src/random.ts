// Seeded random numbers. Each stream is named by a seed and further whole numbers, so work can be split in any way.

import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plusFromState } from "pure-rand/generator/xoroshiro128plus";
import type { Random } from "../specs/family.ts";

/** The finaliser of MurmurHash3, which spreads every bit of its argument over the result. */
export function mix(value: number): number {
  let x = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
  return x ^ (x >>> 16);
}

export function randomStream(...names: number[]): Random {
  const words = names.flatMap((name) => [name | 0, Math.floor(name / 2 ** 32) | 0]);
  const generator = xoroshiro128plusFromState(
    [1, 2, 3, 4].map((lane) => words.reduce((state, word) => mix(state ^ mix(word + lane)) + lane, mix(lane)) | 0),
  );
  const uniform = (): number => uniformFloat64(generator) || uniform();
  return { uniform, normal: () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform()) };
}
