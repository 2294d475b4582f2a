// Every estimate of a fit, one a row.
import type { Estimate, ParameterEstimate } from "../inference/estimates.ts";
import type { Fit } from "../result.ts";
import { csvLine } from "./csv.ts";

export interface Sides {
  lhs: string;
  op: string;
  rhs: string;
}

/** Splits the names of a fit's estimates. A column's own name may hold an operator, so the left side must be known. */
export function splitter({ latents, items }: Fit): (name: string) => Sides {
  const known = new Set([...latents, ...items.map(({ name }) => name)]);
  const isKnown = (side: string): boolean => known.has(side) || known.has(side.replace(/\[\d+\]$/, ""));
  return (name) => {
    const splits = [...name.matchAll(/(?=(=~|~~|~|\|))/g)]
      .map(({ index, 1: op }) => ({ lhs: name.slice(0, index), op, rhs: name.slice(index + op.length) }))
      .filter(({ lhs }) => isKnown(lhs));
    const between = splits.find(({ op, rhs }) => op.length === 2 && isKnown(rhs));
    return between ?? splits.findLast(({ op }) => op.length === 1) ?? splits[0];
  };
}

const COLUMNS = "table,kind,name,lhs,operator,rhs,group,label,free,estimate,se,lower,upper".split(",");

/** As in SPSS's and Mplus's tables. The model's own "=~" would start a formula in a spreadsheet. */
const OPERATORS: Record<string, string> = { "=~": "by", "~": "on", "~~": "with", "|": "has" };

/** The parameters and all that is derived from them, as CSV with a row for each estimate. */
export function estimatesCsv(fit: Fit): string {
  const split = splitter(fit);
  const kinds = new Map(fit.parameters.map(({ name, kind }) => [name, kind]));
  const tables: Record<string, (Estimate & Partial<ParameterEstimate>)[] | undefined> = {
    parameters: fit.parameters,
    standardised: fit.standardised,
    correlations: fit.correlations,
    irt: fit.irt,
    rotated: fit.rotation?.loadings,
    "rotated-standardised": fit.rotation?.standardised,
    "rotated-correlations": fit.rotation?.correlations,
  };
  const rows = Object.entries(tables).flatMap(([table, entries = []]) =>
    entries.map(({ name, group, label, free, estimate, se, lower, upper, kind }) => {
      const { lhs, op, rhs } = split(name);
      const derived = op === "~~" ? "correlation" : op === "|" ? rhs.replace(/\d+$/, "") : kinds.get(name);
      return [table, kind ?? derived, name, lhs, OPERATORS[op], rhs, group, label, free, estimate, se, lower, upper];
    }),
  );
  return [COLUMNS, ...rows].map(csvLine).join("");
}
