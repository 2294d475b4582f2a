// The simulation design of Molenaar and Jeon. They give only the ranges of the intercepts and of the items' second
// coordinates, so those are evenly spaced here, in a fixed random order.
import { range } from "../generator/index.ts";
import { randomStream } from "../src/random.ts";

export interface Design {
  people: number;
  items: number;
  /** Up to 2. */
  dimensions: number;
  gamma: number;
  seed: number;
}

export interface SimulatedSpace {
  columns: Record<string, number[]>;
  /** The true positions times γ, which the estimates absorb. */
  itemPositions: number[][];
  personPositions: number[][];
}

const DISTINCT_ITEMS = 24;
const CORRELATION = -0.14;

const spaced = (first: number, last: number): number[] =>
  range(DISTINCT_ITEMS).map((i) => first + ((last - first) * i) / (DISTINCT_ITEMS - 1));

function shuffled(values: number[], stream: number): number[] {
  const { uniform } = randomStream(stream);
  const keys = values.map(uniform);
  return range(values.length)
    .sort((a, b) => keys[a] - keys[b])
    .map((i) => values[i]);
}

export function simulateSpace({ people, items, dimensions, gamma, seed }: Design): SimulatedSpace {
  const [intercepts, first, second] = [shuffled(spaced(1.5, 5), 1), spaced(2, -2), shuffled(spaced(-2, 2), 2)];
  const scaled = (position: number[]): number[] => position.slice(0, dimensions).map((x) => gamma * x);
  const { uniform, normal } = randomStream(seed, people, items, dimensions);
  const thetas = range(people).map(() => Math.sqrt(0.8) * normal());
  const personPositions = range(people).map(() => {
    const [a, b] = [normal(), normal()];
    return scaled([Math.sqrt(0.9) * a, Math.sqrt(0.7) * (CORRELATION * a + Math.sqrt(1 - CORRELATION ** 2) * b)]);
  });
  const itemPositions = range(items).map((i) => scaled([first[i % DISTINCT_ITEMS], second[i % DISTINCT_ITEMS]]));
  const columns = itemPositions.map((w, i) => {
    const responses = personPositions.map((z, p) => {
      const eta = thetas[p] + intercepts[i % DISTINCT_ITEMS] - Math.hypot(...z.map((x, r) => x - w[r]));
      return Number(uniform() < 1 / (1 + Math.exp(-eta)));
    });
    return [`item${i + 1}`, responses];
  });
  return { columns: Object.fromEntries(columns), itemPositions, personPositions };
}

export function csvOf(columns: Record<string, number[]>): string {
  const cells = Object.values(columns);
  const rows = cells[0].map((_, p) => cells.map((column) => column[p]));
  return `${[Object.keys(columns), ...rows].join("\n")}\n`;
}
