import * as Plot from "@observablehq/plot";

import { type Arrow, graphOf } from "./diagram-graph.ts";
import { type Lane, type Layout, layOut, type Shape } from "./diagram-layout.ts";
import { draw, hue, INK, MUTED, rounded } from "./draw.ts";
import { SALIENT } from "./estimates.ts";
import type { Evidence } from "./evidence.ts";
import { html, type Markup, note } from "./html.ts";

/** More arcs than this would hide each other. */
const MOST_CORRELATIONS = 15;

interface Label {
  x: number;
  y: number;
  text: string;
  colour: string;
}

function labelOf({ values }: Arrow): string {
  const sorted = values.toSorted((a, b) => a - b);
  return [...new Set([sorted[0], sorted[sorted.length - 1]].map(rounded))].join(" to ");
}

function laneMarks({ lanes, laneLength }: Layout): { marks: Plot.Markish[]; labels: Label[] } {
  const parts = lanes.map((lane: Lane) => {
    const { start, box, y } = lane;
    const way = Math.sign(box.x - start.x);
    const end = box.x - (way * box.width) / 2;
    const colour = start.latent === undefined ? MUTED : hue(start.latent);
    const [from, bend] = [start.x + (way * start.width) / 2, end - way * laneLength];
    return { from, startY: start.y, bend, end, y, colour, x: (bend + end) / 2 - 4 * way, text: labelOf(lane) };
  });
  const line = { stroke: "colour", strokeWidth: 1.1 };
  return {
    marks: [
      Plot.link(parts, { x1: "from", y1: "startY", x2: "bend", y2: "y", curve: "bump-x", ...line }),
      Plot.arrow(parts, { x1: "bend", y1: "y", x2: "end", y2: "y", insetEnd: 1, headLength: 9, ...line }),
    ],
    labels: parts,
  };
}

/** An arrow between latent variables, or from a covariate. Within a column it is an arc, unless it joins neighbours. */
function link(arrow: Arrow, twoWay: boolean, { placed, arcRoom }: Layout): { marks: Plot.Markish[]; label: Label } {
  const [a, b] = [placed.get(arrow.from), placed.get(arrow.to)] as Shape[];
  const column = [...placed.values()].filter(({ x }) => x === a.x).map(({ y }) => y);
  const between = column.filter((y) => (y - a.y) * (y - b.y) < 0).length;
  const [across, down] = [Math.sign(b.x - a.x), Math.sign(b.y - a.y)];
  const bulges = across === 0 && (twoWay || between > 0);
  const end = (shape: Shape, way: number): [number, number] =>
    bulges
      ? [shape.x - shape.width / 2 + 1, shape.y + 5 * way * down]
      : across
        ? [shape.x + (way * across * shape.width) / 2, shape.y]
        : [shape.x, shape.y + (way * down * shape.height) / 2];
  // A path's tail keeps clear of the other arcs' heads, one of which would make it look like a correlation.
  const tail = bulges && !twoWay ? [a.x - 0.42 * a.width, a.y - 0.27 * down * a.height] : end(a, 1);
  const [[x1, y1], [x2, y2]] = [tail, end(b, -1)];
  const length = Math.abs(y2 - y1);
  const room = Math.min(Math.max(arcRoom, 50), a.x - a.width / 2 - 16);
  const bulge = bulges ? Math.min(0.45 * length, (room * (between + 1)) / (column.length - 1)) : 0;
  const bend = bulges && (360 / Math.PI) * Math.atan((2 * bulge) / length);
  const colour = twoWay ? MUTED : INK;
  const ends = [{ x1, y1, x2, y2 }, ...(twoWay ? [{ x1: x2, y1: y2, x2: x1, y2: y1 }] : [])];
  const style = { bend, sweep: "+y", inset: 2, headLength: 9, stroke: colour, strokeWidth: twoWay ? 1 : 1.3 } as const;
  // Arrows between columns are closest where they start together, and cross halfway.
  const fansOut = a.latent !== undefined;
  const along = across ? (fansOut ? 0.62 : 0.27) : 0.5;
  return {
    marks: [Plot.arrow(ends, { x1: "x1", y1: "y1", x2: "x2", y2: "y2", ...style })],
    label: { x: x1 + along * (x2 - x1) - bulge, y: y1 + along * (y2 - y1), text: labelOf(arrow), colour },
  };
}

function shapeMarks(shapes: Shape[]): Plot.Markish[] {
  const bounds = {
    x1: ({ x, width }: Shape) => x - width / 2,
    x2: ({ x, width }: Shape) => x + width / 2,
    y1: ({ y, height }: Shape) => y - height / 2,
    y2: ({ y, height }: Shape) => y + height / 2,
  };
  const colour = ({ latent = 0 }: Shape): string => hue(latent);
  const [ellipses, boxes] = [true, false].map((round) =>
    shapes.filter(({ latent }) => (latent !== undefined) === round),
  );
  return [
    Plot.rect(boxes, { ...bounds, fill: "#f4f6f8", stroke: "#9aa5b1", rx: 2 }),
    // A rectangle's corners round off to half its sides at most, which leaves an ellipse.
    Plot.rect(ellipses, {
      ...bounds,
      fill: colour,
      fillOpacity: 0.1,
      stroke: colour,
      strokeWidth: 1.5,
      rx: 999,
      ry: 999,
    }),
    Plot.text(boxes, { x: "x", y: "y", text: "text", lineHeight: 1.25 }),
    Plot.text(ellipses, { x: "x", y: "y", text: "text", fontWeight: 600 }),
  ];
}

export function diagramSection({ fit, model }: Evidence): Markup {
  const graph = graphOf(fit, model);
  const crowded = graph.correlations.length > MOST_CORRELATIONS;
  const layout = layOut(graph, model);
  const lanes = laneMarks(layout);
  const links = [
    ...graph.paths.map((arrow) => link(arrow, false, layout)),
    ...(crowded ? [] : graph.correlations).map((arrow) => link(arrow, true, layout)),
  ];
  const figure = draw("The path diagram. The tables of estimates have its numbers.", {
    width: layout.width,
    height: layout.height,
    margin: 0,
    x: { type: "identity", axis: null },
    y: { type: "identity", axis: null },
    color: { type: "identity" },
    marks: [
      lanes.marks,
      links.map(({ marks }) => marks),
      shapeMarks(layout.shapes),
      Plot.text([...lanes.labels, ...links.map(({ label }) => label)], {
        x: "x",
        y: "y",
        text: "text",
        fill: "colour",
        stroke: "white",
        strokeWidth: 6,
        fontSize: 11.5,
      }),
    ],
  });
  const residual = graph.paths.length > 0 ? " (of residuals, where a variable is predicted)" : "";
  return html`${note(
    `Ellipses are latent variables, and boxes are observed. Loadings${graph.paths.length ? " and paths" : ""} are ${graph.standardised ? "standardised" : "not standardised"}${fit.rotation ? `, after ${fit.rotation.method} rotation` : ""}.`,
    model.covariates.length > 0 &&
      graph.standardised &&
      "They are standardised given the covariates, and the covariates' effects are in their own units.",
    graph.thinned &&
      `An item's largest loading is drawn, and its others from ${graph.standardised ? SALIENT : "half that size"} up.`,
    crowded
      ? "The latent correlations are too many to draw, and are in the tables."
      : graph.correlations.length > 0 && `Arrows with two heads are correlations${residual}.`,
    layout.collapsed && "Items with the same arrows share a box.",
    [...layout.lanes, ...graph.paths].some(({ values }) => values.length > 1) &&
      "An arrow that stands for several estimates shows their range.",
    fit.groups.length > 0 && `The numbers are those of ${fit.groups[0].name}, the reference group.`,
  )}<figure class="whole diagram">${figure}</figure>`;
}
