// The unique entries of symmetric tensors, and where a class of items keeps them in the kernel's `work` array.
import { MAX_ORDER } from "../specs/derivatives.ts";
import { type Structure, WORK_FIXED } from "../specs/kernel.ts";

/** The indices of one entry, in increasing order. Its length is the order of the derivative. */
export type Entry = number[];

export const range = (n: number): number[] => Array.from({ length: n }, (_, i) => i);

export const sorted = (indices: number[]): Entry => indices.toSorted((a, b) => a - b);

export const entryKey = (indices: number[]): string => sorted(indices).join(",");

export interface Entries {
  /** Orders 0 to 5, lowest first. */
  list: Entry[];
  /** The number of entries up to and including each order. */
  upTo: number[];
  position(indices: number[]): number;
}

const known = new Map<number, Entries>();

export function entriesOf(arity: number): Entries {
  let entries = known.get(arity);
  if (!entries) {
    const orders: Entry[][] = [[[]]];
    for (let k = 0; k < MAX_ORDER; k++)
      orders.push(
        orders[k].flatMap((entry) =>
          range(arity - (entry.at(-1) ?? 0)).map((i) => [...entry, (entry.at(-1) ?? 0) + i]),
        ),
      );
    const list = orders.flat();
    const positions = new Map(list.map((entry, i) => [entry.join(","), i]));
    entries = {
      list,
      upTo: orders.map((_, k) => orders.slice(0, k + 1).flat().length),
      position: (indices) => positions.get(entryKey(indices)) as number,
    };
    known.set(arity, entries);
  }
  return entries;
}

/** How many orderings of its indices an entry stands for. */
export function multiplicity(entry: Entry): number {
  let count = 1;
  let run = 0;
  for (const [k, index] of entry.entries()) {
    run = index === entry[k - 1] ? run + 1 : 1;
    count = (count * (k + 1)) / run;
  }
  return count;
}

/**
 * A class's region holds its latent variables, the sums of orders 1 to 5, and the adjoints of orders 1 to 4.
 * The sum of entry e is at `sums + e`, and its adjoint at `adjoints + e`.
 */
export function regionOf(arity: number): { sums: number; adjoints: number; size: number } {
  const { upTo } = entriesOf(arity);
  return { sums: arity - 1, adjoints: arity + upTo[5] - 2, size: arity + upTo[5] + upTo[4] - 2 };
}

/** Where each class's region starts, and then where the last one ends. */
export function regionStarts({ classes }: Structure): number[] {
  const starts = [WORK_FIXED];
  for (const [c, { factors }] of classes.entries()) starts.push(starts[c] + regionOf(factors.length).size);
  return starts;
}
