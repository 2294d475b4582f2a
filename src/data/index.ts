export { readCsv } from "./csv.ts";
export type { Cell, Data, Table } from "./table.ts";
