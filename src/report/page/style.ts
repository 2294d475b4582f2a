import { BLUE, INK, MUTED, RED } from "./draw.ts";

/** Type comes from the reader's own machine. */
export const STYLE = `
* { box-sizing: border-box; }
html { color-scheme: only light; scroll-padding-top: 48px; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
body { max-width: 1008px; margin: 0 auto; padding: 36px 24px; color: ${INK}; background: #fff; overflow-wrap: anywhere;
  font: 15px/1.5 -apple-system, "Segoe UI", Lato, Roboto, Helvetica, Arial, sans-serif; font-variant-numeric: tabular-nums; }
h1 { margin: 0; font-size: 28px; line-height: 1.2; }
h2 { margin: 0 0 6px; font-size: 21px; }
h3 { margin: 26px 0 4px; font-size: 15px; }
section { margin-top: 40px; }
.subtitle { margin: 4px 0 20px; color: ${MUTED}; font-size: 16px; }
.note { margin: 0 0 14px; color: #4b5763; font-size: 14px; }
.absent { margin: 8px 0; padding: 10px 14px; border: 1px dashed #b4bdc6; border-radius: 6px; color: #4b5763; }
.verdict { padding: 12px 18px; border-left: 5px solid var(--tone); border-radius: 4px; background: var(--tint); }
.verdict h2 { margin: 0; color: var(--tone); font-size: 18px; }
.verdict p, .verdict ul { margin: 2px 0 0; }
.verdict li { margin-top: 6px; }
ul { padding-left: 20px; }
.sound { --tone: #1b6e4f; --tint: #eaf6f0; }
.doubtful { --tone: #8f5600; --tint: #fdf4e0; }
.failed { --tone: ${RED}; --tint: #fcedeb; }
.figures { display: flex; flex-wrap: wrap; gap: 8px 44px; margin: 18px 0 14px; }
dt { color: ${MUTED}; font-size: 13px; }
dd { margin: 0; font-size: 19px; font-weight: 600; }
nav { position: sticky; top: 0; z-index: 2; display: flex; gap: 22px; padding: 9px 0; overflow-x: auto; white-space: nowrap;
  border-bottom: 1px solid #d5dbe1; background: #fff; font-size: 14px; }
a { color: ${BLUE}; text-decoration: none; }
a:hover { text-decoration: underline; }
.frame { overflow: auto; }
.long { max-height: 80vh; border-bottom: 2px solid #b4bdc6; }
table { min-width: 36%; border-collapse: separate; border-spacing: 0; font-size: 14px; }
table:has(.bar) { width: 100%; }
th, td { padding: 3px 0 3px 18px; text-align: right; white-space: nowrap; vertical-align: top; }
th { position: sticky; top: 0; border-bottom: 1px solid ${INK}; background: #fff; color: ${MUTED}; font-size: 13px; font-weight: 600; }
td { border-bottom: 1px solid #e9ecef; }
td:first-child, th:first-child { padding-left: 0; }
.text { text-align: left; white-space: normal; }
.text span { display: block; width: max-content; max-width: 260px; }
td small { display: block; color: ${MUTED}; font-size: 11.5px; line-height: 1.2; }

code, .muted { color: ${MUTED}; }
td:has(.bar) { width: 28%; min-width: 110px; padding-block: 0; }
.bar { display: block; width: 100%; height: 27px; fill: ${BLUE}; stroke: ${BLUE}; stroke-width: 1.6; }
.bar .zero { stroke: #b4bdc6; stroke-width: 1; }
.bar .fixed { fill: #fff; }
.panels { display: grid; gap: 14px 16px; grid-template-columns: repeat(var(--across), minmax(0, 1fr)); }
.frame + .frame { margin-top: 18px; }
.across-2 { --across: 2; } .across-3 { --across: 3; } .across-4 { --across: 4; }
figure { margin: 0; }
.panels figure { display: flex; flex-direction: column; justify-content: space-between; }
.panels .absent { flex: 1; }
.panels .plot { width: 100%; }
figcaption { color: ${MUTED}; font-size: 12.5px; line-height: 1.35; }
figcaption b { margin-right: 3px; color: ${INK}; font-size: 14px; }
.keys { display: block; }
.swatch { display: inline-block; margin-right: 5px; }
.swatch i { display: inline-block; width: 9px; height: 9px; margin-right: 3px; border-radius: 2px; }
.whole .swatch { margin-right: 12px; }
.plot { display: block; max-width: 100%; height: auto; overflow: visible; font: 11px sans-serif; font-family: inherit; }
.plot [aria-label*="axis"] { color: #4b5763; }
.plot text { white-space: pre; }
.diagram .plot { margin: 0 auto; font-size: 12px; }
pre { margin: 8px 0; padding: 12px 16px; border-radius: 6px; background: #f4f6f8; font-size: 13px; white-space: pre-wrap; }
footer { margin-top: 40px; padding-top: 10px; border-top: 1px solid #d5dbe1; color: ${MUTED}; font-size: 13px; }
@media screen and (max-width: 720px) {
  .across-4, .across-3 { --across: 2; } .across-2 { --across: 1; }
}
@page { margin: 15mm 14mm; @bottom-right { content: counter(page); font: 9pt sans-serif; color: ${MUTED}; } }
@media print {
  body { max-width: none; padding: 0; zoom: 0.75; }
  nav { display: none; }
  .frame { max-height: none; overflow: visible; border: 0; }
  th { position: static; white-space: normal; }
  figure, tr, .verdict, .figures { break-inside: avoid; }
  h2, h3, .note { break-after: avoid; break-inside: avoid; }
  .figures + .note { break-after: auto; }
  .whole .plot { max-height: 1150px; }
}
`;
