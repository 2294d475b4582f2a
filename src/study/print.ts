// A study's summary as tables to read, and as CSV.
import { plural } from "../errors.ts";
import { csvLine } from "../report/csv.ts";
import { fixed, textTable, wrap } from "../report/text-table.ts";
import type { Performance } from "./performance.ts";
import type { Study, StudyCell } from "./summary.ts";

const withError = (value: number | null, error: number | null, digits = 3, times = 1): string =>
  value === null ? "" : fixed(times * value, digits) + (error === null ? "" : ` (${fixed(times * error, digits)})`);

const MEASURE_NAMES = ["Abs. bias", "By chance", "RMSE", "Coverage %"];

const measures = ({ absBias, absBiasByChance, rmse, coverage, mcError }: Performance): string[] => [
  withError(absBias, mcError.absBias),
  fixed(absBiasByChance),
  withError(rmse, mcError.rmse),
  withError(coverage, mcError.coverage, 1, 100),
];

export function summariseStudy({ cells: all, seed, remaining, warnings }: Study): string {
  const cells = all.filter(({ replications }) => replications > 0);
  const table = (title: string, header: string[], rowsOf: (cell: StudyCell) => string[][], text = 0): string[] => {
    const rows = cells.flatMap((cell) => rowsOf(cell).map((row) => [cell.design, cell.method, ...row]));
    return rows.length ? [`${title}\n${textTable(["Design", "Method", ...header], rows, 2 + text)}`] : [];
  };
  const fits = cells.reduce((sum, { replications }) => sum + replications, 0);
  const failures = cells.flatMap((cell) => cell.failures.map((failure) => ({ ...failure, cell })));
  const examples = failures
    .filter(({ code }, k) => failures.findIndex((other) => other.code === code) === k)
    .map(
      ({ code, cell, replications, example }) =>
        `  ${wrap(`${code}, as in replication ${replications[0]} of ${cell.design} by ${cell.method}: ${example.message}`, "    ")}`,
    );
  const parts = [
    `${plural(fits, "fit")} from the seed ${seed}${remaining ? `, and ${plural(remaining, "fit")} still to make` : ""}.${fits ? " Monte Carlo errors are in brackets." : ""}`,
    ...table("All parameters", ["Fits", "Converged %", "At a bound", ...MEASURE_NAMES], (cell) => [
      [
        String(cell.replications),
        withError(cell.convergence, cell.mcError.convergence, 1, 100),
        cell.atBound ? String(cell.atBound) : "",
        ...measures(cell),
      ],
    ]),
    ...table(
      "By kind of parameter",
      ["Kind", "Bias", ...MEASURE_NAMES],
      ({ kinds, converged }) =>
        converged ? kinds.map((kind) => [kind.kind, withError(kind.bias, kind.mcError.bias), ...measures(kind)]) : [],
      1,
    ),
    ...table(
      "Against the baseline, where both converged",
      ["Baseline", "Fits", "Abs. bias", "Baseline's", "Difference"],
      ({ baseline: b }) =>
        b?.replications
          ? [
              [
                b.method,
                String(b.replications),
                fixed(b.absBias, 4),
                fixed(b.baselineAbsBias, 4),
                withError(b.difference, b.mcError, 4),
              ],
            ]
          : [],
      1,
    ),
    ...table(
      "Failed fits, which the other measures leave out",
      ["Cause", "Fits"],
      (cell) => cell.failures.map(({ code, count }) => [code, String(count)]),
      1,
    ),
    ...(examples.length ? [examples.join("\n")] : []),
    ...table(
      "Converged fits with a warning (largestError and failAtBound can count them as failed)",
      ["Warning", "Fits"],
      (cell) => cell.warned.map(({ code, count }) => [code, String(count)]),
      1,
    ),
    ...warnings.map(({ message }) => wrap(`Warning: ${message}`, "  ")),
  ];
  return `${parts.join("\n\n")}\n`;
}

const MEASURES = ["bias", "absBias", "rmse", "mse", "coverage"] as const;

/** A line for each cell, each of its kinds of parameter, and each parameter. */
export function studyCsv({ cells }: Study): string {
  const header = [
    ...[
      "design",
      "method",
      "level",
      "kind",
      "parameter",
      "replications",
      "converged",
      "convergence",
      "convergenceMcError",
      "atBound",
      "failures",
    ],
    ...["true", "mean", "sd", "se"],
    ...MEASURES.flatMap((measure) => [measure, `${measure}McError`]),
    "absBiasByChance",
  ];
  const lines = cells.flatMap((cell) => {
    const failures = cell.failures.map(({ code, count }) => `${code}=${count}`).join(" ");
    const line = (level: string, of: Performance & Partial<StudyCell["parameters"][number]>): string =>
      csvLine([
        ...[cell.design, cell.method, level, of.kind ?? null, of.name ?? null],
        ...[cell.replications, cell.converged, cell.convergence, cell.mcError.convergence, cell.atBound, failures],
        ...[of.true, of.mean, of.sd, of.se].map((value) => value ?? null),
        ...MEASURES.flatMap((measure) => [of[measure], of.mcError[measure]]),
        of.absBiasByChance,
      ]);
    const { parameters, ...overall } = cell;
    return [
      line("all", overall),
      ...cell.kinds.map((kind) => line("kind", kind)),
      ...parameters.map((parameter) => line("parameter", parameter)),
    ];
  });
  return csvLine(header) + lines.join("");
}
