// One group's latent distribution on the tape: from paths and residual covariances to the kernel's mean and precision.
import { range } from "../../generator/index.ts";
import type { GroupSlots } from "../likelihood/layout.ts";
import type { Parameter } from "../model/model.ts";
import type { Tape } from "./tape.ts";

/** A variance fixed at zero has no precision, so it stands in the likelihood as this. */
const SMALLEST_VARIANCE = 1e-8;

/** Past this inverse tanh of a correlation, rounding swamps the gradient, so the correlation stays put. */
const LARGEST_PARTIAL = 7;
/** Several large partial correlations do the same together, so they must leave this share of a variance. */
const LEAST_UNEXPLAINED = 1e-6;

/** The state of one walk from the working parameters to the slots. */
export interface Trace {
  tape: Tape;
  /** The place on the tape of each free parameter, or −1 until it is reached. */
  natural: Int32Array;
  slots: Int32Array;
  /** A working parameter's value. A walk towards given values first sets it, by `inverse`. */
  input(free: number, inverse: (value: number) => number): number;
  placeOf(parameter: Parameter): number;
}

const zeros = ({ zero }: Tape, rows: number, columns = rows): number[][] =>
  range(rows).map(() => Array(columns).fill(zero));

/** Fills row i of the Cholesky factor. False if the matrix is not positive definite. */
function choleskyRow(
  { tape, natural, input, placeOf }: Trace,
  moments: Parameter[],
  factor: number[][],
  i: number,
): boolean {
  const { values } = tape;
  const variance = placeOf(moments[i]);
  let left = variance;
  if (left === tape.zero) left = tape.constant(SMALLEST_VARIANCE);
  for (let j = 0; j < i; j++) {
    const { free } = moments[j];
    const explained = tape.inner(factor[i], factor[j], j);
    if (free >= 0 && natural[free] < 0) {
      const room = values[factor[j][j]] * Math.sqrt(values[left]);
      const raw = input(free, (value) => {
        const partial = (value - values[explained]) / room;
        return Math.atanh(Math.abs(partial) < 1 ? partial : 0.9 * Math.sign(partial));
      });
      const x = Math.max(-LARGEST_PARTIAL, Math.min(LARGEST_PARTIAL, raw));
      const unexplained = 1 / Math.cosh(x) ** 2;
      const slope = x === raw ? unexplained : 0;
      factor[i][j] = tape.multiply(tape.record(Math.tanh(x), free, slope), tape.power(left, 0.5));
      natural[free] = tape.add(explained, tape.multiply(factor[i][j], factor[j][j]));
      left = tape.multiply(left, tape.record(unexplained, free, -2 * slope * Math.tanh(x)));
      if (values[left] < LEAST_UNEXPLAINED * values[variance])
        left = tape.multiply(variance, tape.constant(LEAST_UNEXPLAINED));
    } else {
      factor[i][j] = tape.multiply(tape.add(placeOf(moments[j]), explained, -1), tape.power(factor[j][j], -1));
      left = tape.add(left, tape.multiply(factor[i][j], factor[i][j]), -1);
    }
  }
  factor[i][i] = tape.power(left, 0.5);
  return values[left] > 0;
}

/** The precision is W′W, with W the factor's inverse times (I − paths). */
function setPrecision({ tape, slots }: Trace, factor: number[][], paths: number[][], place: GroupSlots): void {
  const q = factor.length;
  const columns = zeros(tape, q);
  let logDeterminant = tape.zero;
  for (let i = 0; i < q; i++) {
    const pivot = tape.values[factor[i][i]];
    const inverse = tape.power(factor[i][i], -1);
    logDeterminant = tape.record(
      tape.values[logDeterminant] - 2 * Math.log(pivot),
      logDeterminant,
      1,
      factor[i][i],
      -2 / pivot,
    );
    for (let j = 0; j < q; j++) {
      const entry = tape.add(tape.constant(Number(i === j)), paths[i][j], -1);
      columns[j][i] = tape.multiply(tape.add(entry, tape.inner(factor[i], columns[j], i), -1), inverse);
    }
  }
  slots[place.logDeterminant] = logDeterminant;
  for (let i = 0; i < q; i++)
    for (let j = 0; j <= i; j++) slots[place.precision + i * q + j] = tape.inner(columns[i], columns[j]);
}

/** `order` has each latent variable after those that it is regressed on. False if the covariances are impossible. */
export function traceLatents(
  trace: Trace,
  parameters: Parameter[],
  order: number[],
  regressors: number[],
  place: GroupSlots,
): boolean {
  const { tape, slots, placeOf } = trace;
  const q = order.length;
  const [paths, factor] = [zeros(tape, q), zeros(tape, q)];
  // The means, and then the slopes on each covariate.
  const levels = zeros(tape, 1 + regressors.length, q);
  const moments = range(q).map((): Parameter[] => []);
  for (const parameter of parameters) {
    const { kind, of, on } = parameter;
    if (kind === "path") paths[of][on] = placeOf(parameter);
    else if (kind === "mean" || kind === "regression")
      levels[kind === "mean" ? 0 : 1 + regressors.indexOf(on)][of] = placeOf(parameter);
    else moments[of][on] = parameter;
  }
  if (!moments.every((row, i) => choleskyRow(trace, row, factor, i))) return false;
  setPrecision(trace, factor, paths, place);
  for (const [x, level] of levels.entries())
    for (const i of order) {
      level[i] = tape.add(level[i], tape.inner(paths[i], level));
      slots[x === 0 ? place.mean + i : place.slopes + i * regressors.length + x - 1] = level[i];
    }
  return true;
}
