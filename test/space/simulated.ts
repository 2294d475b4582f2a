import { simulateSpace } from "../../bench/space-design.ts";

export const binary = (people = 300, dimensions = 2, seed = 1) =>
  simulateSpace({ people, items: 24, dimensions, gamma: 1.7, seed });

/** Eight items of 2 or 4 categories, in which every seventh response is missing and the third row is empty. */
export function ordinal(people = 200) {
  const columns = Object.values(binary(people).columns);
  const item = (i) =>
    columns[0].map((_, p) => {
      if (p === 2 || (p + 3 * i) % 7 === 0) return null;
      return i < 2 ? columns[3 * i][p] : 1 + columns[3 * i][p] + columns[3 * i + 1][p] + columns[3 * i + 2][p];
    });
  return Object.fromEntries([..."abcdefgh"].map((name, i) => [name, item(i)]));
}

/** One person's share of the objective, straight from the definition. */
export function personObjective({ items, lambda }, columns, p, { theta, position }) {
  let total = (-lambda * Math.hypot(theta, ...position) ** 2) / 2;
  for (const item of items) {
    const y = columns[item.name][p];
    const distance = Math.hypot(...position.map((x, r) => x - item.position[r]));
    for (const [c, intercept] of y === null ? [] : item.intercepts.entries())
      total -= Math.log1p(Math.exp((y >= item.categories[c + 1] ? -1 : 1) * (theta + intercept - distance)));
  }
  return total;
}

export const objectiveOf = (map, columns) =>
  map.people.reduce((sum, person, p) => sum + personObjective(map, columns, p, person), 0) -
  map.items.reduce((sum, item) => sum + (map.lambda * Math.hypot(...item.intercepts, ...item.position) ** 2) / 2, 0);

export const farthest = (a, b) =>
  Math.max(...a.map(({ position }, i) => Math.hypot(...position.map((x, r) => x - b[i].position[r]))));
