// The second-order correction ε and its derivatives, by loops over the tensors' entries that are not zero.
import { type Entry, multiplicity, range } from "../../generator/index.ts";
import { dot, symmetricTimes } from "./dense.ts";

/** Returns ε. Sets its derivative in each entry of orders 3 and 4 in `bar`, and in V in `covarianceBar`. */
export type Correction = (
  covariance: Float64Array,
  tensor: Float64Array,
  bar: Float64Array,
  covarianceBar: Float64Array,
) => number;

export function genericCorrection(q: number, entries: Entry[]): Correction {
  const pairAt = new Map<number, number>();
  const pairOf = (i: number, j: number): number =>
    pairAt.set(i * q + j, pairAt.get(i * q + j) ?? pairAt.size).get(i * q + j) as number;
  const orderings = ([i, j, k]: Entry): Entry[] => [
    ...new Map(
      [
        [i, j, k],
        [i, k, j],
        [j, i, k],
        [j, k, i],
        [k, i, j],
        [k, j, i],
      ].map((order) => [String(order), order]),
    ).values(),
  ];
  // Every ordering of every third derivative, as its entry, its first index, and the pair of its other two.
  const triples = Int32Array.from(
    entries.flatMap((entry, e) =>
      entry.length === 3 ? orderings(entry).flatMap(([i, j, k]) => [e, i, pairOf(j, k)]) : [],
    ),
  );
  const quads = Int32Array.from(
    entries.flatMap((entry, e) => (entry.length === 4 ? [e, multiplicity(entry), ...entry] : [])),
  );
  const pairs = Int32Array.from(pairAt.keys());
  const firsts = pairs.map((pair) => pair / q);
  const seconds = pairs.map((pair) => pair % q);
  const n = pairs.length;
  const [u, vu] = range(2).map(() => new Float64Array(q));
  const [once, twice] = range(2).map(() => new Float64Array(n * q));

  return (v, tensor, bar, vBar) => {
    let epsilon = 0;
    for (let t = 0; t < quads.length; t += 6) {
      const e = quads[t];
      const share = -quads[t + 1] / 24;
      for (let way = 0; way < 3; way++) {
        const ij = quads[t + 2] * q + quads[t + 3 + way];
        const kl = quads[t + 3 + ((way + 1) % 3)] * q + quads[t + 3 + ((way + 2) % 3)];
        bar[e] += share * v[ij] * v[kl];
        vBar[ij] += share * tensor[e] * v[kl];
        vBar[kl] += share * tensor[e] * v[ij];
      }
      epsilon += bar[e] * tensor[e];
    }

    u.fill(0);
    once.fill(0);
    twice.fill(0);
    for (let t = 0; t < triples.length; t += 3) {
      const value = tensor[triples[t]];
      const i = triples[t + 1];
      const pair = triples[t + 2];
      u[i] += value * v[pairs[pair]];
      for (let l = 0; l < q; l++) once[l * n + pair] += value * v[i * q + l];
    }
    for (let lm = 0; lm < n; lm++)
      for (let jk = 0; jk < n; jk++)
        twice[lm * q + seconds[jk]] += v[seconds[lm] * q + firsts[jk]] * once[firsts[lm] * n + jk];
    symmetricTimes(v, q, u, vu);
    epsilon += dot(u, vu) / 8;
    for (let i = 0; i < q; i++) for (let j = 0; j < q; j++) vBar[i * q + j] += (u[i] * u[j]) / 8;
    for (let t = 0; t < triples.length; t += 3) {
      const e = triples[t];
      const i = triples[t + 1];
      const pair = triples[t + 2];
      let thrice = 0;
      for (let k = 0; k < q; k++) {
        thrice += v[i * q + k] * twice[pair * q + k];
        vBar[i * q + k] += (tensor[e] * twice[pair * q + k]) / 4;
      }
      epsilon += (tensor[e] * thrice) / 12;
      bar[e] += thrice / 6 + (vu[i] * v[pairs[pair]]) / 4;
      vBar[pairs[pair]] += (tensor[e] * vu[i]) / 4;
    }
    return epsilon;
  };
}
