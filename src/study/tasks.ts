// One fit of a study. Its data follow from the seed, the population, the sample size and the replication alone.
import type { FamilySpec } from "../../specs/family.ts";
import { type Table, toTable } from "../data/table.ts";
import { InputError } from "../errors.ts";
import { fit } from "../fit.ts";
import { hashText } from "../model/fingerprint.ts";
import { randomStream } from "../random.ts";
import type { Fit } from "../result.ts";
import { simulate } from "../simulation/simulate.ts";
import type { TaskKind } from "../threads/tasks.ts";
import type { Condition, ConditionMethod } from "./conditions.ts";
import type { FitRecord } from "./records.ts";

export interface Plan {
  seed: number;
  conditions: Condition[];
  /** The names of each condition's free parameters. */
  parameters: string[][];
  families?: FamilySpec[];
}

export interface Task {
  condition: number;
  method: number;
  /** Counted from 1. */
  replication: number;
}

/** The warnings that explain a failure, the most telling first. */
const CAUSES = [
  "runaway-loading",
  "not-converged",
  "not-identified",
  "empty-category",
  "correlation-at-one",
  "variance-at-zero",
  "at-bound",
];

/** Warnings of a converged fit whose estimates can swamp a cell's means, or whose errors mean nothing. */
const DOUBTS = ["large-loading", "empty-factor"];

const stored = (value: number | null): number | null => (value === null ? null : Number(value.toPrecision(8)));

/** The seed with which `simulate` draws the same data. */
export function dataSeed(seed: number, { names, draw }: Condition, replication: number): number {
  const sample = hashText(JSON.stringify([names.population, draw.groups ?? draw.n]), 0);
  return Math.floor(randomStream(seed, sample, replication).uniform() * 2 ** 48);
}

function outcomeOf(result: Fit, names: string[]): Pick<FitRecord, "failure" | "doubt" | "result"> {
  const fault = CAUSES.flatMap((code) => result.warnings.filter((warning) => warning.code === code))[0];
  if (!result.converged || !result.identified) return { failure: fault };
  const byName = new Map(
    result.parameters.map((entry) => [entry.group === null ? entry.name : `${entry.name}@${entry.group}`, entry]),
  );
  const found = names.flatMap((name) => byName.get(name) ?? byName.get(name.slice(0, name.lastIndexOf("@"))) ?? []);
  if (found.length !== names.length || result.nFree !== names.length)
    return {
      failure: {
        code: "other-parameters",
        message:
          "This sample gave the model other parameters: nobody chose some category, a group lacks an item, or an item with no stated family got another one.",
      },
    };
  const column = (key: "estimate" | "se" | "lower" | "upper"): (number | null)[] =>
    found.map((entry) => stored(entry[key]));
  return {
    failure: fault,
    doubt: result.warnings.find(({ code }) => DOUBTS.includes(code))?.code,
    result: {
      logLik: Number(result.logLik.toFixed(4)),
      iterations: result.iterations,
      estimates: column("estimate") as number[],
      se: column("se"),
      lower: column("lower"),
      upper: column("upper"),
    },
  };
}

export const STUDY_TASKS: TaskKind<Plan, Task, FitRecord> = {
  name: "study",
  async prepare({ seed, conditions, parameters, families }, { signal }) {
    // A thread mostly takes a replication's methods one after another, so it keeps that replication's work.
    let kept: { key: string; table: Table; fits: Map<string, Fit> } | undefined;
    async function fitted(condition: Condition, replication: number, method: ConditionMethod): Promise<Fit> {
      const key = `${replication} ${condition.name}`;
      if (kept?.key !== key) {
        const data = await simulate({ ...condition.draw, families, seed: dataSeed(seed, condition, replication) });
        kept = { key, table: toTable(data), fits: new Map() };
      }
      const { table, fits } = kept;
      const earlier = condition.methods.find(({ name }) => name === method.start);
      const start =
        earlier &&
        (fits.get(earlier.name) ??
          (await fitted(condition, replication, earlier).catch((error) => {
            if (!(error instanceof InputError)) throw error;
          })));
      const result = await fit(table, {
        ...condition.fitted,
        ...method.options,
        ...(start?.converged && start.identified && { start }),
        ...(condition.fitted.factors && { rotation: "none" }),
        families,
        threads: 1,
        signal,
      });
      fits.set(method.name, result);
      return result;
    }
    return async ({ condition: c, method: m, replication }) => {
      const condition = conditions[c];
      const method = condition.methods[m];
      const started = performance.now();
      const outcome = await fitted(condition, replication, method).then(
        (result) => outcomeOf(result, parameters[c]),
        (error) => {
          signal?.throwIfAborted();
          const code = error instanceof InputError ? "refused" : "error";
          return { failure: { code, message: error instanceof Error ? error.message : String(error) } };
        },
      );
      const seconds = Math.round(performance.now() - started) / 1000;
      return { design: condition.name, method: method.name, replication, ...outcome, timing: { seconds } };
    };
  },
};
