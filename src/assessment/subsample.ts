// A bounded number of people, for summaries that more would only slow down.
import { range } from "../../generator/index.ts";
import type { Observations, Responses } from "../model/observations.ts";
import { randomStream } from "../random.ts";
import { peopleAt } from "./strata.ts";

export function countPeople(observations: Observations): number {
  return observations.usable.reduce((sum, used, r) => (used ? sum + peopleAt(observations, r) : sum), 0);
}

/** Keeps only the values that the rows use, since a continuous item has as many as there are people. */
function responsesAt({ codes, y, trials }: Responses, rows: number[]): Responses {
  const renumbered = new Int32Array(y.length).fill(-1);
  const picked = new Uint32Array(rows.length);
  const kept: number[] = [];
  for (let k = 0; k < rows.length; k++) {
    const code = codes[rows[k]];
    if (renumbered[code] < 0) renumbered[code] = kept.push(code) - 1;
    picked[k] = renumbered[code];
  }
  return {
    codes: picked,
    y: kept.map((code) => y[code]),
    trials: trials && kept.map((code) => trials[code]),
  };
}

/** A row for each person, or if there are too many, for one drawn from each of `most` equal stretches of the data. */
export function subsample(observations: Observations, most: number): Observations {
  const { usable, responses, covariates, offsets, group, weight } = observations;
  const total = countPeople(observations);
  const size = Math.min(total, most);
  const random = randomStream(1);
  let [row, passed] = [-1, 0];
  const rows = range(size).map((k) => {
    const position = size === total ? k : Math.min(total - 1, ((k + random.uniform()) * total) / size);
    while (passed <= position) {
      row += 1;
      if (usable[row]) passed += peopleAt(observations, row);
    }
    return row;
  });
  const picked = new Map<Float64Array, Float64Array>();
  // Items that share a column of offsets go on sharing it.
  const pick = (column: Float64Array): Float64Array => {
    if (!picked.has(column))
      picked.set(
        column,
        Float64Array.from(rows, (r) => column[r]),
      );
    return picked.get(column) as Float64Array;
  };
  return {
    rowCount: size,
    usable: new Uint8Array(size).fill(1),
    responses: responses.map((each) => responsesAt(each, rows)),
    covariates: covariates.map(pick),
    offsets: offsets.map((column) => column && pick(column)),
    group: Uint16Array.from(rows, (r) => group[r]),
    weight: weight && pick(weight),
  };
}
