// From the stored fits to a summary, which does not depend on the order in which they were made.
import type { Warning } from "../errors.ts";
import type { Condition } from "./conditions.ts";
import type { StudyDesign } from "./design.ts";
import {
  contributions,
  deviation,
  errorOfMean,
  type Measures,
  mean,
  type Performance,
  performanceOf,
  rounded,
  type Truth,
} from "./performance.ts";
import { type FitRecord, keyOf, type Records } from "./records.ts";
import type { Target } from "./targets.ts";
import { dataSeed } from "./tasks.ts";

type Result = NonNullable<FitRecord["result"]>;

export interface StudyFailure {
  code: string;
  count: number;
  replications: number[];
  /** Of the first of them. `simulate` draws its data from this seed. */
  example: { seed: number; message: string };
}

/** One design by one method. The measures are over the replications that converged. */
export interface StudyCell extends Performance {
  design: string;
  method: string;
  replications: number;
  converged: number;
  /** Those of them with an estimate on a bound. */
  atBound: number;
  convergence: number | null;
  mcError: Measures & { convergence: number | null };
  /** Means. */
  logLik: number | null;
  iterations: number | null;
  failures: StudyFailure[];
  /** The warnings of fits that count as converged: a bound, or a doubt. */
  warned: Omit<StudyFailure, "example">[];
  /** Mean absolute biases, on the replications where both this method and the baseline converged. */
  baseline?: {
    method: string;
    replications: number;
    absBias: number | null;
    baselineAbsBias: number | null;
    difference: number | null;
    mcError: number | null;
  };
  kinds: ({ kind: string; parameters: number } & Performance)[];
  /** `sd` is that of the estimates, and `se` is the mean of their standard errors. */
  parameters: (Target & { mean: number | null; sd: number | null; se: number | null } & Performance)[];
}

export interface Study {
  seed: number;
  /** Fits that the design asks for and the store does not yet hold. */
  remaining: number;
  cells: StudyCell[];
  warnings: Warning[];
  /** By the clock: this run, and the mean of a fit in each cell. */
  timing: { seconds: number; cells: { design: string; method: string; secondsAFit: number | null }[] };
}

const truthsOf = (targets: Target[], keep: (target: Target) => boolean = () => true): Truth[] =>
  targets.flatMap((target, j): Truth[] => (target.true !== null && keep(target) ? [[j, target.true]] : []));

type Criteria = Pick<StudyDesign, "largestError" | "failAtBound">;

function failureOf(
  { failure, result }: FitRecord,
  targets: Target[],
  { largestError, failAtBound }: Criteria,
): Warning | undefined {
  if (!result || (failure && failAtBound)) return failure;
  if (largestError === undefined) return undefined;
  const j = targets.findIndex(
    (target, k) => target.true !== null && Math.abs(result.estimates[k] - target.true) >= largestError,
  );
  if (j < 0) return undefined;
  return {
    code: "large-error",
    message: `${targets[j].name} is ${result.estimates[j].toPrecision(3)}, which is ${largestError} or more from its true value.`,
  };
}

interface Sorted {
  stored: FitRecord[];
  converged: Map<number, Result>;
  failures: StudyFailure[];
}

function warnedOf({ stored, converged }: Sorted): StudyCell["warned"] {
  const byCode = new Map<string, number[]>();
  for (const { replication, failure, doubt } of stored)
    for (const code of converged.has(replication) ? [failure?.code, doubt] : []) {
      if (code === undefined) continue;
      if (!byCode.has(code)) byCode.set(code, []);
      byCode.get(code)?.push(replication);
    }
  return [...byCode].map(([code, replications]) => ({ code, count: replications.length, replications }));
}

function againstBaseline(own: Sorted, other: Sorted, method: string, truths: Truth[]): StudyCell["baseline"] {
  const both = [...own.converged.keys()].filter((replication) => other.converged.has(replication));
  const [ours, theirs] = [own, other].map(
    ({ converged }) =>
      contributions(
        both.map((replication) => converged.get(replication) as Result),
        truths,
      ).absBias,
  );
  const differences = ours.map((value, r) => value - theirs[r]);
  return {
    method,
    replications: both.length,
    absBias: rounded(mean(ours)),
    baselineAbsBias: rounded(mean(theirs)),
    difference: rounded(mean(differences)),
    mcError: rounded(errorOfMean(differences)),
  };
}

export function cellsOf(
  condition: Condition,
  targets: Target[],
  records: Records,
  { seed, baseline, ...criteria }: Criteria & { seed: number; baseline?: string },
): StudyCell[] {
  const sorted = condition.methods.map(({ name }): Sorted => {
    const stored = [...(records.get(keyOf(condition.name, name))?.values() ?? [])].sort(
      (a, b) => a.replication - b.replication,
    );
    const converged = new Map<number, Result>();
    const failures: StudyFailure[] = [];
    for (const record of stored) {
      const { replication, result } = record;
      const failure = failureOf(record, targets, criteria);
      const like = failures.find(({ code }) => code === failure?.code);
      if (!failure) converged.set(replication, result as Result);
      else if (like) like.count = like.replications.push(replication);
      else {
        const example = { seed: dataSeed(seed, condition, replication), message: failure.message };
        failures.push({ code: failure.code, count: 1, replications: [replication], example });
      }
    }
    return { stored, converged, failures };
  });
  const reference = sorted[condition.methods.findIndex(({ name }) => name === baseline)];
  return sorted.map((own, m) => {
    const results = [...own.converged.values()];
    const convergence = results.length / own.stored.length;
    const { mcError, ...overall } = performanceOf(results, truthsOf(targets));
    return {
      design: condition.name,
      method: condition.methods[m].name,
      replications: own.stored.length,
      converged: results.length,
      atBound: own.stored.filter(({ failure, replication }) => failure && own.converged.has(replication)).length,
      convergence: rounded(convergence),
      ...overall,
      mcError: { convergence: rounded(Math.sqrt((convergence * (1 - convergence)) / own.stored.length)), ...mcError },
      logLik: rounded(mean(results.map(({ logLik }) => logLik))),
      iterations: rounded(mean(results.map(({ iterations }) => iterations))),
      failures: own.failures,
      warned: warnedOf(own),
      ...(baseline &&
        reference &&
        reference !== own && { baseline: againstBaseline(own, reference, baseline, truthsOf(targets)) }),
      kinds: [...new Set(targets.map(({ kind }) => kind))].map((kind) => {
        const truths = truthsOf(targets, (target) => target.kind === kind);
        return { kind, parameters: truths.length, ...performanceOf(results, truths) };
      }),
      parameters: targets.map((target, j) => {
        const estimates = results.map((result) => result.estimates[j]);
        return {
          ...target,
          mean: rounded(mean(estimates)),
          sd: rounded(deviation(estimates)),
          se: rounded(mean(results.flatMap(({ se }) => se[j] ?? []))),
          ...performanceOf(results, target.true === null ? [] : [[j, target.true]]),
        };
      }),
    };
  });
}
