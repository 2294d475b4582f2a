// The observed information, by differences of the exact gradient.
import { Matrix } from "ml-matrix";
import { range } from "../../generator/index.ts";
import { CELL } from "../../specs/kernel.ts";
import { MODE_TOLERANCE, type Objective } from "../estimation/objective.ts";
import type { Point } from "../estimation/parameterisation.ts";
import { isOfItem } from "../model/model.ts";

/** In the units of a climb. Forward differences this short are good to about five digits. */
const STEP = 2e-6;

/** For each working parameter, a key that is equal for those that touch the same people, and a way to list them. */
function reachOf(objective: Objective, point: Point): { keys: string[]; people(free: number): Int32Array | undefined } {
  const { layout, sample } = objective.likelihood.posterior;
  const jacobian = point.tape.jacobian();
  const reach = range(point.working.length).map(() => ({ items: new Set<number>(), groups: new Set<number>() }));
  for (const { at, slots } of layout.versions)
    for (const { slot } of slots) for (const free of jacobian[point.slots[slot]].keys()) reach[free].items.add(at);
  // A derivative that happens to be zero here would hide a group, so the model says which each parameter is in.
  for (const parameter of objective.model.parameters)
    if (parameter.free >= 0 && !isOfItem(parameter)) reach[parameter.free].groups.add(parameter.group);
  for (const [g, { mean, logDeterminant }] of layout.groups.entries())
    for (let slot = mean; slot <= logDeterminant; slot++)
      for (const free of jacobian[point.slots[slot]].keys()) reach[free].groups.add(g);

  const classes = layout.structure.classes.length;
  const answered = new Int32Array(layout.size);
  for (const cell of sample.responses) answered[sample.cells[cell + CELL.item]] += 1;
  const everyone = reach.map(
    ({ items, groups }) =>
      groups.size === layout.groups.length || [...items].some((at) => answered[at] > 0.7 * sample.count),
  );
  return {
    keys: reach.map(({ items, groups }, free) => (everyone[free] ? "" : `${[...items]} ${[...groups]}`)),
    people(free) {
      if (everyone[free]) return undefined;
      const marked = new Uint8Array(layout.size);
      for (const at of reach[free].items) marked[at] = 1;
      const people: number[] = [];
      for (let p = 0; p < sample.count; p++) {
        let touched = reach[free].groups.has(sample.group[p]);
        for (let k = sample.bounds[p * classes]; k < sample.bounds[(p + 1) * classes] && !touched; k++)
          touched = marked[sample.cells[sample.responses[k] + CELL.item] | 0] === 1;
        if (touched) people.push(p);
      }
      return Int32Array.from(people);
    },
  };
}

/** Each parameter's column costs one pass over the people whom it touches. Undefined if a pass fails. */
export async function observedInformation(
  objective: Objective,
  point: Point,
  units: Float64Array,
): Promise<Matrix | undefined> {
  const size = point.working.length;
  const tolerance = MODE_TOLERANCE.fine;
  const { keys, people } = reachOf(objective, point);
  const information = new Matrix(size, size);
  for (const key of new Set(keys)) {
    const members = range(size).filter((free) => keys[free] === key);
    const pass = { tolerance, people: people(members[0]) };
    const base = await objective.at(point.working, pass);
    for (const free of members) {
      const moved = async (step: number) => {
        const there = await objective.at(point.working.with(free, point.working[free] + step), {
          ...pass,
          trial: true,
        });
        return there && { gradient: there.gradient, step: there.point.working[free] - point.working[free] };
      };
      const there = (await moved(STEP * units[free])) ?? (await moved(-STEP * units[free]));
      if (!base || !there) return undefined;
      for (let other = 0; other < size; other++)
        information.set(free, other, (base.gradient[other] - there.gradient[other]) / there.step);
    }
  }
  return information.add(information.transpose()).mul(0.5);
}
