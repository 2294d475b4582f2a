import { MARGIN } from "./plot.ts";
import { FAINT_INK, FONT, INK } from "./text.ts";

export const STYLE = `
* { box-sizing: border-box; }
body { margin: 0; padding: 14px 20px; height: 100vh; min-height: 520px; display: grid; gap: 8px 12px;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr) 250px; font: 13px/1.45 ${FONT}; color: ${INK}; background: #fff; }
header { grid-column: 1 / -1; padding-left: ${MARGIN.left}px; max-height: 35vh; overflow: auto; }
h1 { margin: 0; font-size: 19px; }
h1, p, #details { overflow-wrap: anywhere; }
.warning { margin: 6px 0 0; padding: 4px 10px; border-left: 3px solid #c2410c; background: #fff4ec; }
#stage { position: relative; cursor: crosshair; touch-action: none; user-select: none; -webkit-user-select: none; }
#stage > svg { position: absolute; width: 100%; height: 100%; }
#dots { position: absolute; left: ${MARGIN.left}px; top: ${MARGIN.top}px; }
#ring, #details, #crowded, .ellipses, .leaders { pointer-events: none; }
.items path { outline: none; }
.ellipses .chosen { fill-opacity: 0.15; stroke-opacity: 1; stroke-width: 1.8; }
.leaders .chosen { stroke: ${INK}; stroke-width: 1.6; }
.labels .chosen rect { fill: #ffe9a8; opacity: 1; }
#crowded { position: absolute; right: ${MARGIN.right}px; bottom: -10px; margin: 0; color: #9a3412; font-size: 12px; }
#details { position: absolute; z-index: 1; width: max-content; max-width: min(360px, 100%); padding: 8px 12px; font-size: 12px;
  background: #fff; border: 1px solid #c9cfd6; border-radius: 6px; box-shadow: 0 3px 12px #0002; }
#details small { display: block; color: ${FAINT_INK}; text-transform: uppercase; letter-spacing: 0.06em; }
#details strong { font-size: 14px; }
dl { display: grid; grid-template-columns: fit-content(120px) 1fr; gap: 2px 12px; margin: 4px 0 0; }
dt { color: ${FAINT_INK}; }
dd { margin: 0; white-space: pre-line; }
aside { overflow: auto; padding: ${MARGIN.top}px 3px; }
aside p { margin: 8px 0; color: ${FAINT_INK}; font-size: 12px; }
aside div { display: flex; flex-wrap: wrap; gap: 6px 8px; margin: 10px 0; }
aside div label { display: flex; align-items: center; gap: 3px; }
aside .axes { display: grid; grid-template-columns: auto 1fr; }
button, select, #find { font: inherit; color: inherit; padding: 3px 9px; background: #f6f8fa; border: 1px solid #c9cfd6; border-radius: 5px; }
button:hover { background: #e8ebee; }
#find { width: 100%; background: #fff; }
#find[aria-invalid="true"] { border-color: #c2410c; background: #fff4ec; }
@media (max-width: 760px) {
  body { height: auto; padding: 10px 8px; grid-template: auto 75vh auto / minmax(0, 1fr); }
  header { padding: 0; }
}
@media print { aside div, #help { display: none; } }
`;
