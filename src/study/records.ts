// What a study stores: a manifest that says whose results these are, and a line of JSON for each fit.
import { InputError, plural, quote, type Warning } from "../errors.ts";
import { hashText } from "../model/fingerprint.ts";
import type { Plan } from "./tasks.ts";

const FORMAT = "latentfit study";
const VERSION = 1;

export interface FitRecord {
  design: string;
  method: string;
  replication: number;
  /** The stamp of the design and seed, which shows a line copied in from another study. It may be absent. */
  study?: string;
  failure?: Warning;
  /** The code of a warning that makes a converged fit doubtful. */
  doubt?: string;
  /** In the order of the manifest's parameters. A fit on a bound has a result, and that warning as its `failure`. */
  result?: {
    logLik: number;
    iterations: number;
    estimates: number[];
    se: (number | null)[];
    lower: (number | null)[];
    upper: (number | null)[];
  };
  timing: { seconds: number };
}

/** Where a study keeps its results. Several runs may use one store at once. */
export interface StudyStore {
  /** Names the store in messages. */
  name?: string;
  /** Keeps this manifest unless there is one already, and returns the one that is kept. */
  claim(manifest: string): string | Promise<string>;
  /** Every line appended so far, in any order. */
  lines(): Iterable<string> | AsyncIterable<string>;
  append(line: string): void;
}

export function memoryStore(): StudyStore {
  const lines: string[] = [];
  let kept: string | undefined;
  const claim = (manifest: string): string => {
    kept ??= manifest;
    return kept;
  };
  return { claim, lines: () => lines, append: (line) => void lines.push(line) };
}

/** All that a stored fit depends on. The number of replications is not part of it, so a study can be extended. */
function manifestOf({ seed, conditions, parameters, families }: Plan) {
  const designs = conditions.map(({ name, names, draw, fitted, methods }, c) => ({
    name,
    population: names.population,
    draw,
    fitted,
    methods: methods.map(({ name: method, options, start }) => ({ name: method, ...options, start })),
    parameters: parameters[c],
  }));
  return { format: FORMAT, version: VERSION, seed, families, designs };
}

const DIFFERENCES = {
  name: "its name or place",
  population: "its population's name",
  draw: "its population or sample",
  fitted: "its model",
  methods: "its methods",
  parameters: "its parameters",
} as const;

const checksumOf = (json: string): string => (hashText(json, VERSION) >>> 0).toString(16).padStart(8, "0");

/** Refuses a store that holds another study, and returns this one's stamp. */
export async function claimStore(store: StudyStore, plan: Plan): Promise<string> {
  const ours = manifestOf(plan);
  const text = await store.claim(`${JSON.stringify(ours, null, 2)}\n`);
  const fault = (cause: string): InputError => new InputError(cause, { file: store.name });
  let theirs: Partial<typeof ours> | undefined;
  try {
    theirs = JSON.parse(text);
  } catch {}
  if (theirs?.format !== FORMAT || typeof theirs.version !== "number")
    throw fault("the manifest here is damaged, or is not a study's. Restore it, or choose another folder.");
  if (theirs.version > VERSION)
    throw fault(
      `these results are in format version ${theirs.version}, and this release reads up to version ${VERSION}. Update latentfit.`,
    );
  const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);
  if (!same(theirs.designs, ours.designs) || !same(theirs.families, ours.families)) {
    const [difference = ""] = ours.designs.flatMap((design, c) =>
      (Object.keys(DIFFERENCES) as (keyof typeof DIFFERENCES)[])
        .filter((key) => !same(design[key], theirs.designs?.[c]?.[key]))
        .map((key) => ` (${quote(design.name)} differs in ${DIFFERENCES[key]})`),
    );
    throw fault(`this holds the results of another design${difference}. Choose another folder.`);
  }
  if (theirs.seed !== ours.seed)
    throw fault(
      `this holds results from the seed ${Number(theirs.seed)}, not ${ours.seed}. Give that seed, or choose another folder.`,
    );
  return checksumOf(JSON.stringify([ours.seed, ours.families, ours.designs]));
}

export function lineOf(record: FitRecord): string {
  const json = JSON.stringify(record);
  return `{"checksum":"${checksumOf(json)}","fit":${json}}`;
}

export const keyOf = (design: string, method: string): string => JSON.stringify([design, method]);

/** By cell, and then by replication. */
export type Records = Map<string, Map<number, FitRecord>>;

/** A damaged line is passed over, so that its fit is made again. */
export async function readRecords(
  store: StudyStore,
  stamp: string,
): Promise<{ records: Records; warnings: Warning[] }> {
  const records: Records = new Map();
  let damaged = 0;
  for await (const line of store.lines()) {
    const [, checksum, json] = /^\{"checksum":"(\w+)","fit":(.*)\}\r?$/s.exec(line) ?? [];
    if (json === undefined || checksum !== checksumOf(json)) {
      damaged++;
      continue;
    }
    const record: FitRecord = JSON.parse(json);
    if ((record.study ?? stamp) !== stamp)
      throw new InputError(
        `this holds fits from another design or seed. Move away the fits-*.jsonl files whose lines have "study":${quote(String(record.study))}.`,
        { file: store.name },
      );
    const key = keyOf(record.design, record.method);
    records.set(key, (records.get(key) ?? new Map()).set(record.replication, record));
  }
  const message = `${plural(damaged, "stored line is", "stored lines are")} damaged. The fits concerned count as not yet made.`;
  return { records, warnings: damaged ? [{ code: "damaged-results", message }] : [] };
}
