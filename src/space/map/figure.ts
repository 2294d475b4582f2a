// A whole SVG document: title, plot, legend and caption. The page saves its view through this too.
import { escapeMarkup } from "../../report/markup.ts";
import { inFrame, type Projection, personPoint } from "./camera.ts";
import { describeView, drawLegend, LEGEND_WIDTH } from "./legend.ts";
import { dotStyle, drawPlot, type Layers, MARGIN } from "./plot.ts";
import type { Scene } from "./scene.ts";
import { element, FAINT_INK, FONT, INK, px, textAt, wrap } from "./text.ts";

/** More dots make a file that is slow to open and to typeset, and show no more. */
export const MOST_DOTS = 10_000;

function drawPeople(scene: Scene, projection: Projection, drawn: number): string {
  const { radius, opacity } = dotStyle(drawn);
  const dots = scene.people.shades.slice(0, drawn).flatMap((shade, person) => {
    const [cx, cy] = personPoint(scene, projection, person);
    const fill = scene.colouring.palette[shade];
    return inFrame([cx, cy], projection) ? element("circle", { cx, cy, r: radius, fill }) : [];
  });
  return element("g", { class: "people", "fill-opacity": opacity }, dots.join("\n"));
}

export function drawFigure(scene: Scene, projection: Projection, layers: Layers & { people: boolean }): string {
  const drawn = layers.people ? Math.min(MOST_DOTS, scene.people.labels.length) : 0;
  const { under, over, unlabelled } = drawPlot(scene, projection, layers);
  const legend = drawLegend(scene, layers.ellipses);
  const left = projection.axes.length === 2 ? MARGIN.left : MARGIN.right;
  const legendLeft = left + projection.width + MARGIN.right;
  const width = Math.ceil(legendLeft + LEGEND_WIDTH);
  const parts: string[] = [];
  let top = 10;
  const paragraph = (text: string, size: number, look: Record<string, string>): void => {
    // Bold type, or a font other than ours, runs wider.
    for (const line of wrap(text, size, 0.88 * (width - left))) {
      top += 1.4 * size;
      parts.push(textAt(left, top, line, { "font-size": size, ...look }));
    }
  };
  const place = (x: number, content: string): number =>
    parts.push(element("g", { transform: `translate(${px(x)} ${px(top)})` }, content));

  paragraph(scene.title, 17, { "font-weight": "bold", fill: INK });
  top += 14;
  place(left, [under, drawPeople(scene, projection, drawn), over].join("\n"));
  place(legendLeft, legend.markup);
  top += Math.max(projection.height + (projection.axes.length < 3 ? MARGIN.bottom : 0), legend.height);
  for (const warning of scene.warnings)
    paragraph(`Warning: ${warning}`, 12, { "font-weight": "bold", fill: "#9a3412" });
  const caption = [...describeView(scene, projection.axes, drawn, unlabelled), ...scene.notes].join(" ");
  paragraph(caption, 12, { fill: FAINT_INK });

  const height = Math.ceil(top + 16);
  const content = [
    element("title", {}, escapeMarkup(scene.title)),
    element("desc", {}, escapeMarkup(caption)),
    element("rect", { width, height, fill: "#fff" }),
    ...parts,
  ];
  const root = {
    xmlns: "http://www.w3.org/2000/svg",
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    role: "img",
    "font-family": FONT,
  };
  return `${element("svg", root, `\n${content.join("\n")}\n`)}\n`;
}
