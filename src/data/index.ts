export { readCsv } from "./csv.ts";
export type { LongColumns, ReadOptions } from "./layout.ts";
export { widen } from "./long.ts";
export { readData } from "./read.ts";
export type { Cell, Data, Table } from "./table.ts";
