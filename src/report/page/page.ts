import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { type Data, toTable } from "../../data/table.ts";
import { checkKeys } from "../../options.ts";
import type { Fit } from "../../result.ts";
import type { ReportOptions } from "../index.ts";
import { escapeMarkup } from "../markup.ts";
import { summarise } from "../summary.ts";

export async function page(fit: Fit, data: Data, options: ReportOptions): Promise<string> {
  checkKeys(options, ["title"]);
  const title = escapeMarkup(options.title ?? toTable(data).source.file ?? "Latent variable model");
  const loadings = fit.parameters.filter(({ kind }) => kind === "loading");
  const figure = Plot.plot({
    document: parseHTML("<html></html>").document,
    marginLeft: 120,
    marks: [
      Plot.ruleY(loadings, { y: "name", x1: "lower", x2: "upper" }),
      Plot.dot(loadings, { y: "name", x: "estimate" }),
    ],
  });
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title></head>
<body><h1>${title}</h1><pre>${escapeMarkup(summarise(fit))}</pre>${figure}</body></html>
`;
}
