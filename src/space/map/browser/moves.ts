// Ways to move the camera. Each gives a new one.
import type { Camera, Projection } from "../camera.ts";

const RADIANS_A_PIXEL = 0.008;

/** The map follows a pointer that moves by so many pixels. */
export const shifted = (camera: Camera, { across, up, scale }: Projection, dx: number, dy: number): Camera => ({
  ...camera,
  centre: camera.centre.map((at, r) => at + (dy * up[r] - dx * across[r]) / scale),
});

export const turned = (camera: Camera, dx: number, dy: number): Camera => ({
  ...camera,
  turn: camera.turn - dx * RADIANS_A_PIXEL,
  tilt: Math.max(-Math.PI / 2, Math.min(Math.PI / 2, camera.tilt + dy * RADIANS_A_PIXEL)),
});

/** What is at `point` on the screen stays there. */
export function zoomed(camera: Camera, projection: Projection, factor: number, point?: number[]): Camera {
  const zoom = Math.max(0.5, Math.min(200, camera.zoom * factor));
  if (!point) return { ...camera, zoom };
  const share = 1 - camera.zoom / zoom;
  const [dx, dy] = [projection.width / 2 - point[0], projection.height / 2 - point[1]];
  return { ...shifted(camera, projection, share * dx, share * dy), zoom };
}

/** Puts a dimension in a place among the axes. If it is in view already, the two change places. */
export function withAxis(axes: number[], place: number, dimension: number): number[] {
  return axes.map((old, index) => (index === place ? dimension : old === dimension ? axes[place] : old));
}
