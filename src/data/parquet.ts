// Parquet files, through hyparquet.
import { type ColumnData, type FileMetaData, parquetMetadata, parquetRead, parquetSchema } from "hyparquet";
import { DataError } from "../errors.ts";
import { damaged } from "./formats.ts";
import type { ReadOptions } from "./layout.ts";
import { checkBytes, checkCells, checkColumns, ValueTally } from "./sizes.ts";
import { type Column, ColumnBuilder, cellOf, columnName, Table } from "./table.ts";

const UNREAD: unknown[] = ["INTERVAL", "BSON"];

/** The number that was meant: single precision stores -99.9 as -99.90000153. */
function shortened(value: string | number): string | number {
  if (typeof value === "string") return value;
  for (let digits = 6; digits < 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return value;
}

/** hyparquet itself unpacks the usual Snappy. */
async function compressorsFor({ row_groups }: FileMetaData) {
  const codecs = row_groups.flatMap(({ columns }) => columns.map(({ meta_data }) => meta_data?.codec));
  if (codecs.every((codec) => codec === "UNCOMPRESSED" || codec === "SNAPPY")) return undefined;
  return (await import("hyparquet-compressors")).compressors;
}

async function tableOf(bytes: Uint8Array, file?: string): Promise<Table> {
  const { buffer } = new Uint8Array(bytes);
  const metadata = parquetMetadata(buffer);
  const fields = parquetSchema(metadata).children;
  const rowCount = Number(metadata.num_rows);
  checkColumns(fields.length, file);
  checkCells(rowCount, fields.length, file);
  const chunks = metadata.row_groups.flatMap(({ columns }) => columns);
  const size = chunks.reduce((sum, { meta_data }) => sum + Number(meta_data?.total_uncompressed_size ?? 0), 0);
  checkBytes(size, file, "unpacks to");
  const compressors = await compressorsFor(metadata);

  const columns: Column[] = [];
  const tally = new ValueTally(file);
  // One column at a time, since the library holds eight bytes or more for each cell.
  for (const { element, children } of fields) {
    const name = columnName(element.name).trim();
    if (children.length > 0 || element.repetition_type === "REPEATED" || UNREAD.includes(element.converted_type)) {
      const fault = new DataError(
        "this column holds lists, records or intervals. Give each value a plain column of its own.",
        {
          file,
          column: name,
        },
      );
      columns.push({ name, values: [""], codes: new Uint8Array(rowCount), aside: "not plain values", fault });
      continue;
    }
    const parts: ColumnData[] = [];
    await parquetRead({
      file: buffer,
      metadata,
      compressors,
      columns: [element.name],
      onChunk: (part) => parts.push(part),
    });
    const built = new ColumnBuilder(name, tally);
    built.reserve(rowCount);
    let row = 0;
    for (const { columnData } of parts.sort((a, b) => a.rowStart - b.rowStart))
      for (let i = 0; i < columnData.length; i++) built.set(row++, cellOf(columnData[i]));
    if (row !== rowCount) throw new RangeError(`${row} of ${rowCount} rows were read`);
    columns.push({
      name,
      values: element.type === "FLOAT" ? built.values.map(shortened) : built.values,
      codes: built.codes,
    });
  }
  return new Table(columns, rowCount, { file });
}

export const readParquet = (bytes: Uint8Array, { file }: ReadOptions): Promise<Table> =>
  tableOf(bytes, file).catch((error) => {
    throw damaged(error, "Parquet", file);
  });
