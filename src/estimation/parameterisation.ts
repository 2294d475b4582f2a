// The optimiser's working parameters are unbounded. This maps them to the model's own, and on to the kernel's slots.
import { range } from "../../generator/index.ts";
import { type Reach, reachOf, UNLIMITED } from "../families/reach.ts";
import type { ItemVersion, Layout } from "../likelihood/layout.ts";
import { causalOrder, isOfItem, type Model, membersOf, type Parameter } from "../model/model.ts";
import { type Trace, traceLatents } from "./latent-slots.ts";
import { Tape } from "./tape.ts";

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

export function valuesAt({ values }: Tape, places: Int32Array): Float64Array {
  const found = new Float64Array(places.length);
  for (let i = 0; i < places.length; i++) found[i] = values[places[i]];
  return found;
}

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
  readonly #reaches: Reach[];

  constructor(model: Model, layout: Layout) {
    this.#model = model;
    this.#layout = layout;
    this.transforms = membersOf(model).map((members) => transformOf(members, model));
    this.#thresholds = layout.versions
      .filter(({ item }) => model.items[item].code.spec.decreasing)
      .map(({ slots }) =>
        slots.map(({ parameter }) => parameter).filter(({ kind, absent }) => kind === "intercept" && !absent),
      );
    this.#latent = range(model.groupCount).map((g) =>
      model.parameters.filter((parameter) => parameter.group === g && !isOfItem(parameter)),
    );
    this.#order = causalOrder(model);
    this.#reaches = membersOf(model).map(([{ kind, of, on }]) =>
      kind === "own" ? reachOf(model.items[of].code)[on - model.items[of].intercepts] : UNLIMITED,
    );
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
    const { versions, groups, regressors, size } = this.#layout;
    const tape = new Tape(working);
    const natural = new Int32Array(working.length).fill(-1);
    const slots = new Int32Array(size).fill(tape.zero);
    const trace: Trace = {
      tape,
      natural,
      slots,
      input(free, inverse) {
        if (wanted) working[free] = tape.values[free] = inverse(wanted[free]);
        return working[free];
      },
      placeOf: ({ free, value }) => (free < 0 ? tape.constant(value) : natural[free]),
    };
    this.transforms.forEach((transform, free) => void traceAlone(trace, transform, free, this.#reaches[free]));
    if (!this.#thresholds.every((thresholds) => traceThresholds(trace, thresholds))) return undefined;
    if (!this.#latent.every((parameters, g) => traceLatents(trace, parameters, this.#order, regressors, groups[g])))
      return undefined;
    versions.forEach((version) => void traceItem(trace, version, this.#model));
    return { tape, working, natural, slots };
  }
}

function exponential({ tape, input }: Trace, free: number, size: (value: number) => number, reach = UNLIMITED): number {
  const value = Math.exp(input(free, (target) => Math.log(size(target))));
  const held = Math.min(Math.max(value, reach[0]), reach[1]);
  return tape.record(held, free, held === value ? value : 0);
}

/** The transforms that need no other parameter. */
function traceAlone(trace: Trace, transform: Transform, free: number, reach: Reach): void {
  const { tape, natural, input } = trace;
  if (transform === "log") natural[free] = exponential(trace, free, (value) => (value > 0 ? value : 1), reach);
  else if (transform === "logit") {
    const x = input(free, (value) => (value > 0 && value < 1 ? Math.log(value / (1 - value)) : 0));
    natural[free] = tape.record(1 / (1 + Math.exp(-x)), free, 1 / (2 + 2 * Math.cosh(x)));
  } else if (transform === "none") {
    input(free, (value) => value);
    natural[free] = free;
  }
}

/** False if the thresholds do not decrease. */
function traceThresholds(trace: Trace, thresholds: Parameter[]): boolean {
  const { tape, natural, placeOf } = trace;
  for (let c = 1; c < thresholds.length; c++) {
    const { free } = thresholds[c];
    const above = placeOf(thresholds[c - 1]);
    const limit = tape.values[above];
    if (free >= 0 && natural[free] < 0)
      natural[free] = tape.add(
        above,
        exponential(trace, free, (value) => (limit > value ? limit - value : 0.1)),
        -1,
      );
    if (!(tape.values[placeOf(thresholds[c])] < limit)) return false;
  }
  return true;
}

function traceItem({ tape, slots, placeOf }: Trace, { item, at, slots: owned }: ItemVersion, { items }: Model): void {
  slots[at] = tape.constant((items[item].categories?.length ?? 1) - 1);
  for (let k = 0; k < owned.length; k++) slots[owned[k].slot] = placeOf(owned[k].parameter);
}
