// A fit as text, for a reader who wants the verdict and the loadings at a glance.

import type { Check } from "../accuracy/check.ts";
import { listOf, plural, type Warning } from "../errors.ts";
import type { Estimate } from "../inference/estimates.ts";
import { describeMethod } from "../likelihood/methods.ts";
import type { Fit } from "../result.ts";
import { type EstimateGrid, type EstimateList, estimateTables } from "./tables.ts";
import { fixed, precise, textTable, wrap } from "./text-table.ts";

const ERROR_NAMES = {
  observed: "from the observed information",
  sandwich: "by the sandwich",
  bhhh: "from the outer product of the scores",
  none: "not computed",
};

export const withError = (entry?: Estimate): string =>
  entry ? `${precise(entry.estimate, entry.se)}${entry.se === null ? "" : ` (${precise(entry.se, entry.se)})`}` : "";

export const interval = ({ lower, upper, se }: Estimate): string =>
  lower === null || upper === null ? "" : `${precise(lower, se)} to ${precise(upper, se)}`;

export const section = (title: string, body: string): string => `${title}\n${body}`;

export const warningLines = (warnings: Warning[]): string[] =>
  warnings.length ? [warnings.map(({ message }) => wrap(`Warning: ${message}`, "  ")).join("\n")] : [];

function heading(fit: Fit): string {
  const method = describeMethod(fit);
  const verdict = !fit.converged
    ? `NOT CONVERGED after ${plural(fit.iterations, "iteration")}`
    : !fit.identified
      ? "NOT IDENTIFIED"
      : fit.nFree
        ? `converged in ${plural(fit.iterations, "iteration")}`
        : "evaluated at the fixed values";
  return [
    `${method[0].toUpperCase()}${method.slice(1)} fit: ${verdict}`,
    `${plural(fit.nPeople, "person", "people")}, ${plural(fit.items.length, "item")}, ${plural(fit.latents.length, "latent variable")}, ${plural(fit.nFree, "free parameter")}`,
    `Log-likelihood ${fixed(fit.logLik, 2)}   AIC ${fixed(fit.aic, 1)}   BIC ${fixed(fit.bic, 1)}`,
    ...settings(fit).map((line) => wrap(line, "  ")),
  ].join("\n");
}

/** How the fit was made, a line each. */
export function settings(fit: Fit): string[] {
  const families = [...new Set(fit.items.map(({ family }) => family))].map((family) => {
    const items = fit.items.filter((item) => item.family === family);
    return `${family}${items.some(({ chosen }) => chosen) ? " (chosen from the data)" : ""}: ${
      items.length === fit.items.length
        ? "all items"
        : listOf(
            items.map(({ name }) => name),
            6,
          )
    }`;
  });
  const priors = fit.parameters.filter(({ prior, free }) => prior && free).length;
  return [
    `Families: ${families.join("; ")}`,
    ...(fit.groups.length
      ? [
          `Groups (${fit.definition.invariance} invariance): ${fit.groups.map(({ name, nPeople }, g) => `${name} (${g ? "" : "reference, "}${nPeople})`).join(", ")}`,
        ]
      : []),
    ...(fit.tried ? [`Fitted first: ${fit.tried.map(describeMethod).join("; ")}`] : []),
    ...(priors ? [`Priors are on, for ${plural(priors, "parameter")}: the estimates are posterior modes`] : []),
    `Standard errors ${ERROR_NAMES[fit.se]}${fit.data.weights ? ", with sampling weights" : ""}${fit.nClusters ? `, over ${fit.nClusters} clusters` : ""}`,
  ];
}

function listSection({ title, entries }: EstimateList): string {
  const rows = entries.map((entry) => [
    entry.name,
    entry.group ?? "",
    entry.label ?? "",
    precise(entry.estimate, entry.se),
    entry.free === false ? "fixed" : precise(entry.se, entry.se),
    interval(entry),
    withError(entry.standardised),
  ]);
  return section(title, textTable(["", "Group", "Label", "Estimate", "SE", "95% interval", "Standardised"], rows, 3));
}

function gridSection({ title, standardised, columns, rows }: EstimateGrid): string {
  const body = rows.map(({ item, group, cells }) => [item, group, ...cells.map(withError)]);
  return section(
    standardised ? title : `${title}, with standard errors`,
    textTable(["", "Group", ...columns], body, 2),
  );
}

const SHIFTS_SHOWN = 8;

export function checkSection({ reference, logLikChange, skewness, kurtosis, shifts, verdict }: Check): string {
  if (!reference || !skewness || !kurtosis) return wrap(verdict);
  const largest = shifts.toSorted((a, b) => Math.abs(b.shift) - Math.abs(a.shift)).slice(0, SHIFTS_SHOWN);
  const rows = largest.map(({ name, change, shift }) => [name, fixed(change), fixed(shift, 2)]);
  return [
    `Is the approximation good enough? Checked against ${describeMethod(reference)}`,
    `  The log-likelihood at the estimates changes by ${fixed(logLikChange)}`,
    `  Mardia's skewness of the posteriors: mean ${fixed(skewness.mean)}, largest ${fixed(skewness.max)} (0 if normal)`,
    `  Mardia's kurtosis of the posteriors: mean ${fixed(kurtosis.mean, 2)}, largest ${fixed(kurtosis.max, 2)} (${kurtosis.normal} if normal)`,
    ...(rows.length ? [textTable(["Largest shifts", "Change", "In SEs"], rows)] : []),
    wrap(verdict),
  ].join("\n");
}

/** The verdict ends the page, so the warning above the estimates only points to it. */
const pointedTo = (warning: Warning, check?: Check): Warning =>
  warning.message === check?.verdict
    ? {
        ...warning,
        message: `The approximation ${check.adequate === null ? "is unchecked" : "biases these estimates"}: see the verdict at the end.`,
      }
    : warning;

export function summarise(fit: Fit): string {
  return `${[
    heading(fit),
    ...warningLines(fit.warnings.map((warning) => pointedTo(warning, fit.check))),
    ...estimateTables(fit).map((table) => ("entries" in table ? listSection(table) : gridSection(table))),
    ...(fit.check ? [checkSection(fit.check)] : []),
  ].join("\n\n")}\n`;
}
