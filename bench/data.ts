// The benchmarks' data sets. Each is a list of items, from which both its model and simulated responses follow.

import { appendFileSync, existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { range } from "../generator/index.ts";
import { hashText } from "../src/model/fingerprint.ts";
import { randomStream } from "../src/random.ts";
import { csvLine } from "../src/report/csv.ts";
import { simulation } from "../src/simulation/simulate.ts";

export interface BenchItem {
  name: string;
  family: "graded" | "gpcm" | "normal" | "negbin";
  /** The first is its main one. */
  factors: number[];
  categories: number;
}

export interface Shape {
  people: number;
  items: BenchItem[];
  /** The factors after these are residual ones, orthogonal and with tied loadings. */
  correlated: number;
  /** The column of four groups. */
  group?: string;
  /** The share of the items that each person answers, in overlapping booklets. */
  answered?: number;
}

export interface DataSet extends Shape {
  csv: string;
  model: string;
  /** The arguments of `fit`. */
  args: string[];
}

const block = (
  stem: string,
  count: number,
  factor: number,
  family: BenchItem["family"] = "graded",
  categories = 2,
): BenchItem[] => range(count).map((j) => ({ name: `${stem}${j + 1}`, family, factors: [factor], categories }));

export const clusters = (factors: number, each: number): BenchItem[] =>
  block("i", factors * each, 0).map((item, j) => ({ ...item, factors: [Math.floor(j / each)] }));

const mixed = (tasks: number, residual: boolean): BenchItem[] =>
  [block("P", tasks, 0, "graded", 3), block("T", tasks, 1, "normal"), block("A", tasks, 2, "negbin")].flatMap((items) =>
    items.map((item, j) => (residual ? { ...item, factors: [...item.factors, 3 + j] } : item)),
  );

const CROSS_LOADINGS: Record<string, number> = { i12: 0, i15: 0, i3: 1, i16: 1, i4: 2, i7: 2, i8: 3, i11: 3 };

const assessment: Shape = {
  people: 21_672,
  correlated: 3,
  group: "region",
  answered: 55 / 188,
  items: [block("m", 35, 0, "gpcm"), block("r", 100, 1, "gpcm"), block("s", 53, 2, "gpcm")]
    .flat()
    .map((item, j) => ({ ...item, categories: j % 16 === 0 ? 3 : 2 })),
};

export const SHAPES: Record<string, Shape> = {
  "mixed-9": { people: 1000, correlated: 3, items: mixed(3, false) },
  "mixed-residual-18": { people: 1000, correlated: 3, items: mixed(6, true) },
  ds14: {
    people: 541,
    correlated: 2,
    items: range(14)
      .map((j) =>
        [0, 2, 5, 7, 9, 10, 13].includes(j)
          ? { name: `Si${j + 1}`, factors: [0] }
          : { name: `Na${j + 1}`, factors: [1] },
      )
      .map((item) => ({ ...item, family: "graded", categories: 5 })),
  },
  bfi: { people: 2800, correlated: 5, items: [..."ACENO"].flatMap((stem, f) => block(stem, 5, f, "graded", 6)) },
  "groups-clusters-12": { people: 2000, correlated: 4, group: "group", items: clusters(4, 3) },
  "groups-cross-16": {
    people: 2000,
    correlated: 4,
    group: "group",
    items: clusters(4, 4).map((item) =>
      item.name in CROSS_LOADINGS ? { ...item, factors: [...item.factors, CROSS_LOADINGS[item.name]] } : item,
    ),
  },
  "assessment-188": assessment,
  "assessment-million": { ...assessment, people: 1_000_000 },
  "factors-20": { people: 5000, correlated: 20, items: clusters(20, 10) },
};

/** The model to fit or, with every value fixed, the one to draw from. */
function modelText({ items, correlated, group }: Shape, fixed = false): string {
  // An item's values follow from its name, so that every booklet gives it the same ones.
  const between = (name: string, low: number, high: number): string =>
    (low + (high - low) * randomStream(hashText(name, 0)).uniform()).toFixed(2);
  const factors = range(1 + Math.max(...items.flatMap((item) => item.factors)));
  const loading = (item: BenchItem, f: number): string => {
    if (!fixed) return f >= correlated ? `r${f}*` : "";
    return `${f >= correlated ? 0.3 : item.factors[0] !== f ? between(item.name + f, 0.4, 0.8) : item.family === "normal" || item.family === "negbin" ? between(item.name + f, 0.4, 0.7) : between(item.name + f, 0.9, 1.8)}*`;
  };
  const lines = [
    ...factors.map(
      (f) =>
        `F${f} =~ ${items
          .filter((item) => item.factors.includes(f))
          .map((item) => loading(item, f) + item.name)
          .join(" + ")}`,
    ),
    ...items.map(({ family, name }) => `${family}: ${name}`),
    ...factors.slice(correlated).map((f) => `orthogonal: F${f}`),
  ];
  if (!fixed) return lines.join("\n");
  for (const { name, family, categories } of items) {
    const middle = Number(between(name, -0.8, 0.8));
    const thresholds = range(categories - 1).map(
      (c) => `${(middle + 1.2 * (categories / 2 - 1 - c)).toFixed(2)}*b${c + 1}`,
    );
    lines.push(
      `${name} | ${family === "normal" ? "1*b + 0.2*scale" : family === "negbin" ? "2*b + 0.6*scale" : thresholds.join(" + ")}`,
    );
  }
  for (const f of factors) {
    lines.push(`F${f} ~~ 1*F${f}`, ...(f < correlated ? range(f).map((g) => `F${g} ~~ 0.45*F${f}`) : []));
    if (group) lines.push(`F${f} ~ c(0, -0.3, 0.4, 0.2)*1`);
  }
  return lines.join("\n");
}

const BOOKLETS = 13;

async function writeSimulated(shape: Shape, path: string): Promise<void> {
  const { people, group, items, answered } = shape;
  const sizes = group
    ? { group, groups: [..."ABCD"].map((name): [string, number] => [name, people / 4]) }
    : { n: people };
  const header = [...items.map(({ name }) => name), ...(group ? [group] : [])];
  // Each booklet is a run of the items, in a shuffled order.
  const booklets = await Promise.all(
    range(answered ? BOOKLETS : 1).map(async (b) => {
      const asked = items.filter(
        (_, j) => (((j * 37) % items.length) / items.length + b / BOOKLETS) % 1 < (answered ?? 1),
      );
      const { columns, row } = await simulation({ model: modelText({ ...shape, items: asked }, true), ...sizes });
      return { row, order: header.map((name) => columns.indexOf(name)) };
    }),
  );
  let text = csvLine(header);
  writeFileSync(path, "");
  for (let p = 0; p < people; p++) {
    const { row, order } = booklets[p % booklets.length];
    const cells = row(p);
    text += `${order.map((column) => (column < 0 ? "" : cells[column])).join(",")}\n`;
    if (text.length < 1 << 20 && p < people - 1) continue;
    appendFileSync(path, text);
    text = "";
  }
}

export async function dataSet(name: string, shape: Shape, scratch: string, folder?: string): Promise<DataSet> {
  const given = folder && join(folder, `${name}.csv`);
  const csv = given && existsSync(given) ? given : join(scratch, `${name}.csv`);
  if (!existsSync(csv)) await writeSimulated(shape, csv);
  const model = join(scratch, `${name}.txt`);
  writeFileSync(model, modelText(shape));
  return {
    ...shape,
    csv,
    model,
    args: ["fit", csv, "--model", model, ...(shape.group ? ["--group", shape.group] : [])],
  };
}
