// A fit as one HTML page. It has no script, and its policy forbids it to load anything.
import { type Data, toTable } from "../../data/table.ts";
import { InputError } from "../../errors.ts";
import { restore } from "../../fitted.ts";
import { checkKeys } from "../../options.ts";
import type { Fit } from "../../result.ts";
import type { ReportOptions } from "../index.ts";
import { curvesSection } from "./curves.ts";
import { diagramSection } from "./diagram.ts";
import { estimatesSection } from "./estimates.ts";
import { type Evidence, gather } from "./evidence.ts";
import { groupsSection } from "./groups.ts";
import { absent, html, Markup } from "./html.ts";
import { informationSection } from "./information.ts";
import { residualsSection } from "./residuals.ts";
import { scoresSection } from "./scores.ts";
import { STYLE } from "./style.ts";
import { methodSection, subtitle, verdict } from "./verdict.ts";

const POLICY = "default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'";

async function orWhyNot(section: () => Markup | Promise<Markup>): Promise<Markup> {
  try {
    return await section();
  } catch (error) {
    return absent(`This could not be computed: ${(error as Error).message}`);
  }
}

export async function page(fit: Fit, data: Data, options: ReportOptions): Promise<string> {
  checkKeys(options, ["title"]);
  if (!Array.isArray(fit?.parameters)) throw new InputError("a report needs a fit, such as fit or loadFit gives.");
  if (typeof (options.title ?? "") !== "string") throw new InputError("title must be text.");
  const table = toTable(data);
  // The file's folder is no business of the reader's.
  const file = table.source.file?.replace(/^.*[\\/]/s, "");
  const title = options.title ?? (file ? `A model of ${file}` : "A latent variable model");

  // Estimates that make no model still get a page, but data that do not suit the fit are refused.
  const fitted = await restore(fit).catch((error: Error) => error);
  const evidence = fitted instanceof Error ? undefined : gather(fit, fitted, table);
  const given = (section: (evidence: Evidence) => Markup | Promise<Markup>) => (): Markup | Promise<Markup> => {
    if (!evidence) throw fitted;
    return section(evidence);
  };
  const outline: [id: string, heading: string, body: () => Markup | Promise<Markup>][] = [
    ["diagram", "Path diagram", given(diagramSection)],
    ["estimates", "Estimates", () => estimatesSection(fit)],
    ["curves", "Item curves", given(curvesSection)],
    ["information", "Information", given(informationSection)],
    ["residuals", "Residual correlations", given(residualsSection)],
    ["groups", "Groups", given(groupsSection)],
    ["scores", "Scores", given(scoresSection)],
    ["method", "Model and method", () => methodSection(fit)],
  ];
  const shown = outline.filter(([id]) => id !== "groups" || fit.groups.length > 0);
  const sections: Markup[] = [];
  for (const [id, heading, body] of shown)
    sections.push(html`<section id="${id}"><h2>${heading}</h2>\n${await orWhyNot(body)}</section>\n`);

  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${new Markup(POLICY)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${new Markup(STYLE)}</style>
</head>
<body>
<header id="verdict"><h1>${title}</h1><p class="subtitle">${subtitle(fit)}</p>
${verdict(fit, evidence)}</header>
<nav><a href="#verdict">Verdict</a>${shown.map(([id, heading]) => html`<a href="#${id}">${heading}</a>`)}</nav>
<main>
${sections}</main>
<footer>Made with latentfit. This page is one file, and loads nothing from the network.</footer>
</body>
</html>
`.source;
}
