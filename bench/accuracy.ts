// npx tsx bench/accuracy.ts [shifts] [methods]
// shifts: how well --check predicts a real refit. methods: the tables of docs/methods.md.
import { cpus } from "node:os";
import { range } from "../generator/index.ts";
import {
  type Approximation,
  type Data,
  type Fit,
  type FitOptions,
  fit,
  type ParameterEstimate,
  simulate,
} from "../src/index.ts";
import { flagsOf } from "../src/likelihood/methods.ts";
import { randomStream } from "../src/random.ts";
import { timed } from "./methods.ts";

interface Family {
  name: string;
  /** An item's own parameters, given a number between -1 and 1 that places it. */
  own(place: number): string;
  /** Loadings on a log scale must be smaller than those on a logit scale. */
  unit: number;
}

const steps = (count: number) => (place: number) =>
  range(count)
    .map((c) => `${(place + 1.2 * ((count - 1) / 2 - c)).toFixed(2)}*b${c + 1}`)
    .join(" + ");

const FAMILIES = {
  binary: { name: "graded", own: steps(1), unit: 1 },
  graded: { name: "graded", own: steps(4), unit: 1 },
  probit: { name: "probit", own: steps(2), unit: 0.6 },
  gpcm: { name: "gpcm", own: steps(2), unit: 0.7 },
  poisson: { name: "poisson", own: (place) => `${(place / 2).toFixed(2)}*b`, unit: 0.5 },
  negbin: { name: "negbin", own: (place) => `${(1 + place / 2).toFixed(2)}*b + 0.6*scale`, unit: 0.5 },
  gamma: { name: "gamma", own: (place) => `${place.toFixed(2)}*b + 0.5*scale`, unit: 0.4 },
} satisfies Record<string, Family>;

interface Design {
  family: keyof typeof FAMILIES;
  factors: number;
  /** Items a factor. */
  each: number;
  /** The mean loading, on a logit scale. */
  loading: number;
  people: number;
  grouped?: boolean;
}

async function draw(design: Design, seed: number): Promise<{ data: Data; options: FitOptions }> {
  const { factors, each, loading, people, grouped } = design;
  const { name, own, unit } = FAMILIES[design.family];
  const { uniform } = randomStream(seed);
  const items = range(factors).map((f) => range(each).map((j) => `y${f * each + j + 1}`));
  const lines = (value: () => string): string[] => [
    ...items.map((names, f) => `F${f} =~ ${names.map((item) => value() + item).join(" + ")}`),
    `${name}: ${items.flat().join(" ")}`,
  ];
  const truth = [
    ...lines(() => `${(unit * loading * (0.8 + 0.4 * uniform())).toFixed(2)}*`),
    ...items.flat().map((item) => `${item} | ${own(2 * uniform() - 1)}`),
    ...range(factors).flatMap((f) => [
      `F${f} ~~ 1*F${f}`,
      ...range(f).map((g) => `F${g} ~~ 0.5*F${f}`),
      ...(grouped ? [`F${f} ~ c(0, 0.5)*1`] : []),
    ]),
  ];
  const group = grouped ? "group" : undefined;
  const sizes = grouped ? { group, groups: { A: people / 2, B: people / 2 } } : { n: people };
  return {
    data: await simulate({ model: truth.join("\n"), seed, ...sizes }),
    options: { model: lines(() => "").join("\n"), group, threads: 1 },
  };
}

const describe = ({ family, factors, each, loading, people, grouped }: Design): string =>
  `${factors} × ${each} ${family}, loadings ${loading}, ${people} people${grouped ? " in 2 groups" : ""}`;

/** The free parameters, once each, in the order of the covariance matrix. */
const freeOf = ({ nFree, parameters }: Fit): ParameterEstimate[] =>
  range(nFree).flatMap((index) => parameters.find((entry) => entry.index === index) ?? []);

async function shifts(): Promise<void> {
  const families = Object.keys(FAMILIES) as Design["family"][];
  console.log(`| Data | Method | Verdict | Largest real shift | Largest miss | Predicted |\n${"| --- ".repeat(6)}|`);
  let [sets, close, all, rightVerdicts] = [0, 0, 0, 0];
  for (let seed = 0; sets < 30; seed++) {
    const design: Design = {
      family: families[seed % families.length],
      factors: 1 + (seed % 3),
      each: [3, 4, 6, 3, 5][seed % 5],
      loading: [1, 1.5, 2, 1.5][seed % 4],
      people: 400,
      grouped: Math.floor(seed / 3) % 3 === 1,
    };
    const method = Math.floor(seed / 2) % 2 ? "lap2" : "lap1";
    const { data, options } = await draw(design, seed);
    const first = await fit(data, { ...options, method, check: true });
    const { check } = first;
    const refit = check?.reference && (await fit(data, { ...options, ...check.reference, start: first, se: "none" }));
    if (!check || !refit?.converged) {
      console.log(`| ${describe(design)} | ${method} | ${refit ? "the refit" : "it"} did not converge | | | |`);
      continue;
    }
    const [before, after] = [first, refit].map(freeOf);
    const pairs = check.shifts.map(({ name, shift }) => {
      const k = first.covariance?.names.indexOf(name) ?? -1;
      const real = (after[k].estimate - before[k].estimate) / Number(before[k].se);
      return { real: Math.abs(real), miss: Math.abs(shift - real) };
    });
    const hits = pairs.filter(({ real, miss }) => miss <= Math.max(0.1, 0.25 * real)).length;
    const [real, miss] = (["real", "miss"] as const).map((key) => Math.max(...pairs.map((pair) => pair[key])));
    sets += 1;
    close += hits;
    all += pairs.length;
    rightVerdicts += Number(check.adequate === real <= 0.25);
    console.log(
      `| ${describe(design)} | ${method} | ${check.adequate ? "yes" : "no"} | ${real.toFixed(2)} | ${miss.toFixed(2)} | ${hits} of ${pairs.length} |`,
    );
  }
  console.log(
    `\n${close} of ${all} predicted shifts (${((100 * close) / all).toFixed(1)}%) are within 0.1 standard errors or 25% of the refit's. The refit bears out ${rightVerdicts} of ${sets} verdicts.\n`,
  );
}

const COMPARED: Approximation[] = [
  { method: "lap1" },
  { method: "fla-em" },
  { method: "lap2" },
  { method: "dimwise", terms: 1 },
  { method: "dimwise", terms: 2 },
  { method: "aghq", nodes: 3 },
  { method: "aghq", nodes: 5 },
  { method: "aghq", nodes: 5, centre: "mean" },
  { method: "ghq", nodes: 7 },
];

/** Each with the nodes of the rule that stands for the truth. */
const SHOWN: [Design, number][] = [
  [{ family: "binary", factors: 3, each: 2, loading: 1.5, people: 1000 }, 21],
  [{ family: "binary", factors: 4, each: 3, loading: 1.5, people: 400 }, 9],
  [{ family: "graded", factors: 3, each: 5, loading: 1.5, people: 300 }, 11],
  [{ family: "binary", factors: 2, each: 15, loading: 1.5, people: 300 }, 21],
  [{ family: "negbin", factors: 3, each: 3, loading: 1.5, people: 300 }, 11],
];

async function methods(): Promise<void> {
  const tables: Record<string, string[][]> = { shift: [], logLik: [], time: [] };
  const lap2Seconds: string[] = [];
  for (const [design, nodes] of SHOWN) {
    const { data, options } = await draw(design, 1);
    const run = async (approximation: Approximation) => {
      // A short fit is repeated, since its first run is mostly the compiler's warming up.
      const runs = [await timed(() => fit(data, { ...options, ...approximation }))];
      while (runs.length < 3 && runs[runs.length - 1].seconds < 0.5)
        runs.push(await timed(() => fit(data, { ...options, ...approximation })));
      return { result: runs[0].result, seconds: Math.min(...runs.map(({ seconds }) => seconds)) };
    };
    // The fine rule's own observed information would take longer than all the rest.
    const near = await fit(data, { ...options, method: "aghq", nodes: 5 });
    const fine = await fit(data, { ...options, method: "aghq", nodes, start: near, se: "none" });
    if (!fine.converged) throw new Error(`the fine rule did not converge on ${describe(design)}`);
    const [exact, errors] = [fine, near].map(freeOf);
    const runs = [];
    for (const approximation of COMPARED) runs.push(await run(approximation));
    const unit = runs[COMPARED.findIndex(({ method }) => method === "lap2")].seconds;
    lap2Seconds.push(unit.toFixed(2));
    const largest = (result: Fit): number =>
      Math.max(
        ...freeOf(result).map(({ estimate }, k) => Math.abs(estimate - exact[k].estimate) / Number(errors[k].se)),
      );
    tables.shift.push(runs.map(({ result }) => (result.converged ? largest(result).toFixed(2) : "fails")));
    tables.logLik.push(
      runs.map(({ result }) => (result.converged ? (result.logLik - fine.logLik).toFixed(2) : "fails")),
    );
    tables.time.push(runs.map(({ seconds }) => (seconds / unit).toFixed(seconds < 10 * unit ? 1 : 0)));
  }
  for (const [name, columns] of Object.entries(tables)) {
    console.log(
      `| ${name} | ${SHOWN.map(([{ factors, each, family }]) => `${factors} × ${each} ${family}`).join(" | ")} |`,
    );
    console.log(`| --- ${"| ---: ".repeat(SHOWN.length)}|`);
    for (const [m, approximation] of COMPARED.entries())
      console.log(
        `| \`${flagsOf(approximation).replace("--method ", "")}\` | ${columns.map((column) => column[m]).join(" | ")} |`,
      );
    console.log();
  }
  console.log(`Lap2's seconds: ${lap2Seconds.join(", ")}`);
}

console.log(`${cpus()[0].model}, Node ${process.versions.node}\n`);
const asked = process.argv.slice(2);
for (const [name, part] of Object.entries({ shifts, methods })) if (!asked.length || asked.includes(name)) await part();
