import { type Frame, homeCamera, project, spans } from "./camera.ts";
import { drawFigure, MOST_DOTS } from "./figure.ts";
import { roomForLabels } from "./plot.ts";
import { type Scene, sceneOf } from "./scene.ts";
import type { MapView } from "./view.ts";

/** Has roughly the map's shape, and grows with the labels. */
function frameFor(scene: Scene, axes: number[]): Frame {
  const [wide, tall] = spans(scene, axes);
  const shape = Math.max(0.6, axes.length === 1 ? Math.min(2, scene.items.length / 28) : Math.min(1, tall / wide));
  const width = Math.max(axes.length === 3 ? 780 : 680, Math.sqrt(roomForLabels(scene) / shape));
  return { width: Math.round(width), height: Math.round(width * shape) };
}

/** The map as an SVG picture. Of more than three dimensions, it shows the first three. */
export function mapSvg(view: MapView): string {
  const scene = sceneOf(view, MOST_DOTS);
  const camera = homeCamera(scene);
  const projection = project(scene, camera, frameFor(scene, camera.axes));
  return drawFigure(scene, projection, { people: true, ellipses: true, labels: true, draft: false });
}
