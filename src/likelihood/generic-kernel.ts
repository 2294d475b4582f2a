// A kernel for any structure, with loops in place of unrolled terms. The symbols are those of docs/mathematics.md.
import { type Entry, entriesOf, entryKey, range, regionOf, regionStarts } from "../../generator/index.ts";
import {
  type ItemLoops,
  type Kernel,
  type KernelSource,
  type Structure,
  type Tables,
  WORK,
} from "../../specs/kernel.ts";
import { dot, factorise, invert, solve, symmetricTimes, timesTransposed } from "./dense.ts";
import { genericCorrection } from "./generic-correction.ts";

/** In place of a person, it leaves out the passes over the items. */
const NOBODY = -1;

/** Lists of numbers by order, where those up to an order lie side by side. */
function byOrder(groups: number[][]): { flat: Int32Array; upTo: number[] } {
  return { flat: Int32Array.from(groups.flat()), upTo: groups.map((_, k) => groups.slice(0, k + 1).flat().length) };
}

function indexEntries(structure: Structure, starts: number[]) {
  const q = structure.dimensions;
  // The gradient and the Hessian come first and whole, so that they can be read as a vector and a matrix.
  const entries: Entry[] = [...range(q).map((i) => [i]), ...range(q * q).map((at) => [Math.floor(at / q), at % q])];
  const positions = new Map(entries.map((entry, e) => [entryKey(entry), e]));
  const places = range(6).map((): number[] => []);
  const raises = range(6).map((): number[] => []);
  for (const [c, { factors }] of structure.classes.entries()) {
    const { sums, adjoints } = regionOf(factors.length);
    for (const [e, local] of entriesOf(factors.length).list.entries()) {
      if (e === 0) continue;
      const entry = local.map((i) => factors[i]);
      if (!positions.has(entryKey(entry))) {
        positions.set(entryKey(entry), entries.push(entry) - 1);
        for (const i of new Set(entry))
          raises[entry.length].push(
            i,
            positions.get(entryKey(entry.toSpliced(entry.indexOf(i), 1))) as number,
            entries.length - 1,
          );
      }
      places[entry.length].push(
        positions.get(entryKey(entry)) as number,
        starts[c] + sums + e,
        starts[c] + adjoints + e,
      );
    }
  }
  return { entries, places: byOrder(places), raises: byOrder(raises) };
}

export function genericKernel(
  structure: Structure,
  loopsOf: (itemClass: number, tables: Tables) => ItemLoops,
): KernelSource {
  const q = structure.dimensions;
  const { classes } = structure;
  const starts = regionStarts(structure);

  function bind(tables: Tables, given?: ItemLoops[]): Kernel {
    const { bounds, work, mean, precision, mode, step, cholesky, meanGradient, precisionGradient } = tables;
    const loops = classes.map((_, c) => given?.[c] ?? loopsOf(c, tables));
    const { entries, places, raises } = indexEntries(structure, starts);
    const correction = genericCorrection(q, entries);
    const [tensor, bar] = range(2).map(() => new Float64Array(entries.length));
    const [d, prior, slope, modeBar, lambda] = range(5).map(() => new Float64Array(q));
    const [v, vBar, half, through] = range(4).map(() => new Float64Array(q * q));

    function run(pass: keyof ItemLoops, person: number): void {
      if (person === NOBODY) return;
      const first = person * classes.length;
      for (let c = 0; c < classes.length; c++) loops[c][pass](bounds[first + c], bounds[first + c + 1], starts[c]);
    }
    function gather(above: number, highest: number): void {
      for (let t = places.upTo[above]; t < places.upTo[highest]; t += 3)
        tensor[places.flat[t]] += work[places.flat[t + 1]];
    }

    function newton(person: number): number {
      for (let c = 0; c < classes.length; c++)
        for (let i = 0; i < classes[c].factors.length; i++) work[starts[c] + i] = mode[classes[c].factors[i]];
      run("expand", person);
      tensor.fill(0);
      gather(0, 2);
      for (let i = 0; i < q; i++) d[i] = mode[i] - mean[i];
      symmetricTimes(precision, q, d, prior);
      for (let at = 0; at < q * q; at++) cholesky[at] = precision[at] + tensor[q + at];
      if (!factorise(cholesky, q, slope)) return Number.NaN;
      for (let i = 0; i < q; i++) slope[i] = -prior[i] - tensor[i];
      step.set(slope);
      solve(cholesky, q, step);
      return dot(slope, step);
    }

    function deepen(person: number, weight: number, second: boolean): void {
      work[WORK.rest] = 0;
      work[WORK.factor] = 1;
      work[WORK.weight] = weight;
      run(second ? "deepen2" : "deepen1", person);
      gather(2, second ? 5 : 3);
      invert(cholesky, q, v);
      bar.fill(0);
      modeBar.fill(0);
    }

    function laplace(person: number, weight: number, second: boolean): number {
      deepen(person, weight, second);
      let growth = 1;
      if (second) {
        vBar.fill(0);
        growth += correction(v, tensor, bar, vBar);
        const share = weight / growth;
        for (let e = q + q * q; e < bar.length; e++) bar[e] *= share;
        for (let i = 0; i < q; i++)
          for (let j = 0; j <= i; j++) {
            vBar[i * q + j] = (share * (vBar[i * q + j] + vBar[j * q + i])) / 2;
            vBar[j * q + i] = vBar[i * q + j];
          }
        timesTransposed(v, vBar, q, half);
        timesTransposed(half, v, q, through, true);
      }
      for (let i = 0; i < q; i++)
        for (let j = 0; j <= i; j++)
          bar[q + i * q + j] = (i === j ? -1 : -2) * (0.5 * weight * v[i * q + j] + (second ? through[i * q + j] : 0));

      backward(person, weight, second);
      let logVolume = 0;
      for (let i = 0; i < q; i++) logVolume += Math.log(cholesky[i * q + i]);
      return (
        Math.log(growth / work[WORK.factor]) -
        work[WORK.rest] +
        (logVolume - dot(d, prior)) / 2 +
        dot(modeBar, step) / weight
      );
    }

    function follow(person: number): void {
      deepen(person, 0, false);
      modeBar.set(tables.modeGradient);
      bar.set(tables.hessianGradient, q);
      backward(person, 0, false);
    }

    /** From the adjoints of the sums to those that the item loops and the prior need. */
    function backward(person: number, weight: number, second: boolean): void {
      for (let t = 0; t < raises.upTo[second ? 5 : 3]; t += 3)
        modeBar[raises.flat[t]] += bar[raises.flat[t + 1]] * tensor[raises.flat[t + 2]];
      symmetricTimes(v, q, modeBar, lambda);
      for (let i = 0; i < q; i++) {
        bar[i] = -lambda[i] - weight * step[i];
        slope[i] = weight * d[i] - bar[i];
      }
      symmetricTimes(precision, q, slope, meanGradient);
      for (let i = 0; i < q; i++)
        for (let j = 0; j <= i; j++)
          precisionGradient[i * q + j] +=
            bar[q + i * q + j] + (i === j ? 0.5 : 1) * (bar[i] * d[j] + bar[j] * d[i] - weight * d[i] * d[j]);
      for (let t = 0; t < places.upTo[second ? 4 : 2]; t += 3) work[places.flat[t + 2]] = bar[places.flat[t]];
      run(second ? "score2" : "score1", person);
    }

    return {
      newton,
      follow,
      loops,
      algebra(second) {
        newton(NOBODY);
        laplace(NOBODY, work[WORK.weight], second);
      },
      lap1: (person, weight) => laplace(person, weight, false),
      lap2: (person, weight) => laplace(person, weight, true),
    };
  }

  return { structure, workSize: starts[classes.length], bind };
}
