// The data in the kernel's order, with equal rows merged. A "person" below is one such merged row.

import { CELL } from "../../specs/kernel.ts";
import type { Observations } from "../model/observations.ts";
import { sharedIntegers } from "../threads/shared.ts";
import type { Layout } from "./layout.ts";

export interface Sample {
  count: number;
  bounds: Int32Array;
  responses: Int32Array;
  cells: Float64Array;
  itemOf: Int32Array;
  /** The cells of version v run from `cellStarts[v]` to `cellStarts[v + 1]`. */
  cellStarts: Int32Array;
  group: Uint16Array;
  /** By person, then by covariate. The columns of offsets come after the model's covariates. */
  covariates: Float64Array;
  covariateCount: number;
  /** For each item, the column of `covariates` that holds its offset, or −1. */
  offsetColumns: number[];
  /** The sum over a person's rows of frequency times weight, and of frequency times squared weight. */
  weight: Float64Array;
  squaredWeight: Float64Array;
  cluster?: Uint32Array;
  /** For each row of the data, or −1 for one that is not used. */
  personOfRow: Int32Array;
}

/** The usable rows, by group, and for each the first row that equals it. */
function mergeRows(rows: Int32Array, columns: ArrayLike<number>[], rowCount: number): Int32Array {
  const hashes = new Int32Array(rowCount);
  for (const column of columns)
    addToHashes(hashes, column instanceof Float64Array ? new Int32Array(Float32Array.from(column).buffer) : column);
  const mask = 2 ** Math.ceil(Math.log2(2 * rows.length + 2)) - 1;
  const table = new Int32Array(mask + 1).fill(-1);
  return rows.map((r) => {
    for (let at = (hashes[r] ^ (hashes[r] >>> 13)) & mask; ; at = (at + 1) & mask) {
      const other = table[at];
      if (other < 0) table[at] = r;
      if (other < 0) return r;
      if (hashes[other] === hashes[r] && columns.every((column) => column[other] === column[r])) return other;
    }
  });
}

function rowsByGroup({ usable, group, rowCount }: Observations, groupCount: number): Int32Array {
  const next = new Int32Array(groupCount + 1);
  for (let r = 0; r < rowCount; r++) next[group[r] + 1] += usable[r];
  for (let g = 0; g < groupCount; g++) next[g + 1] += next[g];
  const rows = new Int32Array(next[groupCount]);
  for (let r = 0; r < rowCount; r++) if (usable[r]) rows[next[group[r]]++] = r;
  return rows;
}

/** A cell for each version of an item and each response to it. Returns each code's cell, or −1 for no response. */
function makeCells(
  { versions }: Layout,
  { responses }: Observations,
): Pick<Sample, "cells" | "itemOf" | "cellStarts"> & { cellOf: Int32Array[] } {
  const cellStarts = new Int32Array(versions.length + 1);
  const cellOf = versions.map(({ item, form }, v) => {
    let next = cellStarts[v];
    const found = new Int32Array(responses[item].y.length).fill(-1);
    for (const [code, y] of responses[item].y.entries())
      if (!Number.isNaN(y)) {
        found[code] = next;
        next += form.cellWidth;
      }
    cellStarts[v + 1] = next;
    return found;
  });
  const cells = new Float64Array(cellStarts[versions.length]);
  const itemOf = new Int32Array(cells.length);
  for (const [v, { item, at }] of versions.entries())
    for (let code = 0; code < cellOf[v].length; code++) {
      const cell = cellOf[v][code];
      if (cell < 0) continue;
      itemOf[cell] = at;
      cells[cell + CELL.y] = responses[item].y[code];
      cells[cell + CELL.trials] = responses[item].trials?.[code] ?? 0;
    }
  return { cells, itemOf, cellStarts, cellOf };
}

interface ItemColumn {
  codes: ArrayLike<number>;
  /** By group, the cell of each code. */
  lookUps: Int32Array[];
  itemClass: number;
}

/** Adds to each person's count for the item's class. It has no branch, since who answered is hard to predict. */
function countResponses(
  { codes, lookUps: [cellOf], itemClass }: ItemColumn,
  people: Int32Array,
  classCount: number,
  counts: Int32Array,
): void {
  for (let p = 0; p < people.length; p++) counts[p * classCount + itemClass] += ~cellOf[codes[people[p]]] >>> 31;
}

/** For a run of people of one group, writes the cell of any response at the next place of the item's class. */
function placeResponses(
  { codes, lookUps, itemClass }: ItemColumn,
  { from, to, group }: { from: number; to: number; group: number },
  people: Int32Array,
  classCount: number,
  next: Int32Array,
  responses: Int32Array,
): void {
  const cellOf = lookUps[group];
  for (let p = from; p < to; p++) {
    const cell = cellOf[codes[people[p]]];
    if (cell >= 0) responses[next[p * classCount + itemClass]++] = cell;
  }
}

/** Runs of people of one group, short enough for their responses to stay in the processor's cache. */
function* runsOf(group: Uint16Array): Generator<{ from: number; to: number; group: number }> {
  for (let from = 0, to = 0; from < group.length; from = to) {
    while (to < Math.min(group.length, from + 512) && group[to] === group[from]) to++;
    yield { from, to, group: group[from] };
  }
}

/** Each hash takes in one more column. */
function addToHashes(hashes: Int32Array, column: ArrayLike<number>): void {
  for (let r = 0; r < hashes.length; r++)
    hashes[r] = Math.imul(hashes[r] ^ (hashes[r] >>> 15) ^ column[r], 0x2c1b3c6d) + 1;
}

export function makeSample(layout: Layout, observations: Observations): Sample {
  const { responses: answers, offsets, frequency, rowCount } = observations;
  const offsetValues = [...new Set(offsets.filter((column) => column !== undefined))];
  const columns = [...observations.covariates, ...offsetValues];
  const rows = rowsByGroup(observations, layout.groups.length);
  const firsts = mergeRows(
    rows,
    [
      ...answers.map(({ codes }) => codes),
      observations.group,
      ...columns,
      ...(observations.cluster ? [observations.cluster] : []),
    ],
    rowCount,
  );
  const people = rows.filter((r, i) => firsts[i] === r);
  const count = people.length;
  const personOfRow = new Int32Array(rowCount).fill(-1);
  for (let p = 0; p < count; p++) personOfRow[people[p]] = p;
  const weight = new Float64Array(count);
  const squaredWeight = new Float64Array(count);
  for (let i = 0; i < rows.length; i++) {
    const r = rows[i];
    const size = observations.weight?.[r] ?? 1;
    personOfRow[r] = personOfRow[firsts[i]];
    weight[personOfRow[r]] += (frequency?.[r] ?? 1) * size;
    squaredWeight[personOfRow[r]] += (frequency?.[r] ?? 1) * size * size;
  }

  const group = Uint16Array.from(people, (r) => observations.group[r]);
  const { cells, itemOf, cellStarts, cellOf } = makeCells(layout, observations);
  const classCount = layout.structure.classes.length;
  const bounds = sharedIntegers(count * classCount + 1);
  const items = answers.map(({ codes }, item) => ({
    codes,
    lookUps: layout.versionOf.map((versions) => cellOf[versions[item]]),
    itemClass: layout.versions[layout.versionOf[0][item]].itemClass,
  }));
  const next = new Int32Array(bounds.length);
  for (const item of items) countResponses(item, people, classCount, next);
  for (let b = 1; b < bounds.length; b++) bounds[b] = bounds[b - 1] + next[b - 1];
  const responses = sharedIntegers(bounds[bounds.length - 1]);
  next.set(bounds);
  for (const run of runsOf(group))
    for (const item of items) placeResponses(item, run, people, classCount, next, responses);

  const covariates = new Float64Array(count * columns.length);
  // An offset may be missing where its item is.
  for (const [x, column] of columns.entries())
    for (let p = 0; p < count; p++) covariates[p * columns.length + x] = column[people[p]] || 0;
  return {
    count,
    bounds,
    responses,
    cells,
    itemOf,
    cellStarts,
    group,
    covariates,
    covariateCount: columns.length,
    offsetColumns: offsets.map((column) => (column ? columns.indexOf(column) : -1)),
    weight,
    squaredWeight,
    cluster: observations.cluster && Uint32Array.from(people, (r) => (observations.cluster as Uint32Array)[r]),
    personOfRow,
  };
}
