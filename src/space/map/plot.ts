// The plot's layers as SVG, for both the picture and the page.
import { escapeMarkup } from "../../report/markup.ts";
import { drawAxes } from "./axes.ts";
import { dot, type Frame, inFrame, itemPoint, type Projection } from "./camera.ts";
import { type Box, labelRows, placeLabels } from "./labels.ts";
import type { Scene } from "./scene.ts";
import { decimals, element, INK, px, shorten, strokes, textAt, textWidth } from "./text.ts";

export const MARGIN = { left: 60, top: 8, right: 16, bottom: 46 };
export const DIAMOND = "M0-5.5L5.5 0L0 5.5L-5.5 0Z";
const MOST_LABELS = 400;
const MOST_IN_MOTION = 200;

export interface Layers {
  ellipses: boolean;
  labels: boolean;
  /** While the view moves. */
  draft: boolean;
}

/** Items are red among plain people, and black where colour has a meaning. */
export const itemColour = ({ colouring }: Scene): string => (colouring.palette.length > 1 ? INK : "#b2182b");

/** The more people, the smaller and fainter each, so that density shows. */
export function dotStyle(people: number): { radius: number; opacity: number } {
  const fewness = (1000 / Math.max(people, 200)) ** 0.2;
  return { radius: Math.max(1, 2.3 * fewness), opacity: Math.min(0.75, 0.55 * fewness ** 1.5) };
}

/** The confidence region for an item's position in the plane of the view. */
function drawEllipse(scene: Scene, projection: Projection, item: number): string {
  const { covariance } = scene.items[item];
  if (!covariance) return "";
  const { across, up, scale } = projection;
  const between = (a: number[], b: number[]): number =>
    dot(
      a,
      covariance.map((row) => dot(row, b)),
    );
  const [xx, xy, yy] = [between(across, across), between(across, up), between(up, up)];
  const [mean, spread] = [(xx + yy) / 2, Math.hypot((xx - yy) / 2, xy)];
  const [major, minor] = [mean + spread, mean - spread].map((variance) => scale * Math.sqrt(Math.max(0, variance)));
  const [x, y] = itemPoint(scene, projection, item);
  const transform = `translate(${px(x)} ${px(y)}) rotate(${px((-90 * Math.atan2(2 * xy, xx - yy)) / Math.PI)})`;
  const { interval, ellipse } = scene.reach;
  // An anchor item, like any item in one dimension, can move only along a line.
  return minor <= 1e-6 * major
    ? element("line", { "data-of": item, transform, x1: -interval * major, x2: interval * major, "stroke-width": 1.6 })
    : element("ellipse", { "data-of": item, transform, rx: ellipse * major, ry: ellipse * minor });
}

/** The largest type and the longest names that leave the frame mostly free. */
function labelStyle(names: string[], { width, height }: Frame): { size: number; texts: string[] } {
  let style = { size: 0, texts: names };
  for (const [size, most] of [
    [12, 48],
    [11, 48],
    [10, 48],
    [10, 32],
    [10, 22],
    [10, 15],
  ]) {
    style = { size, texts: names.map((name) => shorten(name, most)) };
    if (labelArea(style.texts, size) < 0.3 * width * height) break;
  }
  return style;
}

const labelSize = (text: string, size: number): Frame => ({ width: textWidth(text, size) + 4, height: 1.35 * size });

const labelArea = (texts: string[], size: number): number =>
  texts.map((text) => labelSize(text, size)).reduce((sum, { width, height }) => sum + width * height, 0);

/** The area of a frame in which the items' labels have room at full size. */
export const roomForLabels = ({ items }: Scene): number =>
  4 *
  labelArea(
    items.slice(0, MOST_LABELS).map(({ name }) => shorten(name, 48)),
    12,
  );

function drawLabels(
  scene: Scene,
  projection: Projection,
  inView: number[],
  obstacles: Box[],
  layers: Layers,
): { labelled: number; markup: string } {
  const items = inView.slice(0, layers.draft ? MOST_IN_MOTION : MOST_LABELS);
  const { size, texts } = labelStyle(
    items.map((item) => scene.items[item].name),
    projection,
  );
  const pins = items.map((item, index) => {
    const [x, y] = itemPoint(scene, projection, item);
    return { x, y, ...labelSize(texts[index], size) };
  });
  const leaders: string[] = [];
  const labels: string[] = [];
  const halfInterval = (item: number): number =>
    layers.ellipses
      ? projection.scale * scene.reach.interval * Math.sqrt(scene.items[item].covariance?.[0][0] ?? 0)
      : 0;
  const inRows = scene.lanes && labelRows(pins, projection, items.map(halfInterval));
  (inRows ?? placeLabels(pins, projection, obstacles, layers.draft)).forEach((label, index) => {
    if (!label) return;
    const { pin, left, top, endX, endY } = label;
    if (label.leader)
      leaders.push(element("path", { "data-of": items[index], d: strokes([[pin.x, pin.y, endX, endY]]) }));
    const backing = {
      x: left,
      y: top + 1,
      width: pin.width,
      height: pin.height - 2,
      rx: 3,
      fill: "#fff",
      opacity: 0.75,
    };
    // textLength holds the text to its box in whatever font the reader has.
    const text = textAt(left + 2, top + size, texts[index], {
      textLength: pin.width - 4,
      lengthAdjust: "spacingAndGlyphs",
    });
    labels.push(element("g", { "data-of": items[index] }, element("rect", backing) + text));
  });
  return {
    labelled: labels.length,
    markup:
      element("g", { class: "leaders", stroke: INK, "stroke-width": 0.7 }, leaders.join("")) +
      element("g", { class: "labels", "font-size": size, fill: INK }, labels.join("\n")),
  };
}

/** Lines from the items to the floor of the box, which show their depth. */
function drawStems({ items, low, high }: Scene, { axes, toward, x, y }: Projection): string {
  if (axes.length < 3 || items.length > 60) return "";
  const upright = axes[2];
  const lines = items.map(({ position }) => {
    const foot = position.with(upright, (toward[upright] >= 0 ? low : high)[upright]);
    return [x(position), y(position), x(foot), y(foot)];
  });
  const feet = lines.map(([, , cx, cy]) => element("ellipse", { cx, cy, rx: 2.5, ry: 1.2 }));
  const stems = element("path", {
    d: strokes(lines),
    stroke: "#9aa2ab",
    "stroke-width": 0.7,
    "stroke-dasharray": "2 2",
  });
  return element("g", { class: "stems", fill: "#9aa2ab" }, stems + feet.join(""));
}

/**
 * The layers under and over the people, with the frame's corner as the origin.
 * `unlabelled` counts the items in view whose labels found no room.
 */
export function drawPlot(
  scene: Scene,
  projection: Projection,
  layers: Layers,
): { under: string; over: string; unlabelled: number } {
  const { width, height } = projection;
  const { behind, around, obstacles } = drawAxes(scene, projection);
  const all = [...scene.items.keys()];
  const inView = all.filter((item) => inFrame(itemPoint(scene, projection, item), projection));
  const colour = itemColour(scene);
  const ellipses = element(
    "g",
    {
      class: "ellipses",
      fill: colour,
      "fill-opacity": all.length > 30 ? 0.02 : 0.04,
      stroke: colour,
      "stroke-opacity": all.length > 30 ? 0.25 : 0.4,
      "stroke-width": 0.8,
    },
    layers.ellipses ? all.map((item) => drawEllipse(scene, projection, item)).join("\n") : "",
  );
  const labels = drawLabels(scene, projection, layers.labels ? inView : [], obstacles, layers);
  const marks = inView.map((item) => {
    const { name, position } = scene.items[item];
    const transform = `translate(${itemPoint(scene, projection, item).map(px).join(" ")})`;
    const title = element("title", {}, escapeMarkup(`${name} (${decimals(position)})`));
    return element("path", { "data-of": item, transform, d: DIAMOND }, title);
  });
  const items = element("g", { class: "items", fill: colour, stroke: "#fff", "stroke-width": 0.9 }, marks.join("\n"));
  // An inner svg clips without an id, so several maps can share a document.
  const clipped = (content: string): string => element("svg", { width, height, role: "presentation" }, content);
  return {
    under: clipped(behind + drawStems(scene, projection)) + around,
    over: clipped([ellipses, labels.markup, items].join("\n")),
    unlabelled: layers.labels ? inView.length - labels.labelled : 0,
  };
}
