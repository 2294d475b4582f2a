// Whether the fit can be trusted, and how it was made.
import type { LimitedInformation } from "../../assessment/m2.ts";
import { plural } from "../../errors.ts";
import { describeMethod } from "../../likelihood/methods.ts";
import type { Fit } from "../../result.ts";
import { pEquals } from "../comparison.ts";
import { checkSection, settings } from "../summary.ts";
import { fixed } from "../text-table.ts";
import { type Agreement, agreementIfAny, type Evidence } from "./evidence.ts";
import { counted, figures, html, type Markup } from "./html.ts";

export const subtitle = ({ nPeople, items, latents, groups }: Fit): string =>
  [
    plural(nPeople, "person", "people") + (groups.length ? ` in ${plural(groups.length, "group")}` : ""),
    plural(items.length, "item"),
    plural(latents.length, "latent variable"),
  ].join(" · ");

function outcome(fit: Fit, warnings: number): [tone: string, headline: string, detail: string] {
  const steps = `${plural(fit.iterations, "iteration")} of ${describeMethod(fit)}`;
  const caveat = warnings ? `, with ${plural(warnings, "warning")}` : "";
  const tone = warnings ? "doubtful" : "sound";
  if (!fit.converged)
    return ["failed", "The fit did not converge", `It stopped after ${steps}. Do not rely on any number on this page.`];
  if (!fit.identified)
    return ["failed", "The model is not identified", "Other estimates fit these data as well. Do not rely on these."];
  if (fit.nFree === 0) return [tone, `The model was evaluated at its fixed values${caveat}`, "Nothing was estimated."];
  const check = !fit.check
    ? "The approximation was not checked against a more accurate one."
    : fit.check.adequate
      ? fit.check.verdict
          .replace(/^Yes, (.)/, (_, first: string) => first.toUpperCase())
      : "";
  return [tone, `The fit converged${caveat}`, `It took ${steps}. ${check}`];
}

/** The customary cut-off. */
const LARGE_SRMSR = 0.08;

/** A converged fit can still be a poor one, and the verdict must not pass for praise. */
function misfit({ srmsr, residuals }: Agreement, test?: LimitedInformation): string | false {
  if (test && test.p < 0.05) return `${test.name} rejects an exact fit to the data (${pEquals(test.p)})`;
  const byChance = Math.sqrt(residuals.length / residuals.reduce((sum, { n }) => sum + n, 0));
  return (
    (srmsr ?? 0) > Math.max(LARGE_SRMSR, 2 * byChance) && "The model misses the items' correlations by a wide margin"
  );
}

export function verdict(fit: Fit, evidence?: Evidence): Markup {
  const warnings = fit.warnings.map(({ message }) => message);
  if (evidence?.sameData === false)
    warnings.push(
      "These are not the data that the model was fitted to. The observed points, residuals and scores are of these data, and all else is of the fit.",
    );
  const [tone, headline, detail] = outcome(fit, warnings.length);
  const agreement = evidence && agreementIfAny(evidence);
  const test = agreement?.test && "rmsea" in agreement.test ? agreement.test : undefined;
  const doubt = fit.converged && agreement && misfit(agreement, test);
  return html`<div class="verdict ${tone}"><h2>${headline}</h2><p>${detail}${doubt && html` ${doubt}: see the <a href="#residuals">residuals</a>.`}</p>
${warnings.length > 0 && html`<ul>${warnings.map((message) => html`<li>${message}</li>`)}</ul>`}</div>
${figures([
  ["Log-likelihood", fixed(fit.logLik, 2)],
  ["Free parameters", counted(fit.nFree)],
  ["AIC", fixed(fit.aic, 1)],
  ["BIC", fixed(fit.bic, 1)],
  ["SRMSR", fixed(agreement?.srmsr)],
  ["RMSEA", fixed(test?.rmsea.estimate)],
])}`;
}

export function methodSection(fit: Fit): Markup {
  const { frequency, weights, cluster, missing = [] } = fit.data;
  const lines = [
    `Marginal likelihood by ${describeMethod(fit)}`,
    ...settings(fit),
    frequency && `Frequencies: ${frequency}`,
    weights && `Sampling weights: ${weights}`,
    cluster && `Clusters: ${cluster}`,
    missing.length > 0 && `Read as missing: ${missing.join(", ")}`,
  ];
  return html`<pre>${fit.definition.model.trim()}</pre>
<ul>${lines.map((line) => line && html`<li>${line}</li>`)}</ul>
${fit.check && html`<h3>Accuracy of the approximation</h3><pre>${checkSection(fit.check)}</pre>`}`;
}
