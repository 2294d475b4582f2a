/** Input past one of these is refused at once. docs/limits.md lists them for users. */
export const LIMITS = {
  /** Just under the longest string that V8 allows. */
  fileBytes: 500_000_000,
  /** The XML of an Excel workbook, which takes several times its size to read. */
  workbookBytes: 250_000_000,
  /** Out to the furthest cell with a value. */
  sheetCells: 20_000_000,
  /** Rows times columns, where a small file can stand for a large table. */
  cells: 100_000_000,
  /** Distinct texts, summed over the columns. Each takes about 100 bytes of a heap that holds 2 to 4 GB. */
  texts: 20_000_000,
  /** Distinct values in one column: just under the most that a Map holds. */
  values: 16_000_000,
  columns: 20_000,
  categories: 50,
  groups: 200,
  dummies: 200,
  latents: 60,
  /** Latent variables that one item loads on. */
  loadings: 10,
  nominalLoadings: 5,
  parameters: 5000,
  /** Parameters in all groups, free or not. */
  entries: 500_000,
  /** Quadrature nodes for one person. */
  nodes: 500_000,
  nodesADimension: 201,
  simulated: 100_000_000,
  modelCharacters: 1_000_000,
} as const;
