// A fit as text, for a reader who wants the verdict and the loadings at a glance.

import { range } from "../../generator/index.ts";
import type { Check } from "../accuracy/check.ts";
import { listOf, plural, type Warning } from "../errors.ts";
import type { Estimate, ParameterEstimate } from "../inference/estimates.ts";
import { describeMethod } from "../likelihood/methods.ts";
import type { Fit, Rotation } from "../result.ts";
import { fixed, precise, textTable, wrap } from "./text-table.ts";

const ERROR_NAMES = {
  observed: "from the observed information",
  sandwich: "by the sandwich",
  bhhh: "from the outer product of the scores",
  none: "not computed",
};

const withError = (entry?: Estimate): string =>
  entry ? `${precise(entry.estimate, entry.se)}${entry.se === null ? "" : ` (${precise(entry.se, entry.se)})`}` : "";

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
    `${method[0].toUpperCase()}${method.slice(1)} fit: ${verdict}`,
    `${plural(fit.nPeople, "person", "people")}, ${plural(fit.items.length, "item")}, ${plural(fit.latents.length, "latent variable")}, ${plural(fit.nFree, "free parameter")}`,
    `Log-likelihood ${fixed(fit.logLik, 2)}   AIC ${fixed(fit.aic, 1)}   BIC ${fixed(fit.bic, 1)}`,
    wrap(`Families: ${families.join("; ")}`, "  "),
    ...(fit.groups.length
      ? [
          wrap(
            `Groups (${fit.definition.invariance} invariance): ${fit.groups.map(({ name, nPeople }, g) => `${name} (${g ? "" : "reference, "}${nPeople})`).join(", ")}`,
            "  ",
          ),
        ]
      : []),
    ...(fit.tried ? [wrap(`Fitted first: ${fit.tried.map(describeMethod).join("; ")}`, "  ")] : []),
    ...(priors ? [`Priors are on, for ${plural(priors, "parameter")}: the estimates are posterior modes`] : []),
    `Standard errors ${ERROR_NAMES[fit.se]}${fit.data.weights ? ", with sampling weights" : ""}${fit.nClusters ? `, over ${fit.nClusters} clusters` : ""}`,
  ].join("\n");
}

function finder(entries: Estimate[]): (name: string, group: string | null) => Estimate | undefined {
  const known = new Map(
    entries
      .toReversed()
      .flatMap((entry) => [entry.group, null].map((group) => [JSON.stringify([entry.name, group]), entry] as const)),
  );
  return (name, group) =>
    known.get(JSON.stringify([name, group])) ?? entries.find((entry) => entry.name === name && entry.group === null);
}

function estimateTable(
  title: string,
  entries: (Estimate | ParameterEstimate)[],
  standardised: Estimate[] = [],
): string[] {
  const find = finder(standardised);
  const rows = entries.map((entry) => {
    const { name, group, estimate, se, lower, upper } = entry;
    const isFixed = "free" in entry && !entry.free;
    const interval = lower === null || upper === null ? "" : `${precise(lower, se)} to ${precise(upper, se)}`;
    return [
      name,
      group ?? "",
      ("label" in entry && entry.label) || "",
      precise(estimate, se),
      isFixed ? "fixed" : precise(se, se),
      interval,
      withError(find(name, group)),
    ];
  });
  return rows.length
    ? [section(title, textTable(["", "Group", "Label", "Estimate", "SE", "95% interval", "Standardised"], rows, 3))]
    : [];
}

/** One row an item, and a column for each of the names after its bar. */
function itemTable(title: string, fit: Fit, entries: Estimate[]): string[] {
  const rows = new Map<string, { item: string; group: string; cells: Map<string, Estimate> }>();
  const columns = new Set<string>();
  for (const entry of entries) {
    const bar = entry.name.lastIndexOf("|");
    const [item, column, group] = [entry.name.slice(0, bar), entry.name.slice(bar + 1), entry.group ?? ""];
    const row = rows.get(`${item}\n${group}`) ?? { item, group, cells: new Map() };
    rows.set(`${item}\n${group}`, row);
    row.cells.set(column, entry);
    columns.add(column);
  }
  const numbered = (column: string): number =>
    Number(/^(?:b|difficulty)(\d*)$/.exec(column)?.[1] ?? (column === "discrimination" ? -1 : fit.items.length + 99));
  const order = [...columns].sort((a, b) => numbered(a) - numbered(b));
  const body = [...rows.values()].map(({ item, group, cells }) => [
    item,
    group,
    ...order.map((column) => withError(cells.get(column))),
  ]);
  return body.length ? [section(`${title}, with standard errors`, textTable(["", "Group", ...order], body, 2))] : [];
}

function rotationTables(fit: Fit, { method, loadings, standardised, correlations }: Rotation): string[] {
  const table = (entries: Estimate[]): string => {
    const count = entries.length / fit.latents.length;
    const rows = range(count).map((i) => [
      entries[i].name.slice(fit.latents[0].length + 2),
      ...fit.latents.map((_, k) => withError(entries[k * count + i])),
    ]);
    return textTable(["", ...fit.latents], rows);
  };
  return [
    section(`Loadings after ${method} rotation, with standard errors`, table(loadings)),
    ...(standardised.length ? [section("The same, standardised", table(standardised))] : []),
    ...estimateTable("Correlations of the rotated factors", correlations),
  ];
}

const SHIFTS_SHOWN = 8;

function checkSection({ reference, logLikChange, skewness, kurtosis, shifts, verdict }: Check): string {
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
  const of = (...kinds: ParameterEstimate["kind"][]): ParameterEstimate[] =>
    fit.parameters.filter(({ kind }) => kinds.includes(kind));
  const isDefault = ({ kind, free, estimate }: ParameterEstimate): boolean =>
    !free && estimate === (kind === "variance" ? 1 : 0);
  const stated = (entries: ParameterEstimate[]): ParameterEstimate[] => entries.filter((entry) => !isDefault(entry));
  const moments = stated(of("mean", "variance", "covariance"));
  // With unit variances and no paths, the covariances are the correlations.
  const standard = of("path").length === 0 && of("variance").every(isDefault);
  return `${[
    heading(fit),
    ...warningLines(fit.warnings.map((warning) => pointedTo(warning, fit.check))),
    ...(fit.rotation
      ? rotationTables(fit, fit.rotation)
      : estimateTable(
          `Loadings${fit.groups.length && fit.standardised.length ? " (a shared one is standardised in the reference group)" : ""}`,
          stated(of("loading")),
          fit.standardised,
        )),
    ...estimateTable("Paths and regressions", stated(of("path", "regression")), fit.standardised),
    ...estimateTable("Direct effects on items", stated(of("effect"))),
    ...estimateTable(
      standard && of("mean").every(isDefault)
        ? "Latent correlations"
        : `Latent means, variances and covariances${fit.rotation ? " (unrotated)" : of("path", "regression").length ? " (residual, where there is a regression)" : ""}`,
      moments,
    ),
    ...(standard || fit.rotation ? [] : estimateTable("Latent correlations", fit.correlations)),
    ...itemTable("Item parameters", fit, of("intercept", "own")),
    ...(fit.latents.length === 1 ? itemTable("Discrimination and difficulty", fit, fit.irt) : []),
    ...(fit.check ? [checkSection(fit.check)] : []),
  ].join("\n\n")}\n`;
}
