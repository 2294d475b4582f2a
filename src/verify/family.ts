// Checks each derivative of a family against a first difference of the one below it.
import { entriesOf, hasManyPredictors, range } from "../../generator/index.ts";
import type { Family } from "../../specs/kernel.ts";
import { SingleItem } from "../likelihood/single-item.ts";
import { derivativeError } from "./difference.ts";
import { hasThresholds, parametersFor, responsesFor, TRIALS } from "./responses.ts";

export interface Finding {
  subject: string;
  /** The worst relative error, and where it was. */
  error: number;
  where: string;
}

/** The largest relative error that passes. */
export const TOLERANCE = 1e-5;

export const PREDICTORS = [0, -0.7, 1.3, -3, 4, -12, 12, -30, 30];

/** Keeps the worst of the errors that it is shown. One that is not a number is the worst of all. */
export function worstOf(subject: string): Finding & { note(error: number, where: () => string): void } {
  return {
    subject,
    error: 0,
    where: "",
    note(error, where) {
      if (!(error <= this.error) && this.error < Number.POSITIVE_INFINITY)
        Object.assign(this, { error: Number.isNaN(error) ? Number.POSITIVE_INFINITY : error, where: where() });
    },
  };
}

function checkForm(
  family: Family,
  categories: number,
  arity: number,
  predictors: number[],
  [inEta, inParameters]: ReturnType<typeof worstOf>[],
): void {
  const { spec } = family;
  const item = new SingleItem(family, categories, arity);
  const { form, point } = item;
  const many = hasManyPredictors(family);
  const { list, upTo, position } = entriesOf(arity);
  const slope = (c: number, i: number): number => (many ? Math.cos(1 + 2 * c + 3 * i) * 1.5 : 1);
  for (const c of range(form.predictors))
    for (const i of range(arity)) point[form.predictors + c * arity + i] = slope(c, i);

  for (const setting of range(3))
    for (const y of responsesFor(family, categories))
      for (const eta of predictors) {
        const parameters = parametersFor(spec, categories, setting);
        /** All derivatives, after a step in the predictors or in one parameter. */
        const moved = (shift: (c: number) => number, parameter = -1, by = 0): Float64Array => {
          for (const c of range(form.predictors)) point[c] = eta * (many ? Math.sin(2 + c) : 1) + shift(c);
          return item
            .setParameters(parameters.map((value, k) => (k === parameter ? value + by : value)))
            .setResponse(y, TRIALS)
            .run("derivatives");
        };
        const here = moved(() => 0).slice();
        const where = (what: string) => () => `${what}, y = ${y}, eta = ${eta}`;
        const agree = (routine: "value" | "score" | "curvature", positions: number[]): void => {
          const out = item.run(routine);
          for (const [k, at] of positions.entries())
            inEta.note(Math.abs(out[k] - here[at]) / (1e-3 + Math.abs(here[at])), where(routine));
        };
        const crossAt = (j: number): number => upTo[5] + form.predictors * upTo[4] + j * (1 + upTo[4]);
        agree("value", [0]);
        agree("curvature", range(upTo[2]).slice(1));
        agree("score", [
          0,
          ...range(form.predictors).map((c) => upTo[5] + c * upTo[4]),
          ...range(form.crosses).flatMap((j) => [crossAt(j), crossAt(j) + 1]),
        ]);

        for (const [e, entry] of list.entries()) {
          if (e > 0)
            inEta.note(
              derivativeError(here[e], (h) => moved((c) => h * slope(c, entry[0]))[position(entry.slice(1))]),
              where(`order ${entry.length}`),
            );
          if (e >= upTo[4]) continue;
          for (const c of range(form.predictors))
            inEta.note(
              derivativeError(here[upTo[5] + c * upTo[4] + e], (h) => moved((k) => (k === c ? h : 0))[e]),
              where(`order ${entry.length + 1}`),
            );
          for (const [k, value] of parameters.entries()) {
            const claimed = range(form.crosses).reduce(
              (sum, j) => sum + (here[crossAt(j)] === form.parameters + k ? here[crossAt(j) + 1 + e] : 0),
              0,
            );
            inParameters.note(
              derivativeError(claimed, (h) => moved(() => 0, k, h)[e], Math.min(1, 4 * Math.abs(value) + 0.1)),
              where(`parameter ${k + 1}, order ${entry.length}`),
            );
          }
        }
      }
}

export function verifyFamily(family: Family, predictors = PREDICTORS): Finding[] {
  const { name } = family.spec;
  const findings = [worstOf(`${name}: orders 1 to 5`), worstOf(`${name}: cross-derivatives`)];
  for (const categories of hasThresholds(family.spec) ? [2, 3, 4, 5] : [2])
    checkForm(family, categories, hasManyPredictors(family) && categories === 3 ? 2 : 1, predictors, findings);
  return findings.map(({ subject, error, where }) => ({ subject, error, where }));
}
