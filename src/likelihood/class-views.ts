// Each class's loops and its places in `work`, for code that runs the loops itself.
import { entriesOf, regionOf, regionStarts } from "../../generator/index.ts";
import type { ItemLoops, Pass } from "../../specs/kernel.ts";
import type { Likelihood } from "./likelihood.ts";

export interface ClassView {
  factors: number[];
  at: number;
  /** Entry e has its sum at `sums + e` in `work`, and its adjoint at `adjoints + e`. */
  sums: number;
  adjoints: number;
  /** Entries 1 up to `count` have adjoints. Those from `1 + arity` on are of order 2 or more. */
  count: number;
  list: number[][];
  /** By entry, then by factor: the entry with that index added. */
  raised: Int32Array;
  /** A parameter's features are D for each entry, and then E for each factor. */
  width: number;
  expand: Pass;
  deepen: Pass;
  score: Pass;
  /** Where the class's features start in a vector over all classes. */
  first: number;
  /** For the selected person: the responses, and the run of parameters that they touch. */
  from: number;
  to: number;
  begin: number;
  end: number;
}

export function viewsOf({ posterior }: Likelihood, second: boolean): ClassView[] {
  const { structure } = posterior.layout;
  const starts = regionStarts(structure);
  let first = 0;
  return structure.classes.map(({ factors }, c) => {
    const { list, upTo, position } = entriesOf(factors.length);
    const { sums, adjoints } = regionOf(factors.length);
    const loops: ItemLoops = posterior.kernel.loops[c];
    const count = upTo[second ? 4 : 2];
    const width = count - 1 + factors.length;
    first += width;
    return {
      factors,
      at: starts[c],
      sums: starts[c] + sums,
      adjoints: starts[c] + adjoints,
      count,
      list,
      raised: Int32Array.from(list.slice(0, count).flatMap((entry) => factors.map((_, i) => position([...entry, i])))),
      width,
      expand: loops.expand,
      deepen: second ? loops.deepen2 : loops.deepen1,
      score: second ? loops.score2 : loops.score1,
      first: first - width,
      from: 0,
      to: 0,
      begin: 0,
      end: 0,
    };
  });
}
