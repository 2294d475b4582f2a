// What of a map does not depend on the point of view. The page carries it as JSON.
import { pnorm } from "../../../specs/special.ts";
import { plural } from "../../errors.ts";
import { type Colouring, colourPeople, isPresent } from "./colours.ts";
import { checkView, type MapItem, type MapPerson, type MapView } from "./view.ts";

export interface Scene {
  dimensions: number;
  title: string;
  notes: string[];
  warnings: string[];
  items: MapItem[];
  /** By columns, in an order of which any first part is an even sample. `positions` has one person after another. */
  people: { labels: string[]; thetas: number[]; positions: number[]; shades: number[]; values: (string | null)[] };
  /** Counts also the people who were thinned out. */
  everyone: number;
  colourBy: string;
  colouring: Colouring;
  confidence: number;
  /** In standard errors: half of a confidence interval, and the radius of a confidence ellipse. */
  reach: { interval: number; ellipse: number };
  /** The box that holds the map, and the radius of the ball about its centre that holds every point. */
  low: number[];
  high: number[];
  radius: number;
  /** In one dimension, how far down the picture each point is drawn, from 0 to 1. */
  lanes?: { items: number[]; people: number[] };
}

const GOLDEN = (Math.sqrt(5) - 1) / 2;
const brief = (value: number): number => Number(value.toPrecision(5));

function normalQuantile(probability: number): number {
  let quantile = 0;
  for (let step = 8; step > 1e-9; step /= 2) quantile += pnorm(quantile) < probability ? step : -step;
  return quantile;
}

/**
 * The rows of `size` people, one from each equal stretch of the file, with neighbours spread apart. So a file that is
 * sorted by group, or has groups by turns, neither hides nor loses a group.
 */
function evenSample(people: MapPerson[], everyone: number, size: number): number[] {
  let row = -1;
  let passed = 0;
  const rows = Array.from({ length: size }, (_, k) => {
    const rank = ((k + (((k + 1) * Math.SQRT2) % 1)) * everyone) / size;
    while (passed <= rank) passed += people[++row].frequency ?? 1;
    return row;
  });
  return [...rows.keys()].sort((a, b) => ((a * GOLDEN) % 1) - ((b * GOLDEN) % 1)).map((k) => rows[k]);
}

function extent({ dimensions, items, people }: MapView, reach: number): Pick<Scene, "low" | "high" | "radius"> {
  const points = [...items, ...people].map(({ position }) => position);
  const low: number[] = [];
  const high: number[] = [];
  for (let r = 0; r < dimensions; r++) {
    low[r] = points.reduce((least, point) => Math.min(least, point[r]), Infinity);
    high[r] = points.reduce((most, point) => Math.max(most, point[r]), -Infinity);
  }
  const span = Math.max(...high.map((top, r) => top - low[r]));
  for (let r = 0; r < dimensions; r++) {
    // A map that has shrunk to a point is shown as one, not as its rounding errors.
    const spare = Math.max(0, (span < 0.01 ? 1 : span / 5) - (high[r] - low[r])) / 2;
    low[r] -= spare;
    high[r] += spare;
    for (const { position, covariance } of items) {
      // One vast ellipse may run off the picture, rather than shrink all the rest.
      const half = Math.min(reach * Math.sqrt(covariance?.[r][r] ?? 0), span / 3);
      low[r] = Math.min(low[r], position[r] - half);
      high[r] = Math.max(high[r], position[r] + half);
    }
  }
  const fromCentre = (point: number[]): number => Math.hypot(...point.map((x, r) => x - (low[r] + high[r]) / 2));
  return { low, high, radius: points.reduce((most, point) => Math.max(most, fromCentre(point)), 0) };
}

/** The people pile up as a histogram, and under it each item has a row, in the order of their positions. */
function lanesOf({ items, people: { positions, shades }, low, high }: Scene): Scene["lanes"] {
  const floor = positions.length === 0 ? 0 : items.length > 40 ? 0.2 : 0.35;
  const rows: number[] = [];
  [...items.keys()]
    .sort((a, b) => items[a].position[0] - items[b].position[0])
    .forEach((item, rank) => {
      rows[item] = floor + ((0.98 - floor) * (rank + 1)) / (items.length + 0.5);
    });
  const piles: number[] = [];
  const heights: number[] = [];
  for (const person of [...positions.keys()].sort((a, b) => shades[a] - shades[b])) {
    const bin = Math.floor(((positions[person] - low[0]) / (high[0] - low[0])) * 60);
    piles[bin] = (piles[bin] ?? 0) + 1;
    heights[person] = piles[bin];
  }
  const tallest = piles.reduce((most, pile) => Math.max(most, pile), 20);
  return { items: rows, people: heights.map((height) => brief(floor - ((floor - 0.03) * height) / tallest)) };
}

/** With few items, hundreds may give the same responses, and a crowd then looks like one person. */
function sharedDots(people: MapPerson[]): string[] {
  const places = new Set(people.map(({ position }) => position.map(brief).join())).size;
  return places < 0.9 * people.length
    ? [
        `People at one position share a dot, whatever their number: those drawn have ${plural(places, "position")} in all.`,
      ]
    : [];
}

/** Keeps at most `most` people. The extent and the legend are those of everyone. */
export function sceneOf(view: MapView, most: number): Scene {
  checkView(view);
  const { dimensions, people, confidence = 0.95 } = view;
  const { colouring, shades } = colourPeople(people, view.colourBy);
  const everyone = people.reduce((sum, { frequency = 1 }) => sum + frequency, 0);
  const rows = evenSample(people, everyone, Math.min(most, Math.ceil(everyone)));
  const kept = rows.map((row) => people[row]);
  const reach = { interval: normalQuantile((1 + confidence) / 2), ellipse: Math.sqrt(-2 * Math.log(1 - confidence)) };
  const scene: Scene = {
    dimensions,
    title: view.title ?? "Latent space map",
    notes: [...(dimensions > 1 ? sharedDots(kept) : []), ...(view.notes ?? [])],
    warnings: view.warnings ?? [],
    items: view.items.map(({ name, position, intercepts, covariance }) => ({ name, position, intercepts, covariance })),
    people: {
      labels: kept.map(({ label }) => label),
      thetas: kept.map(({ theta }) => brief(theta)),
      positions: kept.flatMap(({ position }) => position.map(brief)),
      shades: rows.map((row) => shades[row]),
      values: colouring.palette.length > 1 ? kept.map(({ colour }) => (isPresent(colour) ? `${colour}` : null)) : [],
    },
    everyone,
    colourBy: view.colourBy ?? "Colour",
    colouring,
    confidence,
    reach,
    ...extent(view, reach.ellipse),
  };
  return dimensions === 1 ? { ...scene, lanes: lanesOf(scene) } : scene;
}
