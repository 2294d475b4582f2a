// Makes the fits that a store lacks, and summarises all that it then holds.
import { InputError, quote, suggest } from "../errors.ts";
import { withFamilies } from "../families/custom.ts";
import { asData } from "../families/shape.ts";
import { checkKeys, checkWhole } from "../options.ts";
import { Pool } from "../threads/pool.ts";
import { type Condition, conditionsOf } from "./conditions.ts";
import { checkDesign, STUDY_LIMITS, type StudyDesign } from "./design.ts";
import type { StudyOptions } from "./index.ts";
import { mean, rounded } from "./performance.ts";
import { claimStore, keyOf, lineOf, memoryStore, type Records, readRecords } from "./records.ts";
import { cellsOf, type Study } from "./summary.ts";
import { targetsOf } from "./targets.ts";
import { type Plan, STUDY_TASKS, type Task } from "./tasks.ts";

const DEFAULT_REPLICATIONS = 200;

const KEYS: (keyof StudyOptions)[] = [
  "designFile",
  "store",
  "replications",
  "seed",
  "shard",
  "only",
  "summaryOnly",
  "families",
  "threads",
  "signal",
  "onProgress",
];

function checkOptions(options: StudyOptions): void {
  checkKeys(options, KEYS);
  checkWhole("--replications", options.replications, 1, STUDY_LIMITS.fits);
  checkWhole("--seed", options.seed, 0);
  checkWhole("--threads", options.threads, 1);
  if (options.shard === undefined) return;
  checkWhole("n in --shard i/n", options.shard?.[1] ?? 0, 1, STUDY_LIMITS.shards);
  checkWhole("i in --shard i/n", options.shard[0] ?? 0, 1, options.shard[1]);
}

/** The fits not yet stored, a replication at a time, so that an unfinished study covers every cell. */
function missingFits(conditions: Condition[], records: Records): Task[] {
  const tasks: Task[] = [];
  for (const [condition, { name, methods }] of conditions.entries())
    for (const [method, { name: methodName, replications }] of methods.entries()) {
      const stored = records.get(keyOf(name, methodName));
      for (let replication = 1; replication <= replications; replication++)
        if (!stored?.has(replication)) tasks.push({ condition, method, replication });
    }
  return tasks.sort((a, b) => a.replication - b.replication);
}

/** Names of designs narrow the designs, and names of methods the methods. */
function selection(conditions: Condition[], only: string[] = []): (task: Task) => boolean {
  const answersTo = ({ name }: Condition, wanted: string): boolean => name === wanted || name.startsWith(`${wanted}/`);
  const methodNames = [...new Set(conditions.flatMap(({ methods }) => methods.map(({ name }) => name)))];
  const designs = only.filter((name) => conditions.some((condition) => answersTo(condition, name)));
  const methods = only.filter((name) => methodNames.includes(name));
  const stranger = only.find((name) => !designs.includes(name) && !methods.includes(name));
  if (stranger !== undefined)
    throw new InputError(
      `--only names ${quote(stranger)}, which is no design or method. ${suggest(stranger, [...methodNames, ...conditions.map(({ name }) => name)])}`,
    );
  return ({ condition, method }) =>
    (designs.length === 0 || designs.some((name) => answersTo(conditions[condition], name))) &&
    (methods.length === 0 || methods.includes(conditions[condition].methods[method].name));
}

export async function runStudy(given: StudyDesign | string, options: StudyOptions): Promise<Study> {
  const started = performance.now();
  checkOptions(options);
  const { designFile, store = memoryStore(), shard: [shard, shards] = [1, 1], threads, signal, onProgress } = options;
  const design = checkDesign(given, designFile);
  const seed = options.seed ?? design.seed ?? 1;
  const conditions = conditionsOf(
    design,
    options.replications ?? design.replications ?? DEFAULT_REPLICATIONS,
    designFile,
  );
  const selected = selection(conditions, options.only);
  await withFamilies(options.families);
  // Functions cannot pass between threads, so every thread does without a family's own sampler and start.
  const families = options.families?.map(asData);
  const { targets, warnings } = await targetsOf(conditions, families, designFile);
  const plan: Plan = { seed, conditions, parameters: targets.map((each) => each.map(({ name }) => name)), families };
  const stamp = await claimStore(store, plan);

  let stored = await readRecords(store, stamp);
  // A replication's methods stay in one shard, and the conditions are dealt round so that no shard is left idle.
  const tasks = missingFits(conditions, stored.records).filter(
    (task) =>
      !options.summaryOnly &&
      selected(task) &&
      (task.replication - 1 + Math.floor((task.condition * shards) / conditions.length)) % shards === shard - 1,
  );
  if (tasks.length > 0) {
    const pool = new Pool(STUDY_TASKS, plan, { threads, signal });
    const progress = { done: 0, failed: 0, total: tasks.length };
    try {
      await pool.map(tasks, {
        long: tasks.length > 20,
        onDone(record) {
          store.append(lineOf({ ...record, study: stamp }));
          progress.done++;
          if (!record.result) progress.failed++;
          onProgress?.({ ...progress });
        },
      });
    } finally {
      await pool.dismiss();
    }
    // Other shards may have added theirs meanwhile.
    stored = await readRecords(store, stamp);
  }

  const { records } = stored;
  const cells = conditions.flatMap((condition, c) => cellsOf(condition, targets[c], records, { ...design, seed }));
  return {
    seed,
    remaining: missingFits(conditions, records).length,
    cells,
    warnings: [...warnings, ...stored.warnings],
    timing: {
      seconds: Math.round(performance.now() - started) / 1000,
      cells: cells.map(({ design: name, method }) => ({
        design: name,
        method,
        secondsAFit: rounded(
          mean([...(records.get(keyOf(name, method))?.values() ?? [])].map(({ timing }) => timing.seconds)),
        ),
      })),
    },
  };
}
