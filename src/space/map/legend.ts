import { DIAMOND, itemColour } from "./plot.ts";
import type { Scene } from "./scene.ts";
import { count, element, FAINT_INK, INK, shorten, textAt, textWidth } from "./text.ts";

export const LEGEND_WIDTH = 190;
const ROW = 20;
const RAMP_WIDTH = 168;

const hasEllipses = ({ items }: Scene): boolean => items.some(({ covariance }) => covariance);

function fitted(text: string, width: number): string {
  let most = 40;
  while (most > 6 && textWidth(shorten(text, most), 12) > width) most--;
  return shorten(text, most);
}

function drawRamp(colours: string[], values: string[], top: number): string {
  const step = RAMP_WIDTH / colours.length;
  // Each band runs under the next, so that no seam shows.
  const bands = colours.map((fill, band) =>
    element("rect", { x: band * step, y: top, width: RAMP_WIDTH - band * step, height: 10, fill }),
  );
  const crowded = values.some((text) => textWidth(text, 11) > RAMP_WIDTH / 3.2);
  const marks = ["start", "middle", "end"].map((anchor, place) =>
    crowded && place === 1 ? "" : textAt((place * RAMP_WIDTH) / 2, top + 24, values[place], { "text-anchor": anchor }),
  );
  return element("g", { class: "ramp", "font-size": 11, fill: FAINT_INK }, [...bands, ...marks].join(""));
}

export function drawLegend(scene: Scene, ellipses: boolean): { markup: string; height: number } {
  const { palette, keys, ramp } = scene.colouring;
  const colour = itemColour(scene);
  const parts: string[] = [];
  let top = 0;
  const row = (symbol: string, text: string, total?: number): void => {
    const number = total === undefined ? "" : ` (${count(total)})`;
    const words = textAt(16, 4, fitted(text, LEGEND_WIDTH - 28 - textWidth(number, 12)) + number);
    parts.push(element("g", { transform: `translate(9 ${top + ROW / 2})` }, symbol + words));
    top += ROW;
  };
  const swatch = (shade: number): string => element("circle", { r: 4, fill: palette[shade] });

  row(element("path", { d: DIAMOND, fill: colour }), "Items", scene.items.length);
  if (ellipses && hasEllipses(scene)) {
    const look = { fill: colour, "fill-opacity": 0.04, stroke: colour, "stroke-opacity": 0.4 };
    const level = `${Number((100 * scene.confidence).toPrecision(10))}% confidence`;
    if (scene.dimensions === 1)
      row(element("path", { d: "M-8 0H8", ...look, "stroke-width": 1.6 }), `${level} interval`);
    else row(element("ellipse", { rx: 8, ry: 5, ...look }), `${level} ellipse`);
  }
  if (palette.length === 1) {
    if (scene.everyone > 0) row(swatch(0), "People", scene.everyone);
  } else {
    parts.push(
      textAt(0, top + 24, fitted(`People, by ${scene.colourBy}`, LEGEND_WIDTH - 20), { "font-weight": "bold" }),
    );
    top += 32;
    if (ramp) {
      parts.push(drawRamp(palette.slice(1), ramp, top + 2));
      top += 34;
    }
    for (const { text, shade, people } of keys) row(swatch(shade), text, people);
  }
  return { markup: element("g", { class: "legend", "font-size": 12, fill: INK }, parts.join("\n")), height: top };
}

/** How to read this view, and all that it leaves out. */
export function describeView(
  { dimensions, everyone }: Scene,
  axes: number[],
  drawn: number,
  unlabelled: number,
): string[] {
  const shown = axes.map((r) => r + 1);
  return [
    "The nearer a person is to an item, the higher their response tends to be, given their level and the item's intercepts.",
    [
      "Only distance along the axis counts: the people are piled up as a histogram, and each item has a row.",
      "Both axes have the same scale.",
      "All axes have the same scale, but points that look close may lie apart along the line of sight.",
    ][axes.length - 1],
    axes.length < dimensions &&
      `The view has dimensions ${shown.slice(0, -1).join(", ")} and ${shown.at(-1)} of ${dimensions}, and leaves out distance in the rest.`,
    drawn > 0 && drawn < everyone && `An even sample of ${count(drawn)} of the ${count(everyone)} people is drawn.`,
    unlabelled > 0 && `There is no room to label ${count(unlabelled)} of the items.`,
  ].filter((sentence) => sentence !== false);
}
