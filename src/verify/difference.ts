/**
 * How far `claimed` is from the derivative of f at 0, relative to its size or to `floor`. Central differences are
 * extrapolated (Richardson) at several step sizes, since no one step suits both a steep tail and a flat one.
 */
export function derivativeError(claimed: number, f: (step: number) => number, unit = 1, floor = 1e-3): number {
  const central = (step: number): number => (f(step) - f(-step)) / (2 * step);
  // No difference can see a slope below the rounding of the function's own value.
  const scale = Math.abs(claimed) + floor + (1e-7 * Math.abs(f(0))) / unit;
  let best = Number.POSITIVE_INFINITY;
  for (const size of [1e-3, 1e-4, 1e-2, 1e-5, 1e-6]) {
    const error = Math.abs((4 * central(size * unit) - central(2 * size * unit)) / 3 - claimed) / scale;
    if (error < best) best = error;
    if (best < 1e-8) break;
  }
  return best;
}
