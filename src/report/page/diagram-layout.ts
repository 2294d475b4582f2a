// Where the path diagram's parts go. Items run down the page, so that any number of them stays legible. To their left
// are the latent variables, and further left what predicts those. To their right are specific factors and direct effects.
import { range } from "../../../generator/index.ts";
import type { Model } from "../../model/model.ts";
import { type Arrow, type Graph, merged, type Source, strength } from "./diagram-graph.ts";
import { short, widthOf } from "./draw.ts";

export interface Shape {
  text: string;
  x: number;
  y: number;
  width: number;
  height: number;
  /** For an ellipse. */
  latent?: number;
}

/** An arrow to an item ends in a level stretch of its own, where its number meets no other. */
export interface Lane extends Arrow {
  start: Shape;
  box: Shape;
  y: number;
}

export interface Layout {
  width: number;
  height: number;
  shapes: Shape[];
  lanes: Lane[];
  /** Of each source that is left of the items. */
  placed: Map<Source, Shape>;
  laneLength: number;
  /** How far an arc may bulge. */
  arcRoom: number;
  collapsed: boolean;
}

/** Past this many items, those with the same arrows share a box. */
const MOST_BOXES = 40;
const LANE = 15;
const FAN = 140;
const SOURCE_HEIGHT = 38;

/** A latent variable that is tied to no other, and whose items all have an earlier one. */
function specificFactors({ toItems, paths, correlations, thinned }: Graph, q: number): Set<Source> {
  const tied = new Set([...paths, ...correlations].flatMap(({ from, to }) => [from, to]));
  const [specific, covered] = [new Set<Source>(), new Set<number>()];
  for (const f of range(q)) {
    const items = toItems.filter(({ from }) => from === f).map(({ to }) => to);
    if (!thinned && !tied.has(f) && items.length > 0 && items.every((j) => covered.has(j))) specific.add(f);
    else for (const j of items) covered.add(j);
  }
  return specific;
}

/** Moves shapes apart, in their order, and about their common centre. */
function spread(shapes: Shape[], gap: number): void {
  const sorted = shapes.toSorted((a, b) => a.y - b.y);
  const before = sorted.reduce((sum, { y }) => sum + y, 0);
  for (const [k, shape] of sorted.entries()) if (k > 0) shape.y = Math.max(shape.y, sorted[k - 1].y + gap);
  const shift = (sorted.reduce((sum, { y }) => sum + y, 0) - before) / sorted.length;
  for (const shape of sorted) shape.y -= shift;
}

const middleOf = (shapes: Shape[]): number => shapes.reduce((sum, { y }) => sum + y, 0) / (shapes.length || 1);

export function layOut(graph: Graph, { items, latents }: Model): Layout {
  const q = latents.length;
  const specific = specificFactors(graph, q);
  const isRight = ({ from }: Arrow): boolean => from >= q || specific.has(from);
  const arrowsTo = items.map((): Arrow[] => []);
  for (const arrow of graph.toItems) arrowsTo[arrow.to].push(arrow);
  const home = arrowsTo.map(
    (arrows) => arrows.filter((arrow) => !isRight(arrow)).sort((a, b) => strength(b) - strength(a))[0]?.from ?? q,
  );
  const sets = new Map<string, number[]>();
  for (const j of range(items.length).sort((a, b) => home[a] - home[b])) {
    const key = items.length > MOST_BOXES ? `${home[j]} ${arrowsTo[j].map(({ from }) => from).sort()}` : `${j}`;
    sets.set(key, [...(sets.get(key) ?? []), j]);
  }

  let top = 0;
  const rows = [...sets.values()].map((members, k, all) => {
    const names = members.map((j) => items[j].name);
    const text =
      names.length > 2
        ? `${short(names[0], 12)} … ${short(names[names.length - 1], 12)}\n${names.length} items`
        : names.map((name) => short(name, 26)).join("\n");
    const arrows = merged(members.flatMap((j) => arrowsTo[j].map((arrow) => ({ ...arrow, to: k }))));
    const sides = [arrows.filter((arrow) => !isRight(arrow)), arrows.filter(isRight)];
    const height = Math.max(names.length > 1 ? 40 : 21, 4 + LANE * Math.max(...sides.map(({ length }) => length)));
    if (k > 0) top += home[members[0]] === home[all[k - 1][0]] ? 5 : names.length > 1 ? 36 : 18;
    top += height;
    return { box: { text, x: 0, y: top - height / 2, width: 0, height }, sides, home: home[members[0]] };
  });
  const boxes = rows.map(({ box }) => box);

  const shapeOf = (source: Source, targets: Shape[]): Shape => ({
    text: short(graph.sources[source], 20),
    x: 0,
    y: middleOf(targets.length ? targets : boxes),
    width: 0,
    height: source < q ? SOURCE_HEIGHT : 24,
    ...(source < q && { latent: source }),
  });
  const [left, right] = [0, 1].map((side) => {
    const column = new Map<Source, Shape>();
    for (const source of graph.sources.keys()) {
      const reached = rows.filter(({ sides }) => sides[side].some(({ from }) => from === source));
      const own = reached.filter((row) => row.home === source);
      const targets = (own.length ? own : reached).map(({ box }) => box);
      if (targets.length) column.set(source, shapeOf(source, targets));
    }
    spread([...column.values()], side ? 50 : 76);
    return column;
  });
  const placed = new Map(left);
  const predictors = (sources: Source[]): Shape[] => {
    const column = sources.map((source) => {
      const targets = graph.paths.flatMap(({ from, to }) => (from === source && placed.get(to)) || []);
      return shapeOf(source, targets);
    });
    for (const [k, source] of sources.entries()) placed.set(source, column[k]);
    spread(column, 64);
    return column;
  };
  const higher = predictors(range(q).filter((f) => !left.has(f) && !right.has(f)));
  const covariates = predictors([...new Set(graph.paths.map(({ from }) => from))].filter((from) => from >= q));

  const laneLength = rows.some(({ sides }) => sides.flat().some(({ values }) => values.length > 1)) ? 104 : 62;
  const linked = [...graph.paths, ...graph.correlations].filter(({ from, to }) => left.has(from) && left.has(to));
  const arcRoom = linked.length ? Math.min(240, 50 * (left.size - 1), 20 + 25 * linked.length) : 0;
  let edge = 0;
  const place = (shapes: Shape[], before: number, padding: number): void => {
    if (shapes.length === 0) return;
    const width = Math.max(56, widthOf(shapes.flatMap(({ text }) => text.split("\n"))) + padding);
    for (const shape of shapes) Object.assign(shape, { x: edge + before + width / 2, width });
    edge += before + width;
  };
  place(covariates, 2, 24);
  place(higher, edge ? 130 : higher.length > 1 ? 70 : 2, 36);
  place([...left.values()], edge ? Math.max(130, arcRoom + 120) : arcRoom + 24, 44);
  place(boxes, FAN + laneLength, 24);
  place([...right.values()], FAN + laneLength, 36);

  const shapes = [...placed.values(), ...boxes, ...right.values()];
  const first = Math.min(...shapes.map(({ y, height }) => y - height / 2)) - 4;
  for (const shape of shapes) shape.y -= first;
  const lanes = rows.flatMap(({ box, sides }) =>
    sides.flatMap((arrows, side) =>
      arrows
        .map((arrow) => ({ ...arrow, box, start: (side ? right : left).get(arrow.from) as Shape }))
        .sort((a, b) => a.start.y - b.start.y)
        .map((lane, k) => ({ ...lane, y: box.y + LANE * (k - (arrows.length - 1) / 2) })),
    ),
  );
  return {
    width: Math.ceil(edge) + 2,
    height: Math.ceil(Math.max(...shapes.map(({ y, height }) => y + height / 2))) + 4,
    shapes,
    lanes,
    placed,
    laneLength,
    arcRoom,
    collapsed: rows.length < items.length,
  };
}
