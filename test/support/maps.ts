import type { MapView } from "../../src/space/map/view.ts";
import { range, sampler } from "./simulate.ts";

/** Items in clusters, among a cloud of people. */
export function simulatedView({
  dimensions = 2,
  items = 12,
  people = 300,
  clusters = 3,
  scatter = 0.3,
  error = 0,
  name = (item: number) => `item${item + 1}`,
  colour = undefined as ((position: number[], person: number) => string | number | null) | undefined,
} = {}): MapView {
  const { normal } = sampler(7);
  const near = (centre: number[], spread: number) => centre.map((x) => x + spread * normal());
  const origin = range(dimensions).map(() => 0);
  const centres = range(clusters).map(() => near(origin, 1.2));
  return {
    dimensions,
    items: range(items).map((item) => {
      const root = origin.map(() => near(origin, error));
      const product = root.map((a) => root.map((b) => a.reduce((sum, x, r) => sum + x * b[r], 0)));
      const position = near(centres[item % clusters], scatter);
      return { name: name(item), position, intercepts: [normal()], covariance: error ? product : undefined };
    }),
    people: range(people).map((person) => {
      const position = near(origin, 0.8);
      return { label: `p${person + 1}`, theta: normal(), position, colour: colour?.(position, person) };
    }),
    colourBy: colour && "group",
  };
}

const TOPICS = ["sleep", "worry about money", "Meeting New People", "getting through an ordinary working day"];
export const longName = (item: number): string => `Q${item + 1}: trouble with ${TOPICS[item % TOPICS.length]}`;
