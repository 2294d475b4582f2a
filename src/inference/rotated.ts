// The rotated solution of an exploratory model, recorded on the tape so that it gets standard errors.
import { inverse } from "ml-matrix";
import { range } from "../../generator/index.ts";
import { matrixOf } from "../estimation/matrices.ts";
import type { Point } from "../estimation/parameterisation.ts";
import type { Model } from "../model/model.ts";
import { groupValues, placeOf, type Quantity } from "./derived.ts";
import { bestTurn, type RotationMethod, turnSlopes } from "./rotation.ts";

export function rotatedQuantities(
  model: Model,
  point: Point,
  method: RotationMethod,
): {
  settled: boolean;
  matrix: number[][];
  quantities: Record<"loadings" | "standardised" | "correlations", Quantity[]>;
} {
  const { tape } = point;
  const { latents, items } = model;
  const q = latents.length;
  const { parameters, inverseSpread } = groupValues(model, point, 0);
  const rows = items.flatMap((item, j) =>
    range(item.predictors).map((c) => {
      const own = parameters[j].filter(({ kind, predictor }) => kind === "loading" && predictor === c);
      const loadings = own.map((loading) => placeOf(point, loading));
      // An item in units of its own must not weigh more for being measured in smaller ones.
      const weight = item.code.spec.response === "real" ? inverseSpread[j] : undefined;
      return {
        own,
        loadings,
        weighted: weight === undefined ? loadings : loadings.map((at) => tape.multiply(at, weight)),
        spread: inverseSpread[j],
      };
    }),
  );
  const inputs = rows.flatMap(({ weighted }) => weighted);
  const unrotated = matrixOf(rows.length, q, (i, k) => tape.values[rows[i].weighted[k]]);
  const { turn, settled } = bestTurn(method, unrotated);
  const slopes = turnSlopes(method, unrotated, turn);
  /** A value with known derivatives in others. */
  const linear = (value: number, args: number[], slope: (n: number) => number): number =>
    args.reduce((sum, arg, n) => tape.record(value, sum, 1, arg, slope(n)), tape.constant(value));
  const forward = range(q * q).map((at) =>
    linear(turn.get(Math.floor(at / q), at % q), inputs, (n) => slopes.get(at, n)),
  );
  const back = inverse(turn);
  const backward = range(q).map((k) =>
    range(q).map((f) => linear(back.get(k, f), forward, (n) => -back.get(k, Math.floor(n / q)) * back.get(n % q, f))),
  );

  const loadings = range(q).flatMap((k) =>
    rows.map(({ own, loadings: old, spread }) => ({
      name: own[k].name,
      at: tape.dot(
        0,
        q,
        (f) => old[f],
        (f) => backward[k][f],
      ),
      spread,
    })),
  );
  const pairs =
    method === "varimax"
      ? []
      : range(q).flatMap((g) =>
          range(q)
            .slice(g + 1)
            .map((f) => [g, f]),
        );
  return {
    settled,
    matrix: turn.to2DArray(),
    quantities: {
      loadings: loadings.map(({ name, at }) => ({ name, at, group: 0, bounds: "real" })),
      standardised: loadings.flatMap(({ name, at, spread }) =>
        spread === undefined ? [] : [{ name, at: tape.multiply(at, spread), group: 0, bounds: "real" }],
      ),
      correlations: pairs.map(([g, f]) => ({
        name: `${latents[g]}~~${latents[f]}`,
        group: 0,
        bounds: "correlation",
        at: tape.dot(
          0,
          q,
          (n) => forward[n * q + g],
          (n) => forward[n * q + f],
        ),
      })),
    },
  };
}
