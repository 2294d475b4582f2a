// Observable Plot, drawn into a document of its own, since neither Node nor a worker has one.
import { type PlotOptions, plot } from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { fixed, printable } from "../text-table.ts";
import { Markup } from "./html.ts";

export const { document } = parseHTML("<html></html>");

export const INK = "#1f2933";
export const MUTED = "#66727f";
export const BLUE = "#1d5fa8";
export const RED = "#b5382d";

const HUES = [BLUE, "#c25a0a", "#1b7f5c", "#9a3f96", RED, "#0e7c94", "#7d6608", "#5a4fb5", "#8a5a44", "#55616d"];

export const hue = (k: number): string => HUES[k % HUES.length];

/** A name that fits in a plot. The tables have it whole. */
export function short(name: string, most: number): string {
  const letters = [...printable(name)];
  const half = Math.floor(most / 2);
  return letters.length > most
    ? `${letters.slice(0, most - half - 1).join("")}…${letters.slice(-half).join("")}`
    : letters.join("");
}

/** Roughly, in pixels, at the plots' size of type. */
export const widthOf = (names: string[]): number =>
  names.reduce(
    (most, name) => Math.max(most, 6.6 * name.length + 5 * (name.match(/[\u2e80-\ud7ff]/g)?.length ?? 0)),
    0,
  );

/** For a label in a plot. */
export const rounded = (value: number): string =>
  value !== 0 && Math.abs(value) < 0.001 ? value.toExponential(1) : fixed(value, Math.abs(value) < 100 ? 2 : 0);

/** Short, in whatever units. */
export function tick(value: number): string {
  const size = Math.abs(value);
  const notation = size >= 1e4 ? "compact" : size > 0 && size < 0.001 ? "scientific" : "standard";
  const text = value.toLocaleString("en", {
    notation,
    maximumSignificantDigits: 6,
    useGrouping: false,
    signDisplay: "negative",
  });
  return text.replace("E", "e").replaceAll("-", "−");
}

/** For a panel for each latent variable. */
export const panelsAcross = (count: number): number => ([1, 2, 4].includes(count) ? 2 : 3);

/** The size and axes of such a panel. */
export const latentFrame = (latent: string, across: number, label: string, domain?: number[]): PlotOptions => ({
  width: across === 2 ? 468 : 308,
  height: 190,
  marginTop: 24,
  marginLeft: 40,
  marginRight: 12,
  marginBottom: 32,
  x: {
    label: short(latent, 36),
    labelAnchor: "center",
    labelArrow: false,
    domain,
    ticks: 6,
    tickSize: 3,
    tickFormat: tick,
  },
  y: { label, labelArrow: false, zero: true, nice: 4, ticks: 4, tickSize: 0, tickFormat: tick, grid: true },
});

const GEOMETRY = ["d", "transform", "x", "y", "x1", "x2", "y1", "y2", "cx", "cy", "width", "height"];

/** `label` describes the plot to a screen reader. */
export function draw(label: string, options: PlotOptions): Markup {
  const svg = plot({ ...options, document, className: "plot", figure: false });
  // The page has one style sheet for all plots, and hundredths of a pixel are fine enough.
  svg.querySelector("style")?.remove();
  for (const element of svg.querySelectorAll("*"))
    for (const name of GEOMETRY) {
      const value = element.getAttribute(name);
      if (value) element.setAttribute(name, value.replace(/(\.\d\d)\d+/g, "$1"));
    }
  svg.setAttribute("role", "img");
  svg.setAttribute("aria-label", label);
  return new Markup(svg.outerHTML);
}
