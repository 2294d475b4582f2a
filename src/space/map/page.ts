import { escapeMarkup } from "../../report/markup.ts";
import { LEGEND_WIDTH } from "./legend.ts";
import { MARGIN } from "./plot.ts";
import { type Scene, sceneOf } from "./scene.ts";
import script from "./script.json" with { type: "json" };
import { STYLE } from "./style.ts";
import type { MapView } from "./view.ts";

/** About 10 MB of page. */
const MOST_PEOPLE = 250_000;
const POLICY = `default-src 'none'; script-src '${script.hash}'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'`;

function axisMenus(dimensions: number): string {
  const options = Array.from({ length: dimensions }, (_, r) => `<option value="${r}">Dimension ${r + 1}</option>`).join(
    "",
  );
  const menu = (name: string, more = ""): string =>
    `<label for="${name}">${name}</label><select id="${name}" autocomplete="off">${options}${more}</select>`;
  return `<div class="axes">${menu("Across")}${menu("Up")}${menu("Depth", '<option value="">None: a flat view</option>')}</div>`;
}

function controls({ dimensions, everyone, items }: Scene): string {
  const toggle = (name: string, text: string): string =>
    `<label><input type="checkbox" name="${name}" autocomplete="off" checked>${text}</label>`;
  const toggles = [
    everyone > 0 ? toggle("people", "People") : "",
    toggle("labels", "Labels"),
    items.some(({ covariance }) => covariance) ? toggle("ellipses", dimensions > 1 ? "Ellipses" : "Intervals") : "",
  ];
  const dragging =
    dimensions > 2
      ? "Drag or use the arrow keys to turn the view, and with Shift to move it."
      : "Drag or use the arrow keys to move.";
  return `<div>${toggles.join("")}</div>
${dimensions > 2 ? axisMenus(dimensions) : ""}
<div><input id="find" type="search" autocomplete="off" placeholder="Find an item or a person" aria-label="Find an item or a person"></div>
<div><button id="zoom-in" aria-label="Zoom in">+</button><button id="zoom-out" aria-label="Zoom out">−</button><button id="reset">Reset</button><button id="save">Save SVG</button></div>
<p id="help">${dragging} Scroll to zoom. Point at anything, or tab through the items, for details.</p>`;
}

/** The map as one HTML file, which loads nothing else. */
export function mapPage(view: MapView): string {
  const scene = sceneOf(view, MOST_PEOPLE);
  const title = escapeMarkup(scene.title);
  const corner = `transform="translate(${MARGIN.left} ${MARGIN.top})"`;
  // With no "<" in it, no name can end the element that holds the data.
  const data = JSON.stringify(scene).replaceAll("<", "\\u003c");
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${title}</title>
<style>${STYLE}</style>
</head>
<body>
<header>
<h1>${title}</h1>
${scene.warnings.map((warning) => `<p class="warning"><b>Warning:</b> ${escapeMarkup(warning)}</p>`).join("\n")}
<noscript><p class="warning">This map needs JavaScript.</p></noscript>
</header>
<main id="stage" tabindex="0" aria-label="Map" aria-describedby="help">
<svg aria-hidden="true"><g id="under" ${corner}></g></svg>
<canvas id="dots" aria-hidden="true"></canvas>
<svg><g ${corner}><g id="over"></g><circle id="ring" r="8" fill="none" stroke="#000" stroke-width="1.5"/></g></svg>
<p id="crowded"></p>
<div id="details" role="status" hidden></div>
</main>
<aside>
<svg id="legend" width="${LEGEND_WIDTH}"></svg>
${controls(scene)}
<p id="reading"></p>
<p>${escapeMarkup(scene.notes.join(" "))}</p>
</aside>
<script id="scene" type="application/json">${data}</script>
<script>${script.code}</script>
</body>
</html>
`;
}
