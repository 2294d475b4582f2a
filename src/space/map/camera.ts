// Parallel projection with one scale for all axes, so that equal distances in the plane of the view look equal.
import type { Scene } from "./scene.ts";

/** The size of the plot, without its margins. */
export interface Frame {
  width: number;
  height: number;
}

export interface Camera {
  /** The one, two or three dimensions in view. The last of two or three points up. */
  axes: number[];
  /** In radians, about the upright axis and above the floor. */
  turn: number;
  tilt: number;
  zoom: number;
  /** The position in the middle of the frame. */
  centre: number[];
}

export interface Projection extends Frame {
  axes: number[];
  /** Unit vectors in the latent space: to the right, to the top, and to the viewer. */
  across: number[];
  up: number[];
  toward: number[];
  /** Pixels to a unit of distance. */
  scale: number;
  /** Of the position that starts at `from` in a list. */
  x: (positions: number[], from?: number) => number;
  y: (positions: number[], from?: number) => number;
}

const HOME_TILT = 0.4;

export const dot = (a: number[], b: number[]): number => a.reduce((sum, value, r) => sum + value * b[r], 0);

function directions({ axes, turn, tilt, centre }: Camera): number[][] {
  const [cos, sin, level, rise] = [Math.cos(turn), Math.sin(turn), Math.cos(tilt), Math.sin(tilt)];
  const inView =
    axes.length < 3
      ? [[1, 0], [0, 1], []]
      : [
          [cos, sin, 0],
          [-sin * rise, cos * rise, level],
          [sin * level, -cos * level, rise],
        ];
  return inView.map((weights) => centre.map((_, r) => weights[axes.indexOf(r)] ?? 0));
}

/** Shows everything. Of some oblique views of three axes, it takes the one that spreads the items most. */
export function homeCamera({ items, low, high }: Scene, axes = [...low.keys()].slice(0, 3)): Camera {
  const centre = low.map((bottom, r) => (bottom + high[r]) / 2);
  const views = [0.4, 0.65, -0.4, -0.65].map((turn) => ({ axes, turn, tilt: HOME_TILT, zoom: 1, centre }));
  const spread = (camera: Camera): number => {
    const [across] = directions(camera);
    const xs = items.map(({ position }) => dot(across, position));
    return dot(xs, xs) - xs.reduce((sum, x) => sum + x) ** 2 / xs.length;
  };
  return views.reduce((best, camera) => (spread(camera) > spread(best) ? camera : best));
}

/** The width and height in the latent space that a frame must hold. They stay the same as the view turns. */
export function spans({ low, high, radius }: Scene, axes: number[]): number[] {
  const [first, second = 0, third] = axes.map((r) => high[r] - low[r]);
  if (axes.length < 3) return [first, second];
  const diagonal = Math.hypot(first, second);
  const ball = Math.min(2 * radius, Math.hypot(diagonal, third));
  return [Math.max(diagonal, ball), Math.max(diagonal * Math.sin(HOME_TILT) + third * Math.cos(HOME_TILT), ball)];
}

export function project(scene: Scene, camera: Camera, { width, height }: Frame): Projection {
  const { axes, centre, zoom } = camera;
  const [across, up, toward] = directions(camera);
  const [wide, tall] = spans(scene, axes);
  // The rest is room for labels.
  const scale = zoom * Math.min((0.84 * width) / wide, ((axes.length < 3 ? 0.88 : 0.94) * height) / tall);
  const along =
    (direction: number[], middle: number, factor: number) =>
    (positions: number[], from = 0): number => {
      let sum = 0;
      for (const r of axes) sum += direction[r] * (positions[from + r] - centre[r]);
      return middle + factor * sum;
    };
  const [x, y] = [along(across, width / 2, scale), along(up, height / 2, -scale)];
  return { width, height, axes, across, up, toward, scale, x, y };
}

export const itemPoint = ({ items, lanes }: Scene, { x, y, height }: Projection, item: number): number[] => [
  x(items[item].position),
  lanes ? lanes.items[item] * height : y(items[item].position),
];

export const personPoint = (
  { people, dimensions, lanes }: Scene,
  { x, y, height }: Projection,
  person: number,
): number[] => [
  x(people.positions, person * dimensions),
  lanes ? lanes.people[person] * height : y(people.positions, person * dimensions),
];

export const inFrame = ([x, y]: number[], { width, height }: Frame): boolean =>
  x >= 0 && x <= width && y >= 0 && y <= height;
