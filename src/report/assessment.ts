// A fit's agreement with the data, and its information, as text.
import type { Assessment } from "../assessment/assess.ts";
import type { Information } from "../assessment/information.ts";
import { plural } from "../errors.ts";
import { pEquals } from "./comparison.ts";
import { section, warningLines } from "./summary.ts";
import { fixed, printable, probability, textTable, wrap } from "./text-table.ts";

const RESIDUALS_SHOWN = 10;

export function summariseAssessment({ nPeople, srmsr, groups, m2, items, residuals, warnings }: Assessment): string {
  const byGroup = groups.map((group) => `${group.name} ${fixed(group.srmsr) || "none"}`).join(", ");
  const heading = [
    `Fit to the responses of ${plural(nPeople, "person", "people")}`,
    srmsr === null
      ? "No SRMSR: no pair of items has a residual correlation"
      : wrap(`SRMSR ${fixed(srmsr)}${byGroup && ` (${byGroup})`}`, "  "),
    ...(m2
      ? [
          `${m2.name} ${fixed(m2.statistic, 2)} on ${m2.df} df, ${pEquals(m2.p)}, over the categorical items`,
          `RMSEA ${fixed(m2.rmsea.estimate)} (90% interval ${fixed(m2.rmsea.lower)} to ${fixed(m2.rmsea.upper)})`,
        ]
      : []),
  ];
  const largest = residuals
    .toSorted((a, b) => Math.abs(b.residual) - Math.abs(a.residual))
    .slice(0, RESIDUALS_SHOWN)
    .map((pair) => [
      ...pair.items,
      pair.group ?? "",
      String(pair.n),
      fixed(pair.observed),
      fixed(pair.implied),
      fixed(pair.residual),
    ]);
  const rows = items.map(({ name, srmsr: own, sumScoreTest: test }) => [
    name,
    fixed(own),
    ...(test ? [fixed(test.statistic, 2), String(test.df), probability(test.p), probability(test.adjustedP)] : []),
  ]);
  const title =
    largest.length < residuals.length
      ? `The ${largest.length} largest of ${residuals.length} residual correlations`
      : "Residual correlations";
  return `${[
    heading.join("\n"),
    ...warningLines(warnings),
    ...(largest.length
      ? [section(title, textTable(["", "", "Group", "People", "Observed", "Implied", "Residual"], largest, 3))]
      : []),
    section("Item fit", textTable(["", "SRMSR", "S-X2", "df", "p", "Holm p"], rows)),
  ].join("\n\n")}\n`;
}

/** Items to a table, so that it fits a terminal. */
const ITEMS_ACROSS = 8;

export function summariseInformation({ group, curves, warnings }: Information): string {
  const tables = curves.map(({ latent, grid, items, test, se }) => {
    const columns = [{ name: "Test", information: test }, { name: "SE", information: se }, ...items];
    const parts: string[] = [];
    for (let from = 0; from < columns.length; from += ITEMS_ACROSS + 2) {
      const shown = columns.slice(from, from + ITEMS_ACROSS + 2);
      const rows = grid.map((z, i) => [fixed(z, 2), ...shown.map(({ information }) => fixed(information[i]))]);
      parts.push(textTable([latent, ...shown.map(({ name }) => name)], rows, 0));
    }
    return section(
      printable(`Information about ${latent}${group === null ? "" : ` in group ${group}`}`),
      parts.join("\n\n"),
    );
  });
  return `${[...warningLines(warnings), ...tables].join("\n\n")}\n`;
}
