// A covariate far from zero, such as a year, ties its slopes to the intercepts so closely that no optimiser or
// difference can part them. Where the model is the same either way, it is fitted centred and reported as written.
import { range } from "../../generator/index.ts";
import { causalOrder, type Model, membersOf, type Parameter } from "../model/model.ts";
import type { Observations } from "../model/observations.ts";
import type { Point } from "./parameterisation.ts";
import { Tape } from "./tape.ts";

/** The distance of a covariate's mean from zero, in standard deviations, from which it is centred. */
const FAR = 5;

/** What each intercept and latent mean gains when `centres` are taken off the covariates, as places on the tape. */
function shiftsOf(model: Model, centres: number[], tape: Tape, natural: ArrayLike<number>): Map<Parameter, number> {
  const placeOf = ({ free, value }: Parameter): number => (free < 0 ? tape.constant(value) : natural[free]);
  const shifts = new Map<Parameter, number>();
  // How far each latent variable's origin moves, by group.
  const origins = range(model.groupCount).map(() => model.latents.map(() => tape.zero));
  const total = (terms: Parameter[]): number =>
    terms.reduce(
      (sum, term) =>
        term.kind === "effect" || term.kind === "regression"
          ? tape.add(sum, placeOf(term), centres[term.on])
          : tape.add(sum, tape.multiply(placeOf(term), origins[term.group][term.on])),
      tape.zero,
    );
  const find = (of: number, group: number, ...kinds: Parameter["kind"][]): Parameter[] =>
    model.parameters.filter(
      (found) => found.of === of && found.group === group && kinds.includes(found.kind) && !found.absent,
    );
  const order = causalOrder(model);
  for (const group of range(model.groupCount)) {
    for (const f of order) {
      const [mean] = find(f, group, "mean");
      const gain = total(find(f, group, "regression", "path"));
      // A fixed mean passes the gain on to the items. A free one keeps the reference group's origin.
      origins[group][f] = mean.free < 0 ? gain : origins[0][f];
      if (mean.free >= 0) shifts.set(mean, tape.add(gain, origins[group][f], -1));
    }
    for (const [j, { predictors }] of model.items.entries())
      for (const intercept of find(j, group, "intercept"))
        shifts.set(
          intercept,
          total(
            find(j, group, "loading", "effect").filter(
              ({ predictor }) => predictors === 1 || predictor === intercept.on,
            ),
          ),
        );
  }
  return shifts;
}

/** Whether the free intercepts and means can take up the shifts, judged at values with no pattern. */
function absorbs(model: Model, centres: number[]): boolean {
  const free = range(model.freeCount);
  const tape = new Tape(Float64Array.from(free, (k) => 2 + Math.sin(k + 1)));
  const shifts = shiftsOf(model, centres, tape, free);
  const shift = (parameter: Parameter): number => tape.values[shifts.get(parameter) ?? tape.zero];
  const members = membersOf(model);
  return model.parameters.every((parameter) => {
    const held = parameter.free < 0 || parameter.prior;
    return parameter.absent || Math.abs(shift(parameter) - (held ? 0 : shift(members[parameter.free][0]))) < 1e-9;
  });
}

export interface Centring {
  observations: Observations;
  /** From the free parameters as written to those of the centred model. */
  centred(values: Float64Array): Float64Array;
  /** The same point, whose `natural` places hold the parameters as written. */
  asWritten(point: Point): Point;
}

export function centreCovariates(model: Model, observations: Observations): Centring {
  const centres = observations.covariates.map((column, x) => {
    const values = column.filter((_, r) => observations.usable[r]);
    const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
    const variance = values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length;
    const alone = observations.covariates.map((_, k) => Number(k === x));
    const varies = values.some((value) => value !== values[0]);
    return varies && mean ** 2 > FAR ** 2 * variance && absorbs(model, alone) ? mean : 0;
  });
  if (!centres.some(Boolean)) return { observations, centred: (values) => values, asWritten: (point) => point };
  const members = membersOf(model);
  function moved(tape: Tape, natural: ArrayLike<number>, sign: number): number[] {
    const shifts = shiftsOf(model, centres, tape, natural);
    return members.map(([first], free) => tape.add(natural[free], shifts.get(first) ?? tape.zero, sign));
  }
  return {
    observations: {
      ...observations,
      covariates: observations.covariates.map((column, x) => column.map((value) => value - centres[x])),
    },
    centred(values) {
      const tape = new Tape(values);
      return Float64Array.from(moved(tape, range(values.length), 1), (at) => tape.values[at]);
    },
    asWritten: (point) => ({ ...point, natural: Int32Array.from(moved(point.tape, point.natural, -1)) }),
  };
}
