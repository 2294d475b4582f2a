// Comparisons of fits, and Wald tests, as text.
import type { Comparison, LikelihoodRatioTest } from "../comparison/compare.ts";
import type { WaldTest } from "../comparison/wald.ts";
import { listOf, plural } from "../errors.ts";
import { section, warningLines } from "./summary.ts";
import { fixed, precise, probability, textTable, wrap } from "./text-table.ts";

export const pEquals = (p: number): string => (p < 0.001 ? "p < 0.001" : `p = ${fixed(p)}`);

function boundaryNote({ larger, boundary, mixture }: LikelihoodRatioTest): string[] {
  if (boundary.length === 0) return [];
  const law = mixture.map(({ df, weight }) => `${Number(weight.toPrecision(3))} chi2(${df})`).join(" + ");
  return [wrap(`${larger} tests ${listOf(boundary)} on a boundary, so its p is from the mixture ${law}.`, "  ")];
}

export function summariseComparison({ nPeople, fits, tests, warnings }: Comparison): string {
  const rows = fits.map(({ name, nFree, logLik, aic, bic }, i) => {
    const test = tests[i - 1];
    const tested = test && test.p !== null ? [fixed(test.statistic, 2), String(test.df), probability(test.p)] : [];
    return [name, String(nFree), fixed(logLik, 2), fixed(aic, 1), fixed(bic, 1), ...tested];
  });
  const lowest = (criterion: "aic" | "bic"): string =>
    fits.reduce((best, next) => (next[criterion] < best[criterion] ? next : best)).name;
  return `${[
    section(
      `Fits to ${plural(nPeople, "person", "people")}, each tested against the one above it`,
      textTable(["", "Parameters", "Log-likelihood", "AIC", "BIC", "Chi-square", "df", "p"], rows),
    ),
    [wrap(`Lowest AIC: ${lowest("aic")}. Lowest BIC: ${lowest("bic")}.`, "  "), ...tests.flatMap(boundaryNote)].join(
      "\n",
    ),
    ...warningLines(warnings),
  ].join("\n\n")}\n`;
}

export function summariseWald({ statistic, df, p, se, constraints, warnings }: WaldTest): string {
  const rows = constraints.map((each) => [
    each.constraint,
    precise(each.estimate, each.se),
    precise(each.se, each.se),
    fixed(each.z, 2),
    probability(each.p),
  ]);
  return `${[
    `Wald test, with ${se} errors: chi-square ${fixed(statistic, 2)} on ${df} df, ${pEquals(p)}`,
    textTable(["", "Left less right", "SE", "z", "p"], rows),
    ...warningLines(warnings),
  ].join("\n\n")}\n`;
}
