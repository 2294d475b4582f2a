// The card that tells of the item or person under the pointer.
import { type Frame, inFrame, itemPoint, type Projection, personPoint } from "../camera.ts";
import type { Scene } from "../scene.ts";
import { count, decimals, shorten } from "../text.ts";

export interface Subject {
  kind: "item" | "person";
  index: number;
}

/** In pixels. */
const REACH = 8;
/** Less than the details show of a position. */
const SAME_PLACE = 0.005;

export const pointOf = (scene: Scene, projection: Projection, { kind, index }: Subject): number[] =>
  (kind === "item" ? itemPoint : personPoint)(scene, projection, index);

/** The nearest of a kind to a place on the screen, if any is within reach. */
export function pick(
  scene: Scene,
  projection: Projection,
  kind: Subject["kind"],
  [x, y]: number[],
): Subject | undefined {
  let nearest: Subject | undefined;
  let least = REACH ** 2;
  const { length } = kind === "item" ? scene.items : scene.people.labels;
  for (let index = 0; index < length; index++) {
    const point = pointOf(scene, projection, { kind, index });
    const squared = (point[0] - x) ** 2 + (point[1] - y) ** 2;
    if (squared <= least && inFrame(point, projection)) [nearest, least] = [{ kind, index }, squared];
  }
  return nearest;
}

/** An exact name comes before a part of one, and an item before a person. */
export function search({ items, people }: Scene, query: string): Subject | undefined {
  const wanted = query.trim().toLowerCase();
  const names = [...items.map(({ name }) => name), ...people.labels].map((name) => name.toLowerCase());
  const index = names.includes(wanted) ? names.indexOf(wanted) : names.findIndex((name) => name.includes(wanted));
  if (!wanted || index < 0) return undefined;
  return index < items.length ? { kind: "item", index } : { kind: "person", index: index - items.length };
}

export const positionOf = ({ items, people, dimensions }: Scene, { kind, index }: Subject): number[] =>
  kind === "item" ? items[index].position : people.positions.slice(index * dimensions, (index + 1) * dimensions);

function factsOf(scene: Scene, subject: Subject): string[][] {
  const { items, people } = scene;
  const { kind, index } = subject;
  const position = positionOf(scene, subject);
  const facts = [["Position", decimals(position)]];
  if (kind === "item") {
    const { intercepts, covariance } = items[index];
    if (covariance) facts.push(["Standard error", decimals(covariance.map((row, r) => Math.sqrt(row[r])))]);
    facts.push([intercepts.length === 1 ? "Intercept" : "Intercepts", decimals(intercepts)]);
  } else {
    facts.push(["Level θ", decimals([people.thetas[index]])]);
    if (people.values.length > 0)
      facts.push([shorten(scene.colourBy, 40), shorten(people.values[index] ?? "Missing", 200)]);
  }
  // People who answered alike share a position, and the estimator often puts people right on an item.
  const here = (person: number): boolean =>
    position.every((x, r) => Math.abs(x - people.positions[person * position.length + r]) < SAME_PLACE);
  const others = people.labels.filter((_, person) => here(person)).length - (kind === "person" ? 1 : 0);
  if (others > 0) facts.push([kind === "person" ? "Others here" : "People here", count(others)]);
  // These distances are in all dimensions, and so correct what the view hides.
  const nearest = items
    .filter((_, item) => kind === "person" || item !== index)
    .map((item) => ({ name: item.name, distance: Math.hypot(...item.position.map((x, r) => x - position[r])) }))
    .sort((a, b) => a.distance - b.distance)
    .slice(0, 3)
    .map(({ name, distance }) => `${shorten(name, 32)} (${decimals([distance])})`);
  return nearest.length > 0 ? [...facts, ["Nearest items", nearest.join("\n")]] : facts;
}

function tag(name: string, ...content: (string | Node)[]): HTMLElement {
  const made = document.createElement(name);
  made.append(...content);
  return made;
}

/** Fills the card, and puts it beside a point, on the side that has more room. */
export function showDetails(card: HTMLElement, scene: Scene, subject: Subject, [x, y]: number[], room: Frame): void {
  const { kind, index } = subject;
  card.replaceChildren(
    tag("small", kind),
    tag("strong", shorten(kind === "item" ? scene.items[index].name : scene.people.labels[index], 400)),
    tag("dl", ...factsOf(scene, subject).flatMap(([term, value]) => [tag("dt", term), tag("dd", value)])),
  );
  card.hidden = false;
  const beside = (at: number, size: number, most: number): string =>
    `${Math.max(0, at + 14 + size <= most ? at + 14 : at - 14 - size)}px`;
  card.style.left = beside(x, card.offsetWidth, room.width);
  card.style.top = beside(y, card.offsetHeight, room.height);
}
