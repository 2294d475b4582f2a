// Each person's score, which is the gradient of that person's log-likelihood, and sums of their outer products.
import { Matrix } from "ml-matrix";
import { range } from "../../generator/index.ts";
import { CELL } from "../../specs/kernel.ts";
import { type Evaluation, MODE_TOLERANCE, type Objective } from "./objective.ts";
import { type Point, valuesAt } from "./parameterisation.ts";

/** The parameters that a person's responses touch are the first `count` of `touched`, and `score` is by parameter. */
export type ScoreVisitor = (person: number, touched: Int32Array, count: number, score: Float64Array) => void;

/** An evaluation at `point` that also hands each person's score to `visit`. */
export async function eachScore(
  objective: Objective,
  point: Point,
  visit: ScoreVisitor,
): Promise<Evaluation | undefined> {
  const { posterior } = objective.likelihood;
  const { layout, sample } = posterior;
  const { gradient, bounds, responses, cells } = posterior.tables;
  const jacobian = point.tape.jacobian();
  // A block is a set of slots that a person has all or none of, with their derivatives in the working parameters.
  const blockOf = (slots: number[]) => {
    const links = slots.flatMap((slot) =>
      [...jacobian[point.slots[slot]]].map(([free, slope]) => ({ slot, free, slope })),
    );
    return {
      slots: Int32Array.from(slots),
      from: Int32Array.from(links, ({ slot }) => slot),
      to: Int32Array.from(links, ({ free }) => free),
      slopes: Float64Array.from(links, ({ slope }) => slope),
    };
  };
  const itemBlocks: ReturnType<typeof blockOf>[] = [];
  for (const { at, slots } of layout.versions) itemBlocks[at] = blockOf(slots.map(({ slot }) => slot));
  const groupBlocks = layout.groups.map(({ mean, logDeterminant }) =>
    blockOf(range(logDeterminant + 1 - mean).map((i) => mean + i)),
  );
  const size = point.working.length;
  const score = new Float64Array(size);
  const touched = new Int32Array(size);
  const lastPerson = new Int32Array(size).fill(-1);
  const total = new Float64Array(gradient.length);
  const classes = layout.structure.classes.length;
  let count = 0;

  function take({ slots, from, to, slopes }: ReturnType<typeof blockOf>, person: number): void {
    for (let i = 0; i < to.length; i++) {
      const free = to[i];
      if (lastPerson[free] !== person) {
        lastPerson[free] = person;
        touched[count++] = free;
        score[free] = 0;
      }
      score[free] += slopes[i] * gradient[from[i]];
    }
    for (let i = 0; i < slots.length; i++) {
      total[slots[i]] += sample.weight[person] * gradient[slots[i]];
      gradient[slots[i]] = 0;
    }
  }
  function each(person: number): void {
    count = 0;
    for (let k = bounds[person * classes]; k < bounds[(person + 1) * classes]; k++)
      take(itemBlocks[cells[responses[k] + CELL.item] | 0], person);
    take(groupBlocks[sample.group[person]], person);
    visit(person, touched, count, score);
  }
  objective.evaluations += 1;
  const logLik = objective.likelihood.evaluate(valuesAt(point.tape, point.slots), {
    tolerance: MODE_TOLERANCE.rough,
    each,
  });
  return objective.finish(point, logLik, total);
}

/** Sums weighted outer products of sparse vectors. */
export class OuterProducts {
  readonly #size: number;
  readonly #sums: Float64Array;
  readonly #packed: Float64Array;

  constructor(size: number) {
    this.#size = size;
    this.#sums = new Float64Array(size * size);
    this.#packed = new Float64Array(size);
  }

  add(weight: number, touched: Int32Array, count: number, score: Float64Array): void {
    const sums = this.#sums;
    const packed = this.#packed;
    for (let a = 0; a < count; a++) {
      packed[a] = score[touched[a]];
      const row = touched[a] * this.#size;
      const scaled = weight * packed[a];
      for (let b = 0; b <= a; b++) sums[row + touched[b]] += scaled * packed[b];
    }
  }

  total(): Matrix {
    const n = this.#size;
    const sums = this.#sums;
    const matrix = new Matrix(n, n);
    for (let i = 0; i < n; i++)
      for (let j = 0; j < n; j++) matrix.set(i, j, i === j ? sums[i * n + i] : sums[i * n + j] + sums[j * n + i]);
    return matrix;
  }
}

/** The outer-product estimate of the information (Berndt et al., 1974). `weights` are by person. */
export async function outerProduct(
  objective: Objective,
  point: Point,
  weights: Float64Array,
): Promise<{ at: Evaluation; matrix: Matrix } | undefined> {
  const products = new OuterProducts(point.working.length);
  const at = await eachScore(objective, point, (person, touched, count, score) =>
    products.add(weights[person], touched, count, score),
  );
  return at && { at, matrix: products.total() };
}
