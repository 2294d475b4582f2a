// Quantities that follow from the parameters, recorded on the same tape so that each gets its standard error.
import { range } from "../../generator/index.ts";
import type { Point } from "../estimation/parameterisation.ts";
import { causalOrder, isOfItem, isZero, type Model, type Parameter } from "../model/model.ts";

export type Bounds = "real" | "positive" | "unit" | "correlation";

export interface Quantity {
  name: string;
  group: number;
  /** Its place on the tape. */
  at: number;
  bounds: Bounds;
}

export interface GroupValues {
  /** The covariance of the latent variables, given the covariates. */
  covariance: number[][];
  /** By item. */
  parameters: Parameter[][];
  /** The inverse standard deviation of each item's latent response, where its family has one. */
  inverseSpread: (number | undefined)[];
}

export const placeOf = ({ tape, natural }: Point, { free, value }: Parameter): number =>
  free < 0 ? tape.constant(value) : natural[free];

export function groupValues(model: Model, point: Point, group: number): GroupValues {
  const { tape } = point;
  const q = model.latents.length;
  const [paths, residual, total] = range(3).map(() => range(q).map(() => Array<number>(q).fill(tape.zero)));
  const parameters = model.items.map((): Parameter[] => []);
  for (const parameter of model.parameters) {
    const { kind, of, on } = parameter;
    if (parameter.group !== group) continue;
    if (isOfItem(parameter)) parameters[of].push(parameter);
    else if (kind === "path") paths[of][on] = placeOf(point, parameter);
    else if (kind === "variance" || kind === "covariance")
      residual[of][on] = residual[on][of] = placeOf(point, parameter);
  }
  for (const i of causalOrder(model))
    total[i] = range(q).map((j) =>
      tape.add(
        tape.constant(Number(i === j)),
        tape.dot(
          0,
          q,
          (k) => paths[i][k],
          (k) => total[k][j],
        ),
      ),
    );
  const half = range(q).map((i) =>
    range(q).map((j) =>
      tape.dot(
        0,
        q,
        (k) => total[i][k],
        (k) => residual[k][j],
      ),
    ),
  );
  const covariance = range(q).map((i) =>
    range(q).map((j) =>
      tape.dot(
        0,
        q,
        (k) => half[i][k],
        (k) => total[j][k],
      ),
    ),
  );
  const inverseSpread = model.items.map(({ code: { spec }, own }, j) => {
    if (!spec.residualVariance) return undefined;
    const others = parameters[j].filter(({ kind }) => kind === "own");
    let variance = tape.apply(
      (values) => spec.residualVariance?.(Object.fromEntries(others.map(({ on }, k) => [own[on], values[k]]))) ?? 0,
      others.map((parameter) => placeOf(point, parameter)),
    );
    const loadings = parameters[j].filter(({ kind }) => kind === "loading");
    for (const a of loadings)
      for (const b of loadings)
        variance = tape.add(
          variance,
          tape.multiply(tape.multiply(placeOf(point, a), placeOf(point, b)), covariance[a.on][b.on]),
        );
    return Number.isFinite(tape.values[variance]) ? tape.power(variance, -0.5) : undefined;
  });
  return { covariance, parameters, inverseSpread };
}

export function derivedQuantities(
  model: Model,
  point: Point,
): Record<"correlations" | "standardised" | "irt", Quantity[]> {
  const { tape } = point;
  const { latents, items } = model;
  const found = { correlations: [] as Quantity[], standardised: [] as Quantity[], irt: [] as Quantity[] };
  for (const group of range(model.groupCount)) {
    const { covariance, parameters, inverseSpread } = groupValues(model, point, group);
    const varying = range(latents.length).filter((f) => covariance[f][f] !== tape.zero);
    const spread = (f: number, power: number): number => tape.power(covariance[f][f], power / 2);
    for (const g of varying)
      for (const f of varying.filter((other) => other > g && covariance[other][g] !== tape.zero))
        found.correlations.push({
          name: `${latents[g]}~~${latents[f]}`,
          group,
          bounds: "correlation",
          at: tape.multiply(covariance[f][g], tape.multiply(spread(f, -1), spread(g, -1))),
        });

    const slopes = model.parameters.filter(
      (slope) =>
        (slope.kind === "loading" || slope.kind === "path") && slope.group === group && !isZero(slope) && !slope.absent,
    );
    for (const slope of slopes) {
      const { name, kind, of, on } = slope;
      const divisor = kind === "loading" ? inverseSpread[of] : varying.includes(of) ? spread(of, -1) : undefined;
      if (divisor === undefined || !varying.includes(on)) continue;
      const alone = slopes.filter((other) => other.kind === kind && other.of === of).length === 1;
      found.standardised.push({
        name,
        group,
        bounds: alone ? "correlation" : "real",
        at: tape.multiply(tape.multiply(placeOf(point, slope), spread(on, 1)), divisor),
      });
    }

    for (const [j, { name, code, intercepts }] of items.entries()) {
      const { crossings } = code.spec;
      const loadings = parameters[j]
        .filter((parameter) => parameter.kind === "loading" && !isZero(parameter))
        .map((loading) => placeOf(point, loading));
      if (!crossings || loadings.length === 0 || parameters[j].some(({ absent }) => absent)) continue;
      // With several loadings, these are Reckase's (1985) multidimensional discrimination and difficulty.
      const slope =
        loadings.length === 1
          ? loadings[0]
          : tape.power(
              tape.dot(
                0,
                loadings.length,
                (k) => loadings[k],
                (k) => loadings[k],
              ),
              0.5,
            );
      found.irt.push({
        name: `${name}|discrimination`,
        group,
        bounds: loadings.length === 1 ? "real" : "positive",
        at: slope,
      });
      const thresholds = parameters[j]
        .filter(({ kind }) => kind === "intercept")
        .map((parameter) => placeOf(point, parameter));
      for (const c of range(intercepts)) {
        const at = tape.multiply(
          tape.apply((values) => crossings(values)[c], thresholds),
          tape.power(slope, -1),
        );
        found.irt.push({ name: `${name}|difficulty${intercepts > 1 ? c + 1 : ""}`, group, bounds: "real", at });
      }
    }
  }
  return found;
}
