import { inFrame, type Projection } from "./camera.ts";
import { type Box, overlap } from "./labels.ts";
import type { Scene } from "./scene.ts";
import { element, FAINT_INK, INK, minus, strokes, textAt, textWidth } from "./text.ts";

/** What is drawn behind the points and clipped with them, what is drawn in the margins, and where text lies. */
interface Axes {
  behind: string;
  around: string;
  obstacles: Box[];
}

const GRID = "#e8ebee";
const EDGE = "#aab1b9";

/** Round numbers between two others, with at least `pixels` between them. */
function ticks(from: number, to: number, scale: number, pixels: number): { value: number; text: string }[] {
  const power = Math.floor(Math.log10(pixels / scale));
  const step = 10 ** power * ([1, 2, 5].find((factor) => factor * 10 ** power * scale >= pixels) ?? 10);
  const digits = Math.max(0, Math.ceil(-Math.log10(step) - 1e-9));
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, index) => {
    const value = (first + index) * step;
    return { value, text: minus(value.toFixed(digits)) };
  });
}

const nameOf = (dimension: number): string => `Dimension ${dimension + 1}`;

function flatAxes({ low }: Scene, { axes, x, y, scale, width, height }: Projection): Axes {
  const origin = low.map(() => 0);
  const [x0, y0] = [x(origin), y(origin)];
  const columns = ticks(-x0 / scale, (width - x0) / scale, scale, 55);
  const rows = axes.length < 2 ? [] : ticks((y0 - height) / scale, y0 / scale, scale, 55);
  const lines = (atZero: boolean): string =>
    strokes([
      ...columns
        .filter(({ value }) => (value === 0) === atZero)
        .map(({ value }) => [x0 + value * scale, 0, x0 + value * scale, height]),
      ...rows
        .filter(({ value }) => (value === 0) === atZero)
        .map(({ value }) => [0, y0 - value * scale, width, y0 - value * scale]),
    ]);
  const title = { "font-size": 13, fill: INK };
  const texts = [
    ...columns.map(({ value, text }) => textAt(x0 + value * scale, height + 16, text, { class: "x" })),
    ...rows.map(({ value, text }) => textAt(-6, y0 - value * scale + 4, text, { class: "y", "text-anchor": "end" })),
    textAt(width / 2, height + 36, nameOf(axes[0]), title),
    axes.length < 2 ? "" : textAt(-height / 2, -42, nameOf(axes[1]), { ...title, transform: "rotate(-90)" }),
  ];
  return {
    behind: element("path", { d: lines(false), stroke: GRID }) + element("path", { d: lines(true), stroke: "#cfd4da" }),
    around:
      element("rect", { width, height, fill: "none", stroke: EDGE }) +
      element("g", { class: "ticks", "font-size": 11, fill: FAINT_INK, "text-anchor": "middle" }, texts.join("")),
    obstacles: [],
  };
}

/** The three far walls of the box, with scales along their outer edges. */
function boxAxes({ low, high }: Scene, projection: Projection): Axes {
  const { axes, across, toward, x, y, scale } = projection;
  const far = low.map((bottom, r) => (toward[r] >= 0 ? bottom : high[r]));
  const near = low.map((bottom, r) => (toward[r] >= 0 ? high[r] : bottom));
  const line = (from: number[], to: number[]): number[] => [x(from), y(from), x(to), y(to)];
  const [grid, edges]: number[][][] = [[], []];
  const texts: string[] = [];
  const obstacles: Box[] = [];
  const write = (middleX: number, middleY: number, text: string, size: number, fill: string): void => {
    const half = textWidth(text, size) / 2 + 2;
    const box = { left: middleX - half, right: middleX + half, top: middleY - 7, bottom: middleY + 7 };
    const whole = inFrame([box.left, box.top], projection) && inFrame([box.right, box.bottom], projection);
    if (!whole || obstacles.some((other) => overlap(box, other))) return;
    obstacles.push(box);
    texts.push(textAt(middleX, middleY + 4, text, { "font-size": size, fill }));
  };
  /** The name of an axis that is in view moves into the frame, rather than be lost. */
  const writeName = (middleX: number, middleY: number, r: number, inView: boolean): void => {
    const within = (at: number, margin: number, size: number): number =>
      inView ? Math.max(margin, Math.min(at, size - margin)) : at;
    const margin = textWidth(nameOf(r), 13) / 2 + 3;
    write(within(middleX, margin, projection.width), within(middleY, 8, projection.height), nameOf(r), 13, INK);
  };
  const numbers: Parameters<typeof write>[] = [];
  for (const r of axes) {
    const others = axes.filter((other) => other !== r);
    const marks = ticks(low[r], high[r], scale, 45);
    for (const other of others) {
      const outer = far.with(other, near[other]);
      edges.push(line(outer, outer.with(r, near[r])));
      for (const { value } of marks) grid.push(line(far.with(r, value), outer.with(r, value)));
    }
    edges.push(line(far, far.with(r, near[r])));

    // The floor's scales run along its near edges, and the upright scale up the left of the box.
    const leftward = (other: number): number => across[other] * (near[other] - far[other]);
    const out = r !== axes[2] || leftward(others[0]) < leftward(others[1]) ? others[0] : others[1];
    const edge = far.with(out, near[out]);
    const [x1, y1, x2, y2] = line(edge.with(r, low[r]), edge.with(r, high[r]));
    const length = Math.hypot(x2 - x1, y2 - y1);
    if (length < 30) continue;
    const middle = low.map((bottom, d) => (bottom + high[d]) / 2);
    const outward = Math.sign((y2 - y1) * (x1 - x(middle)) - (x2 - x1) * (y1 - y(middle))) / length;
    const [dx, dy] = [(y2 - y1) * outward, (x1 - x2) * outward];
    const inView = inFrame([(x1 + x2) / 2, (y1 + y2) / 2], projection);
    if (r === axes[2]) writeName(x2 - 24, y2 - 18, r, inView);
    else writeName((x1 + x2) / 2 + 74 * dx, (y1 + y2) / 2 + 40 * dy, r, inView);
    for (const { value, text } of marks) {
      numbers.push([x(edge.with(r, value)) + 17 * dx, y(edge.with(r, value)) + 13 * dy, text, 11, FAINT_INK]);
    }
  }
  // The numbers come last, so that none takes the place of a name.
  for (const number of numbers) write(...number);
  return {
    behind:
      element("path", { d: strokes(grid), stroke: GRID }) +
      element("path", { d: strokes(edges), stroke: EDGE }) +
      element("g", { class: "ticks", "text-anchor": "middle" }, texts.join("")),
    around: "",
    obstacles,
  };
}

export const drawAxes = (scene: Scene, projection: Projection): Axes =>
  (projection.axes.length < 3 ? flatAxes : boxAxes)(scene, projection);
