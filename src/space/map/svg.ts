import { escapeMarkup } from "../../report/markup.ts";
import { checkView, type MapView } from "./view.ts";

/** The map as a picture. */
export function mapSvg(view: MapView): string {
  checkView(view);
  const reach = [...view.items, ...view.people].reduce(
    (most, { position }) => Math.max(most, Math.hypot(...position)),
    1,
  );
  const at = ([x, y = 0]: number[]): string => `translate(${(x / reach) * 360} ${(-y / reach) * 360})`;
  return [
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="-400 -400 800 800" font-family="sans-serif" font-size="12">',
    ...view.people.map(({ position }) => `<circle transform="${at(position)}" r="2" fill="#999"/>`),
    ...view.items.map(
      ({ name, position }) =>
        `<g transform="${at(position)}"><circle r="4"/><text x="6">${escapeMarkup(name)}</text></g>`,
    ),
    "</svg>\n",
  ].join("\n");
}
