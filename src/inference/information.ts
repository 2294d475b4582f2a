// The observed information. Where each class has many items, their block comes from the likelihood's structure.
// Every other parameter's row is a difference of the exact gradient, over the people whom it touches.
import { Matrix } from "ml-matrix";
import { entriesOf, range } from "../../generator/index.ts";
import { MODE_TOLERANCE, type Objective } from "../estimation/objective.ts";
import { type Point, valuesAt } from "../estimation/parameterisation.ts";
import { slotLinks, symmetrised } from "../estimation/scores.ts";
import type { SlotLinks } from "../likelihood/person-scores.ts";
import { isOfItem, membersOf } from "../model/model.ts";
import { sharedIntegers } from "../threads/shared.ts";

/** In the units of a climb. Forward differences this short are good to about five digits. */
const STEP = 2e-6;
/** Responses times parameters a person, under which differences are done before other code would have warmed up. */
const WORTH_THE_STRUCTURE = 1.5e6;

/** The items, by position, and the groups whose slots a working parameter moves. */
interface Reach {
  items: Set<number>;
  groups: Set<number>;
}

function reachOf({ model, likelihood }: Objective, { size, starts, parameters }: SlotLinks): Reach[] {
  const { versions, groups } = likelihood.posterior.layout;
  const reach = range(size).map((): Reach => ({ items: new Set(), groups: new Set() }));
  const behind = (slot: number): Int32Array => parameters.subarray(starts[slot], starts[slot + 1]);
  for (const { at, slots } of versions)
    for (const { slot } of slots) for (const free of behind(slot)) reach[free].items.add(at);
  for (const [g, { mean, logDeterminant }] of groups.entries())
    for (let slot = mean; slot <= logDeterminant; slot++) for (const free of behind(slot)) reach[free].groups.add(g);
  // A derivative that happens to be zero here would hide a group, so the model also says which each parameter is in.
  for (const parameter of model.parameters)
    if (parameter.free >= 0 && !isOfItem(parameter)) reach[parameter.free].groups.add(parameter.group);
  return reach;
}

function peopleOf({ likelihood }: Objective, { items, groups }: Reach): Int32Array {
  const { layout, sample } = likelihood.posterior;
  const { bounds, responses, itemOf } = sample;
  const classes = layout.structure.classes.length;
  const marked = new Uint8Array(layout.size);
  for (const at of items) marked[at] = 1;
  const people = sharedIntegers(sample.count);
  let count = 0;
  for (let p = 0; p < sample.count; p++) {
    let touched = groups.has(sample.group[p]);
    for (let k = bounds[p * classes]; k < bounds[(p + 1) * classes] && !touched && items.size > 0; k++)
      touched = marked[itemOf[responses[k]]] === 1;
    if (touched) people[count++] = p;
  }
  return people.subarray(0, count);
}

/** The share of the people who answered each item, by its position, from an even sample of them. */
function sharesAnswering({ likelihood }: Objective): Float64Array {
  const { layout, sample } = likelihood.posterior;
  const classes = layout.structure.classes.length;
  const shares = new Float64Array(layout.size);
  const looked = Math.min(sample.count, 200);
  for (const i of range(looked)) {
    const p = Math.floor((i * sample.count) / looked);
    for (let k = sample.bounds[p * classes]; k < sample.bounds[(p + 1) * classes]; k++)
      shares[sample.itemOf[sample.responses[k]]] += 1 / looked;
  }
  return shares;
}

/** The parameters whose block is cheaper by the structure, which costs about a pass for each sum that a class has. */
function structured(objective: Objective, reach: Reach[], shares: Float64Array): number[] {
  const { approximation, model, likelihood } = objective;
  const { layout, sample } = likelihood.posterior;
  // A prior on a threshold would curve in all the gaps above it at once.
  const tangled = objective.priors.some(({ free }) => objective.parameterisation.transforms[free] === "gap");
  if (!approximation || approximation.nodes || tangled) return [];
  const members = membersOf(model);
  const ofItems = range(reach.length).filter(
    (free) => reach[free].groups.size === 0 && members[free].every(({ kind }) => kind !== "effect"),
  );
  const passes = ofItems.reduce(
    (sum, free) =>
      sum +
      Math.min(
        1,
        [...reach[free].items].reduce((total, at) => total + shares[at], 0),
      ),
    0,
  );
  const sums = layout.structure.classes.reduce(
    (sum, { factors }) =>
      sum + entriesOf(factors.length).upTo[approximation.method === "lap2" ? 4 : 2] - 1 - factors.length,
    0,
  );
  return passes > sums + 15 && passes * sample.responses.length > WORTH_THE_STRUCTURE ? ofItems : [];
}

/** Fills the rows and columns of `members` among themselves. False if the likelihood fails. */
async function fillItemBlock(
  information: Matrix,
  objective: Objective,
  point: Point,
  units: Float64Array,
  links: SlotLinks,
  members: number[],
): Promise<boolean> {
  const slots = valuesAt(point.tape, point.slots);
  const wanted = new Set(members);
  const linksOf = (slot: number) =>
    range(links.starts[slot + 1] - links.starts[slot])
      .map((k) => ({ free: links.parameters[links.starts[slot] + k], slope: links.slopes[links.starts[slot] + k] }))
      .filter(({ free }) => wanted.has(free));
  const rows = range(slots.length)
    .map((slot) => ({ slot, linked: linksOf(slot) }))
    .filter(({ linked }) => linked.length > 0);
  const steps = new Float64Array(slots.length);
  // A step too short to change its slot belongs to a parameter on a bound, where any small one will do.
  for (const { slot, linked } of rows)
    steps[slot] = Math.max(
      STEP * Math.min(...linked.map(({ free, slope }) => Math.abs(slope) * units[free])),
      1e-13 * Math.abs(slots[slot]),
    );
  const n = rows.length;
  const second = objective.approximation?.method === "lap2";
  const sums = await objective.sum(
    { kind: "item hessian", slots, steps, second, tolerance: MODE_TOLERANCE.fine },
    1 + slots.length + n * n,
  );
  if (!sums.every(Number.isFinite)) return false;
  const hessian = symmetrised(sums.subarray(1 + slots.length), n);
  for (let a = 0; a < n; a++)
    for (let b = 0; b < n; b++) {
      const entry = hessian.get(a, b);
      for (const left of rows[a].linked)
        for (const right of rows[b].linked)
          information.set(
            left.free,
            right.free,
            information.get(left.free, right.free) - left.slope * right.slope * entry,
          );
    }
  // The transforms and the priors have curvature of their own, each in its own parameter alone.
  const curved = members.filter(
    (free) =>
      objective.parameterisation.transforms[free] !== "none" || objective.priors.some((prior) => prior.free === free),
  );
  const moved = point.working.slice();
  for (const free of curved) moved[free] += STEP * units[free];
  const [here, there] = [point, objective.parameterisation.at(moved)].map(
    (at) => at && objective.finish(at, 0, sums.subarray(1))?.gradient,
  );
  if (!here || !there) return false;
  for (const free of curved)
    information.set(
      free,
      free,
      information.get(free, free) + (here[free] - there[free]) / (moved[free] - point.working[free]),
    );
  return true;
}

/** Undefined if the likelihood fails on the way. `byStructure` overrides the choice by cost, where there is one. */
export async function observedInformation(
  objective: Objective,
  point: Point,
  units: Float64Array,
  byStructure?: number[],
): Promise<Matrix | undefined> {
  const size = point.working.length;
  const links = slotLinks(point);
  const reach = reachOf(objective, links);
  const shares = sharesAnswering(objective);
  const information = new Matrix(size, size);
  const report = (done: number): void => objective.crew.report({ stage: "standard errors", done, total: size });
  report(0);
  const block = byStructure ?? structured(objective, reach, shares);
  const filled = new Set(
    block.length > 0 && (await fillItemBlock(information, objective, point, units, links, block)) ? block : [],
  );
  const differenced = range(size).filter((free) => !filled.has(free));

  const groupCount = objective.model.groupCount;
  const keys = reach.map(({ items, groups }) =>
    groups.size === groupCount || [...items].some((at) => shares[at] > 0.7) ? "" : `${[...items]} ${[...groups]}`,
  );
  let done = filled.size;
  for (const key of new Set(differenced.map((free) => keys[free]))) {
    const members = differenced.filter((free) => keys[free] === key);
    const pass = { tolerance: MODE_TOLERANCE.fine, people: key ? peopleOf(objective, reach[members[0]]) : undefined };
    const base = await objective.at(point.working, pass);
    for (const free of members) {
      report(done++);
      const moved = (step: number) =>
        objective.at(point.working.with(free, point.working[free] + step), { ...pass, trial: true });
      const there = (await moved(STEP * units[free])) ?? (await moved(-STEP * units[free]));
      if (!base || !there) return undefined;
      const step = there.point.working[free] - point.working[free];
      for (let other = 0; other < size; other++) {
        const entry = (base.gradient[other] - there.gradient[other]) / step;
        information.set(free, other, entry);
        if (filled.has(other)) information.set(other, free, entry);
      }
    }
  }
  return information.add(information.transpose()).mul(0.5);
}
