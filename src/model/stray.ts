// Values that look like undeclared codes for "no answer".
import { missingHint, type Reading } from "../data/cells.ts";
import type { Column, Table } from "../data/table.ts";
import { describeLocation, type Warning } from "../errors.ts";

const USUAL_CODE = /^(-?9*[789]|-?(77+|88+)|-1)$/;

/** `sorted` are the column's distinct numbers. A stray one lies further from the rest than the rest spread. */
export function strayCodes(
  table: Table,
  column: Column,
  readings: Reading[],
  sorted: number[],
  categorical: boolean,
  counts = false,
): Warning[] {
  const strays: number[] = [];
  for (const values of [sorted, sorted.toReversed()]) {
    // Codes come in runs, such as 97, 98 and 99.
    let run = 0;
    while (
      run < Math.min(3, values.length - 2) &&
      (USUAL_CODE.test(String(values[run])) || (categorical && run === 0))
    ) {
      run += 1;
      const rest = values
        .slice(run)
        .filter((value, i) => i < 2 || Math.abs(value) < 77 || !USUAL_CODE.test(String(value)));
      const gap = Math.abs(rest[0] - values[run - 1]);
      const spread = Math.abs(rest[rest.length - 1] - rest[0]);
      const usual = USUAL_CODE.test(String(values[run - 1]));
      const negativeAlone = usual && values[run - 1] < 0 && rest[0] >= 0 && (gap > 1 || values[run - 1] < -1);
      if (negativeAlone || (usual ? gap > (categorical ? 1 : spread / 2) : gap > 2 * spread)) {
        strays.push(...values.slice(0, run));
        break;
      }
    }
  }
  // Among small counts, a lone 7, 8 or 9 is no surprise.
  return [...new Set(strays)]
    .filter((value) => !counts || value < 0 || value > 9)
    .map((value) => ({
      code: "stray-code",
      message: `${describeLocation(table.locateValue(column, readings.indexOf(value)))}: ${value} lies far from the other values, and was read as ${categorical ? "a category" : "a measurement"}. ${missingHint(value)}`,
    }));
}
