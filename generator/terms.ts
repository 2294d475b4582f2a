// Which terms of the second-order correction are neither zero nor repeated (Andersson et al., 2023, section 2.2.1).
import type { Structure } from "../specs/kernel.ts";
import { type Entry, entriesOf, entryKey, multiplicity, sorted } from "./tensor.ts";

/** `count` times the product of these entries of h and these entries of V = H⁻¹. */
export interface Term {
  count: number;
  derivatives: Entry[];
  pairs: Entry[];
}

export interface TermCount {
  name: "third derivatives" | "fourth derivatives" | "sum A" | "sum B" | "sum C";
  kept: number;
  possible: number;
}

/** The entries of one order that some class adds to. `orders` gives each class's highest derivative that is not zero. */
export function nonZeroEntries({ classes }: Structure, orders: number[], order: number): Entry[] {
  const found = new Map<string, Entry>();
  for (const [c, { factors }] of classes.entries()) {
    if (orders[c] < order) continue;
    const { list, upTo } = entriesOf(factors.length);
    for (const local of list.slice(upTo[order - 1], upTo[order])) {
      const entry = local.map((i) => factors[i]);
      found.set(entry.join(","), entry);
    }
  }
  return [...found.values()];
}

function merged(terms: Term[]): Term[] {
  const unique = new Map<string, Term>();
  for (const term of terms) {
    const key = [term.derivatives, term.pairs].map((entries) => entries.map(entryKey).sort().join(" ")).join("|");
    unique.set(key, { ...term, count: term.count + (unique.get(key)?.count ?? 0) });
  }
  return [...unique.values()].map((term) => ({
    ...term,
    count: Math.round(term.count),
    pairs: term.pairs.map(sorted),
  }));
}

const rotations = ([i, j, k]: Entry): Entry[] => [
  [i, j, k],
  [j, k, i],
  [k, i, j],
];

/** A = h_ijkl V_ij V_kl */
export function sumA(fourth: Entry[]): Term[] {
  return merged(
    fourth.flatMap((entry) =>
      rotations(entry.slice(1)).map(([j, k, l]) => ({
        count: multiplicity(entry) / 3,
        derivatives: [entry],
        pairs: [
          [entry[0], j],
          [k, l],
        ],
      })),
    ),
  );
}

function overPairs(third: Entry[], pairings: (a: Entry, b: Entry) => Entry[][]): Term[] {
  return merged(
    third.flatMap((a, n) =>
      third.slice(n).flatMap((b) => {
        const ways = pairings(a, b);
        const count = ((a === b ? 1 : 2) * multiplicity(a) * multiplicity(b)) / ways.length;
        return ways.map((pairs) => ({ count, derivatives: [a, b], pairs }));
      }),
    ),
  );
}

/** B = h_ijk h_lmn V_ij V_kl V_mn */
function sumB(third: Entry[]): Term[] {
  return overPairs(third, (a, b) =>
    rotations(a).flatMap(([i, j, k]) =>
      rotations(b).map(([l, m, n]) => [
        [i, j],
        [k, l],
        [m, n],
      ]),
    ),
  );
}

/** C = h_ijk h_lmn V_il V_jm V_kn */
function sumC(third: Entry[]): Term[] {
  return overPairs(third, (a, b) =>
    [...rotations(b), ...rotations(b.toReversed())].map((order) => a.map((i, k) => [i, order[k]])),
  );
}

export function countTerms(structure: Structure, orders: number[]): TermCount[] {
  const q = structure.dimensions;
  const [third, fourth] = [3, 4].map((order) => nonZeroEntries(structure, orders, order));
  return [
    { name: "third derivatives", kept: third.length, possible: q ** 3 },
    { name: "fourth derivatives", kept: fourth.length, possible: q ** 4 },
    { name: "sum A", kept: sumA(fourth).length, possible: q ** 4 },
    { name: "sum B", kept: sumB(third).length, possible: q ** 6 },
    { name: "sum C", kept: sumC(third).length, possible: q ** 6 },
  ];
}
