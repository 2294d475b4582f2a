// Where a factor's sign is arbitrary, its loadings sum to a positive number.
import { estimateOf, isSecondOrder, isZero, type Model, membersOf, type Parameter } from "../model/model.ts";

/** The latent variables whose sign a parameter carries. */
function signedBy({ kind, of, on }: Parameter): number[] {
  if (kind === "loading") return [on];
  if (kind === "mean" || kind === "regression") return [of];
  return kind === "path" || kind === "covariance" ? [of, on] : [];
}

/** Returns the same fit with factors reflected where that is allowed and needed, or undefined if none is. */
export function reflected(model: Model, estimates: Float64Array): Float64Array | undefined {
  const members = membersOf(model);
  const result = estimates.slice();
  const measured = (f: number): boolean => model.parameters.some(({ kind, on }) => kind === "loading" && on === f);
  // A factor can be reflected in one group alone only if no loading is shared, so the units are pairs of both.
  const key = (f: number, group: number): number => f * model.groupCount + group;
  const indicates = ({ kind, on }: Parameter): boolean => kind === "loading" || (kind === "path" && !measured(on));
  const latents = [...model.latents.keys()].sort((a, b) => Number(measured(b)) - Number(measured(a)));
  const loadings = model.parameters.filter(indicates);
  const done = new Set<number>();
  let changed = false;
  for (const f of latents)
    for (let group = 0; group < model.groupCount; group++) {
      if (done.has(key(f, group))) continue;
      const together = new Set([key(f, group)]);
      const own = (): Parameter[] => loadings.filter((loading) => together.has(key(loading.on, loading.group)));
      for (let size = 0; size < together.size; ) {
        size = together.size;
        for (const { free } of own())
          for (const tied of members[free] ?? []) if (indicates(tied)) together.add(key(tied.on, tied.group));
      }
      for (const unit of together) done.add(unit);
      if (own().reduce((sum, loading) => sum + (estimateOf(loading, result) || 0), 0) >= 0) continue;
      const flips = (parameter: Parameter): boolean =>
        signedBy(parameter).filter((g) => together.has(key(g, parameter.group))).length === 1;
      const arbitrary = model.parameters
        .filter(flips)
        .every(
          (parameter) =>
            parameter.absent ||
            isZero(parameter) ||
            (parameter.free >= 0 &&
              members[parameter.free].every(
                (tied) =>
                  flips(tied) && (!tied.prior || (tied.prior.distribution === "normal" && tied.prior.args[0] === 0)),
              )),
        );
      if (!arbitrary) continue;
      for (const [free, [first]] of members.entries()) if (flips(first)) result[free] *= -1;
      changed = true;
    }
  return changed ? result : undefined;
}

/** The share of its starting value under which a marked factor's variance counts as having collapsed. */
const COLLAPSED = 0.02;

/**
 * A weak marker can start its factor with the wrong sign, and the only way to the right one is through a variance of
 * zero. Returns the start with each factor turned round that went that way, or undefined if none did.
 */
export function acrossMarkers(model: Model, start: Float64Array, estimates: Float64Array): Float64Array | undefined {
  const loads = (f: number, test: (loading: Parameter) => boolean): boolean =>
    model.parameters.some(
      (parameter) =>
        parameter.on === f && (parameter.kind === "loading" || isSecondOrder(parameter)) && test(parameter),
    );
  const turned = model.parameters
    .filter(({ kind, group, free }) => kind === "variance" && group === 0 && estimates[free] < COLLAPSED * start[free])
    .map(({ of }) => of)
    .filter((f) => loads(f, ({ free, value }) => free < 0 && value !== 0) && loads(f, ({ free }) => free >= 0));
  if (turned.length === 0) return undefined;
  const members = membersOf(model);
  return start.map((value, free) =>
    signedBy(members[free][0]).filter((f) => turned.includes(f)).length === 1 && members[free][0].kind !== "mean"
      ? -value
      : value,
  );
}
