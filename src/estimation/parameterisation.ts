// The optimiser's working parameters are unbounded. This maps them to the model's own, and on to the kernel's slots.
import { range } from "../../generator/index.ts";
import type { Layout } from "../likelihood/layout.ts";
import { causalOrder, type Model, membersOf, type Parameter } from "../model/model.ts";
import { Tape } from "./tape.ts";

/** A variance fixed at zero has no precision, so it stands in the likelihood as this. */
const SMALLEST_VARIANCE = 1e-8;

/**
 * A `gap` is the log of a threshold's distance below the one before. A `partial` is the inverse tanh of a partial
 * correlation, given the earlier latent variables. A parameter tied to one of another kind has neither, and a step
 * that breaks an order or a covariance matrix through it is taken back.
 */
export type Transform = "none" | "log" | "logit" | "gap" | "partial";

export interface Point {
  tape: Tape;
  working: Float64Array;
  /** The place on the tape of each free parameter, and of each slot. */
  natural: Int32Array;
  slots: Int32Array;
}

export const valuesAt = ({ values }: Tape, places: Int32Array): Float64Array =>
  Float64Array.from(places, (at) => values[at]);

function transformOf(members: Parameter[], model: Model): Transform {
  if (members.some(({ range: limits }) => limits === "unit")) return "logit";
  if (members.some(({ range: limits }) => limits === "positive")) return "log";
  if (members.every(({ kind }) => kind === "covariance")) return "partial";
  return members.every(({ kind, of, on }) => kind === "intercept" && on > 0 && model.items[of].code.spec.decreasing)
    ? "gap"
    : "none";
}

export class Parameterisation {
  readonly transforms: Transform[];
  readonly #model: Model;
  readonly #layout: Layout;
  readonly #thresholds: Parameter[][];
  readonly #latent: Parameter[][];
  readonly #order: number[];

  constructor(model: Model, layout: Layout) {
    this.#model = model;
    this.#layout = layout;
    this.transforms = membersOf(model).map((members) => transformOf(members, model));
    this.#thresholds = layout.versions
      .filter(({ item }) => model.items[item].code.spec.decreasing)
      .map(({ slots }) =>
        slots.map(({ parameter }) => parameter).filter(({ kind, absent }) => kind === "intercept" && !absent),
      );
    const latentKinds = ["mean", "regression", "path", "variance", "covariance"];
    this.#latent = range(model.groupCount).map((g) =>
      model.parameters.filter(({ kind, group }) => group === g && latentKinds.includes(kind)),
    );
    this.#order = causalOrder(model);
  }

  /** Undefined where thresholds are out of order, or a covariance matrix is not positive definite. */
  at(working: Float64Array): Point | undefined {
    return this.#trace(working);
  }

  /** The point nearest to the given values of the free parameters that the transforms can reach. */
  near(natural: ArrayLike<number>): Point | undefined {
    return this.#trace(new Float64Array(natural.length), natural);
  }

  #trace(working: Float64Array, wanted?: ArrayLike<number>): Point | undefined {
    const tape = new Tape(working);
    const { values } = tape;
    const natural = new Int32Array(working.length).fill(-1);
    const input = (f: number, inverse: (value: number) => number): number => {
      if (wanted) working[f] = values[f] = inverse(wanted[f]);
      return values[f];
    };
    const exponential = (f: number, size: (value: number) => number): number => {
      const value = Math.exp(input(f, (target) => Math.log(size(target))));
      return tape.record(value, f, value);
    };
    for (const [f, transform] of this.transforms.entries()) {
      if (transform === "log") natural[f] = exponential(f, (value) => (value > 0 ? value : 1));
      else if (transform === "logit") {
        const x = input(f, (value) => (value > 0 && value < 1 ? Math.log(value / (1 - value)) : 0));
        natural[f] = tape.record(1 / (1 + Math.exp(-x)), f, 1 / (2 + 2 * Math.cosh(x)));
      } else if (transform === "none") {
        input(f, (value) => value);
        natural[f] = f;
      }
    }
    const placeOf = ({ free, value }: Parameter): number => (free < 0 ? tape.constant(value) : natural[free]);

    for (const thresholds of this.#thresholds)
      for (let c = 1; c < thresholds.length; c++) {
        const { free } = thresholds[c];
        const above = placeOf(thresholds[c - 1]);
        if (free >= 0 && natural[free] < 0)
          natural[free] = tape.add(
            above,
            exponential(free, (value) => (values[above] > value ? values[above] - value : 0.1)),
            -1,
          );
        if (!(values[placeOf(thresholds[c])] < values[above])) return undefined;
      }

    const { versions, groups, regressors, size, structure } = this.#layout;
    const q = structure.dimensions;
    const slots = new Int32Array(size).fill(tape.zero);
    for (const [g, parameters] of this.#latent.entries()) {
      const matrix = (columns: number): number[][] => range(q).map(() => Array(columns).fill(tape.zero));
      const [paths, levels, factor] = [matrix(q), matrix(1 + regressors.length), matrix(q)];
      const moments = range(q).map((): Parameter[] => []);
      for (const parameter of parameters) {
        const { kind, of, on } = parameter;
        if (kind === "path") paths[of][on] = placeOf(parameter);
        else if (kind === "mean" || kind === "regression")
          levels[of][kind === "mean" ? 0 : 1 + regressors.indexOf(on)] = placeOf(parameter);
        else moments[of][on] = parameter;
      }
      // Row by row, the Cholesky factor of the residual covariance, and the inverse of its diagonal.
      const inverses: number[] = [];
      let logDeterminant = tape.zero;
      for (const i of range(q)) {
        let left = placeOf(moments[i][i]);
        if (left === tape.zero) left = tape.constant(SMALLEST_VARIANCE);
        for (const j of range(i)) {
          const { free } = moments[i][j];
          const explained = tape.dot(
            0,
            j,
            (k) => factor[i][k],
            (k) => factor[j][k],
          );
          if (free >= 0 && natural[free] < 0) {
            const x = input(free, (value) => {
              const partial = ((value - values[explained]) * values[inverses[j]]) / Math.sqrt(values[left]);
              return Math.atanh(Math.abs(partial) < 1 ? partial : 0.9 * Math.sign(partial));
            });
            const unexplained = 1 / Math.cosh(x) ** 2;
            factor[i][j] = tape.multiply(tape.record(Math.tanh(x), free, unexplained), tape.power(left, 0.5));
            natural[free] = tape.add(explained, tape.multiply(factor[i][j], factor[j][j]));
            left = tape.multiply(left, tape.record(unexplained, free, -2 * unexplained * Math.tanh(x)));
          } else {
            factor[i][j] = tape.multiply(tape.add(placeOf(moments[i][j]), explained, -1), inverses[j]);
            left = tape.add(left, tape.multiply(factor[i][j], factor[i][j]), -1);
          }
          if (!(values[left] > 0)) return undefined;
        }
        factor[i][i] = tape.power(left, 0.5);
        inverses[i] = tape.power(left, -0.5);
        logDeterminant = tape.record(
          values[logDeterminant] - Math.log(values[left]),
          logDeterminant,
          1,
          left,
          -1 / values[left],
        );
      }
      // The precision is W′W, with W the factor's inverse times (I − paths).
      const whitened = matrix(q);
      for (const i of range(q))
        for (const j of range(q)) {
          const entry = tape.add(tape.constant(Number(i === j)), paths[i][j], -1);
          whitened[i][j] = tape.multiply(
            tape.add(
              entry,
              tape.dot(
                0,
                i,
                (k) => factor[i][k],
                (k) => whitened[k][j],
              ),
              -1,
            ),
            inverses[i],
          );
        }
      const place = groups[g];
      slots[place.logDeterminant] = logDeterminant;
      for (const i of this.#order) {
        for (const j of range(i + 1))
          slots[place.precision + i * q + j] = tape.dot(
            0,
            q,
            (k) => whitened[k][i],
            (k) => whitened[k][j],
          );
        levels[i] = levels[i].map((own, x) =>
          tape.add(
            own,
            tape.dot(
              0,
              q,
              (k) => paths[i][k],
              (k) => levels[k][x],
            ),
          ),
        );
        slots[place.mean + i] = levels[i][0];
        slots.set(levels[i].slice(1), place.slopes + i * regressors.length);
      }
    }
    for (const { item, at, slots: owned } of versions) {
      slots[at] = tape.constant((this.#model.items[item].categories?.length ?? 1) - 1);
      for (const { slot, parameter } of owned) slots[slot] = placeOf(parameter);
    }
    return { tape, working, natural, slots };
  }
}
