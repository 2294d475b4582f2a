// The page's results, and its links that save them.
import { element } from "./form.ts";
import type { Reply } from "./messages.ts";

const urlOf = (text: string, type: string): string =>
  URL.createObjectURL(new Blob([text], { type: `${type};charset=utf-8` }));

const link = (textContent: string, href: string, rest: { download: string } | { target: string }): HTMLElement =>
  Object.assign(document.createElement("a"), { textContent, href, ...rest });

export function clearResults(): void {
  for (const { href } of element("links").querySelectorAll("a")) URL.revokeObjectURL(href);
  for (const id of ["links", "report"]) element(id).replaceChildren();
  for (const id of ["result", "stale"]) element(id).hidden = true;
}

export function markStale(): void {
  element("stale").hidden = false;
}

/** `stem` begins the names of the files. These can be saved even if the report is stopped, or fails. */
export function showEstimates(stem: string, { estimates, saved }: Extract<Reply, { kind: "fitted" }>): void {
  clearResults();
  // Without a byte-order mark, Excel misreads accents.
  const csv = /\P{ASCII}/u.test(estimates) ? `\uFEFF${estimates}` : estimates;
  element("links").append(
    link("Save the estimates", urlOf(csv, "text/csv"), { download: `${stem}-estimates.csv` }),
    link("Save the fit", urlOf(saved, "application/json"), { download: `${stem}-fit.json` }),
  );
  element("result").hidden = false;
}

export function showReport(stem: string, html: string): void {
  const src = urlOf(html, "text/html");
  element("links").prepend(link("Save the report", src, { download: `${stem}-report.html` }));
  element("links").append(link("Open in a new tab", src, { target: "_blank" }));
  // A frame of a blob cannot follow its own links in a page opened from a file. Without the base, they lead to this page.
  const srcdoc = html.replace(/^<!doctype html>/i, '$&<base href="about:srcdoc">');
  const frame = Object.assign(document.createElement("iframe"), { srcdoc, title: "Report" });
  frame.sandbox.add("allow-same-origin");
  element("report").replaceChildren(frame);
  element("actions").scrollIntoView({ behavior: "smooth" });
}
