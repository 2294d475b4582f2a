import { readNumbers } from "../data/cells.ts";
import { type Data, type Table, toTable } from "../data/table.ts";
import { DataError, type Warning } from "../errors.ts";
import { strayMeasurements } from "../model/stray.ts";
import type { Fit } from "../result.ts";
import type { ScoringMethod } from "./estimators.ts";
import { type PersonScore, type ScoreOptions, type Scorer, scorer } from "./scorer.ts";

export interface Scores {
  method: ScoringMethod;
  latents: string[];
  /** One for each row, in order. */
  people: PersonScore[];
  /** By latent variable, over the people with a response and a finite estimate. */
  reliability: (number | null)[];
  warnings: Warning[];
}

/** How many people each row stands for, if the table has the fit's column of frequencies. An empty cell is nobody. */
export function frequenciesOf({ data: { frequency } }: Fit, table: Table): number[] | undefined {
  if (frequency === undefined || !table.has(frequency)) return undefined;
  const column = table.column(frequency);
  const values = readNumbers(table, column).map((value) => value || 0);
  const bad = values.findIndex((value) => value < 0 || !Number.isInteger(value));
  if (bad >= 0)
    throw new DataError(
      `${values[bad]} is not a frequency. Give a whole number of people.`,
      table.locateValue(column, bad),
    );
  return Array.from(column.codes, (code) => values[code]);
}

/** Empirical reliability, gathered one person at a time. */
export class Reliability {
  readonly #shrunk: boolean;
  readonly #sums: { count: number; mean: number; squares: number; error: number }[];

  constructor({ latents, method }: Scorer) {
    this.#shrunk = method !== "ml" && method !== "wle";
    this.#sums = latents.map(() => ({ count: 0, mean: 0, squares: 0, error: 0 }));
  }

  add({ estimate, sd, flag }: PersonScore, frequency = 1): void {
    if (flag === "no-response" || frequency === 0) return;
    for (const [k, sums] of this.#sums.entries()) {
      const value = estimate[k];
      if (value === null) continue;
      const distance = value - sums.mean;
      sums.count += frequency;
      sums.mean += (frequency * distance) / sums.count;
      sums.squares += frequency * distance * (value - sums.mean);
      sums.error += frequency * (sd[k] ?? 0) ** 2;
    }
  }

  /** The variance of a likelihood estimate includes its error, and that of a posterior one leaves it out. */
  get values(): (number | null)[] {
    return this.#sums.map(({ count, squares, error }) => {
      const ratio = error / count / (squares / (count - 1));
      return Number.isFinite(ratio) ? (this.#shrunk ? 1 / (1 + ratio) : Math.max(0, 1 - ratio)) : null;
    });
  }
}

/** Scores every row of the data. To score people one at a time, make a `scorer` once. */
export async function score(fit: Fit, data: Data, options: ScoreOptions = {}): Promise<Scores> {
  const table = toTable(data);
  const scoring = await scorer(fit, options);
  const missing = [...(fit.data.missing ?? []), ...(options.missing ?? [])];
  const warnings = [...scoring.warningsFor(table), ...strayMeasurements(table, fit.definition.schema, missing)];
  const people = scoring.people(table);
  const reliability = new Reliability(scoring);
  const frequencies = frequenciesOf(fit, table);
  for (const [r, person] of people.entries()) reliability.add(person, frequencies?.[r]);
  return { method: scoring.method, latents: scoring.latents, people, reliability: reliability.values, warnings };
}
