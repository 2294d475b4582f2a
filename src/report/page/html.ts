// Markup in which all text is escaped, unless it is markup already.
import { range } from "../../../generator/index.ts";
import { escapeMarkup } from "../markup.ts";

export class Markup {
  readonly source: string;

  constructor(source: string) {
    this.source = source;
  }
}

export type Content = Markup | string | number | false | null | undefined | Content[];

function render(content: Content): string {
  if (content instanceof Markup) return content.source;
  return Array.isArray(content)
    ? content.map(render).join("")
    : escapeMarkup(String(content === 0 ? 0 : content || ""));
}

export const html = (parts: TemplateStringsArray, ...contents: Content[]): Markup =>
  new Markup(parts.map((part, k) => part + render(contents[k])).join(""));

export const note = (...sentences: Content[]): Markup =>
  html`<p class="note">${sentences.filter(Boolean).map((sentence, k) => [k > 0 && " ", sentence])}</p>\n`;

/** Stands in for what could not be computed. */
export const absent = (why: string): Markup => html`<p class="absent">${why}</p>\n`;

/** On a screen, a long table or grid scrolls within the page. */
const scrolled = (long: boolean, content: Markup): Markup =>
  long ? html`<div class="frame long" tabindex="0">${content}</div>\n` : html`<div class="frame">${content}</div>\n`;

const LONG = { rows: 32, panels: 32 };

/** The first `textColumns` are set to the left and the rest to the right. A column with no cell is left out. */
export function table(header: Content[], rows: Content[][], textColumns = 1): Markup {
  const shown = [...header.keys()].filter((c) => rows.some((row) => row[c]));
  const side = (c: number): Content => c < textColumns && html` class="text"`;
  const body = rows.map(
    (row) =>
      html`<tr>${shown.map((c) => html`<td${side(c)}>${c < textColumns ? html`<span>${row[c]}</span>` : row[c]}</td>`)}</tr>\n`,
  );
  const head = shown.map((c) => html`<th${side(c)}>${header[c]}</th>`);
  return scrolled(
    rows.length > LONG.rows,
    html`<table><thead><tr>${head}</tr></thead>\n<tbody>${body}</tbody></table>`,
  );
}

/** A wider table would run off the paper. */
const MOST_COLUMNS = 6;

/** Shares columns out evenly among as few tables as will hold them. */
export function columnSets(count: number): number[][] {
  const width = Math.ceil(count / Math.ceil(count / MOST_COLUMNS));
  return range(Math.ceil(count / width)).map((k) => range(count).slice(k * width, (k + 1) * width));
}

export const panel = (title: string, detail: Content, body: Content): Markup =>
  html`<figure><figcaption><b>${title}</b> ${detail}</figcaption>${body}</figure>\n`;

export const panels = (across: number, figures: Markup[]): Markup =>
  scrolled(figures.length > LONG.panels, html`<div class="panels across-${across}">${figures}</div>`);

export const swatch = (colour: string, text: Content): Markup =>
  html`<span class="swatch"><i style="background:${colour}"></i>${text}</span> `;

export const figures = (entries: [label: string, value: string][]): Markup =>
  html`<dl class="figures">${entries.map(([label, value]) => value && html`<div><dt>${label}</dt><dd>${value}</dd></div>`)}</dl>\n`;

export const counted = (count: number): string => count.toLocaleString("en");
