// Reading the page's form, and filling it from the data.
import type { ReadOptions } from "../data/index.ts";
import { plural } from "../errors.ts";
import type { FitOptions } from "../fit.ts";
import type { ColumnSummary } from "./messages.ts";

const MOST_COLUMNS_SHOWN = 1000;

export const element = <Kind extends HTMLElement = HTMLElement>(id: string): Kind =>
  document.getElementById(id) as Kind;

export const form = element<HTMLFormElement>("form");
export const modelBox = element<HTMLTextAreaElement>("model");

export const field = (name: string): HTMLInputElement => form.querySelector(`[name=${name}]`) as HTMLInputElement;

const text = (name: string): string | undefined => field(name).value || undefined;
const typed = (name: string): string | undefined => text(name)?.trim() || undefined;
/** The library checks the value, and words the refusal. */
const number = (name: string): number | undefined => (typed(name) === undefined ? undefined : Number(text(name)));

export function layoutOf(file: string): ReadOptions {
  const [person, item, response] = ["person", "item", "response"].map(text);
  return {
    file,
    sheet: typed("sheet"),
    header: number("header"),
    separator: text("separator"),
    decimal: text("decimal") as ReadOptions["decimal"],
    long: person && item && response ? { person, item, response } : undefined,
  };
}

export const fitOptions = (): FitOptions => ({
  model: modelBox.value,
  group: text("group"),
  frequency: text("frequency"),
  weights: text("weights"),
  cluster: text("cluster"),
  missing: typed("missing")
    ?.split(",")
    .map((code) => code.trim()),
  method: text("method") as FitOptions["method"],
  invariance: text("invariance") as FitOptions["invariance"],
  factors: number("factors"),
  nodes: number("nodes"),
  maxIterations: number("maxIterations"),
});

/** Offers these columns in each list of a class, and keeps a choice that is still among them. */
export function offerColumns(lists: "column" | "long", names: string[]): void {
  for (const select of form.querySelectorAll<HTMLSelectElement>(`select.${lists}`)) {
    const chosen = select.value;
    const options = names.filter(Boolean).map((name) => new Option(name, name, false, name === chosen));
    select.replaceChildren(new Option("None", ""), ...options);
  }
}

function insert(written: string): void {
  modelBox.setRangeText(written, modelBox.selectionStart, modelBox.selectionEnd, "end");
  modelBox.focus();
  modelBox.dispatchEvent(new Event("input", { bubbles: true }));
}

export function showColumns(columns: ColumnSummary[]): void {
  const body = element<HTMLTableSectionElement>("rows");
  body.replaceChildren();
  for (const { name, written, values, missing } of columns.slice(0, MOST_COLUMNS_SHOWN)) {
    const row = body.insertRow();
    const button = Object.assign(document.createElement("button"), {
      type: "button",
      textContent: name,
      title: `Insert ${written} in the model`,
      onclick: () => insert(written),
    });
    row.insertCell().append(name ? button : "no name");
    Object.assign(row.insertCell(), { textContent: values, title: values });
    row.insertCell().textContent = missing ? missing.toLocaleString("en") : "";
  }
  const more = columns.length - MOST_COLUMNS_SHOWN;
  if (more > 0) Object.assign(body.insertRow().insertCell(), { colSpan: 3, textContent: plural(more, "more column") });
  element("columns").hidden = columns.length === 0;
}
