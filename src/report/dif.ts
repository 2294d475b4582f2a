// Tests of differential item functioning as text.
import type { Dif } from "../comparison/dif.ts";
import { listOf, plural } from "../errors.ts";
import { warningLines } from "./summary.ts";
import { fixed, probability, textTable, wrap } from "./text-table.ts";

const TESTED = { both: "loadings and intercepts", intercepts: "intercepts", all: "all item parameters" };
const CORRECTED = { holm: "Holm's correction", bh: "Benjamini and Hochberg's correction", none: "no correction" };

export function summariseDif({
  test,
  parameters,
  correction,
  alpha,
  groups,
  anchors,
  rounds,
  items,
  warnings,
}: Dif): string {
  const flagged = items.filter((item) => item.flagged).map(({ name }) => name);
  const rows = items.flatMap(({ name, anchor, statistic, df, p, adjustedP, effects, ...item }) => {
    const [first = [], ...others] = effects.map(({ group, difference, size }) => [
      groups.length > 2 ? group : "",
      fixed(difference),
      fixed(size),
    ]);
    const verdict = item.flagged ? "DIF" : p === null && !anchor ? "not tested" : anchor ? "anchor" : "";
    const tested = [name, verdict, fixed(statistic, 2), String(df ?? ""), probability(p), probability(adjustedP)];
    return [[...tested, ...first], ...others.map((effect) => [...tested.map(() => ""), ...effect])];
  });
  const heading = [
    `${flagged.length ? `${plural(flagged.length, "item differs", "items differ")} between the groups: ${listOf(flagged, 20)}` : "No item was found to differ between the groups"}`,
    `${test === "wald" ? "Wald tests, with sandwich errors," : "Likelihood-ratio tests"} of ${TESTED[parameters]}, at ${alpha} with ${CORRECTED[correction]}`,
    `Groups: ${groups.map(({ name, nPeople }, g) => `${name} (${g ? "" : "reference, "}${nPeople})`).join(", ")}`,
    `${plural(anchors.length, "anchor")}, ${rounds ? `found in ${plural(rounds, "round")} of purification` : "as given"}`,
  ];
  return `${[
    heading.map((line) => wrap(line, "  ")).join("\n"),
    ...warningLines(warnings),
    textTable(["", "", "Chi-square", "df", "p", "Adjusted p", "Group", "Difference", "Size"], rows, 2),
    wrap(
      "Difference: the group's expected score less the reference group's, for people of equal standing. Size: its root mean square, in standard deviations of the item.",
    ),
  ].join("\n\n")}\n`;
}
