// Scores for people, new ones too, from a fit.
import { range } from "../../generator/index.ts";
import type { FamilySpec } from "../../specs/family.ts";
import type { KernelSource } from "../../specs/kernel.ts";
import { type MissingCodes, readColumn } from "../data/cells.ts";
import { isIdentifierName } from "../data/header.ts";
import { type Cell, type Data, type Table, toTable } from "../data/table.ts";
import { DataError, InputError, listOf, quote, suggest, type Warning } from "../errors.ts";
import { Parameterisation, valuesAt } from "../estimation/parameterisation.ts";
import { type Fitted, populationOf, restore } from "../fitted.ts";
import { type Layout, layOut } from "../likelihood/layout.ts";
import { isFeasible } from "../likelihood/methods.ts";
import { type NodeTree, nodeTree } from "../likelihood/node-tree.ts";
import { Posterior } from "../likelihood/posterior.ts";
import { makeSample } from "../likelihood/sample.ts";
import { chooseKernel } from "../likelihood/structure.ts";
import { LIMITS } from "../limits.ts";
import { groupName } from "../model/model.ts";
import { type Observations, observe } from "../model/observations.ts";
import { checkChoice, checkKeys, checkWhole } from "../options.ts";
import { randomStream } from "../random.ts";
import type { Fit } from "../result.ts";
import {
  estimatorOf,
  findPosteriorMode,
  plausibleValues,
  SCORING_METHODS,
  type ScoringMethod,
  VAGUE,
} from "./estimators.ts";
import { ExpectedInformation } from "./expected-information.ts";
import { rotated } from "./rotated.ts";

/** Nodes a dimension for posterior means, by the number of dimensions. With more, the default is `fla`. */
const NODES = [31, 15, 9, 7, 5];
const MOST_PLAUSIBLE = 1000;

export interface ScoreOptions {
  /** The default is `mean`, or `fla` with more than five latent variables. */
  method?: ScoringMethod;
  nodes?: number;
  /** The number of plausible values for each person. */
  plausible?: number;
  seed?: number;
  /** Besides those that the fit was given. */
  missing?: MissingCodes;
  families?: FamilySpec[];
}

/** `no-response` has the prior. The others say why an estimate is null. */
export type ScoreFlag = "no-response" | "missing-covariate" | "not-finite" | "failed";

export interface PersonScore {
  /** In the order of the scorer's `latents`. */
  estimate: (number | null)[];
  /** The posterior standard deviation, or the standard error of a likelihood estimate. */
  sd: (number | null)[];
  /** By draw, then by latent variable. */
  plausible?: number[][];
  flag: ScoreFlag | null;
}

/** Everything that takes time to set up is done once, so that its methods are synchronous and quick. */
export class Scorer {
  readonly latents: string[];
  readonly method: ScoringMethod;
  readonly #fit: Fit;
  readonly #fitted: Fitted;
  readonly #options: ScoreOptions;
  readonly #source: KernelSource;
  readonly #layout: Layout;
  readonly #slots: Float64Array;
  readonly #tree?: NodeTree;
  readonly #information: ExpectedInformation;
  /** By group: the variance past which a likelihood estimate is held by the vague prior alone. */
  readonly #limits: number[][];
  readonly #columns: Set<string>;

  constructor(fit: Fit, fitted: Fitted, source: KernelSource, options: ScoreOptions) {
    const { model, estimates } = fitted;
    const q = model.latents.length;
    this.latents = model.latents;
    this.method = options.method ?? (q <= NODES.length || options.nodes ? "mean" : "fla");
    if (options.nodes !== undefined && this.method !== "mean")
      throw new InputError(`--nodes goes with --method mean, not with ${this.method}.`);
    if (this.method === "mean") {
      const nodes = options.nodes ?? NODES[Math.min(q, NODES.length) - 1];
      checkWhole("--nodes", nodes, 3, LIMITS.nodesADimension);
      if (!isFeasible({ method: "aghq", nodes }, q))
        throw new InputError(
          `posterior means by quadrature need ${nodes}^${q} nodes a person, which is too many. Use --method fla, or fewer --nodes.`,
        );
      this.#tree = nodeTree({ dimensions: q, nodes, terms: q });
    }
    this.#fit = fit;
    this.#columns = new Set([...model.items.map(({ name }) => name), ...(fit.definition.columns ?? [])]);
    this.#fitted = fitted;
    this.#options = options;
    this.#source = source;
    this.#layout = layOut(model, source.structure);
    const point = new Parameterisation(model, this.#layout).near(estimates);
    if (!point)
      throw new InputError(
        "the fit's estimates are not those of a valid model, so it is damaged. Fit the model again.",
      );
    this.#slots = valuesAt(point.tape, point.slots);
    this.#information = new ExpectedInformation(model);
    this.#limits = range(model.groupCount).map((g) =>
      populationOf(fitted, g).covariance.map((row, f) => (1e-4 * row[f]) / VAGUE),
    );
  }

  /** What a reader of scores for these columns must know. Refuses columns that cannot be scored. */
  warningsFor(table: Table): Warning[] {
    const names = this.#fitted.model.items.map(({ name }) => name);
    const absent = names.filter((name) => !table.has(name));
    if (absent.length === names.length)
      throw new DataError(
        `no column is an item of the fit, such as ${quote(names[0])}. ${suggest(names[0], table.names)}`,
        { file: table.source.file },
      );
    const lowered = new Set(absent.map((name) => name.toLowerCase()));
    const misspelt = table.names.find((name) => !this.#columns.has(name) && lowered.has(name.toLowerCase()));
    if (misspelt !== undefined)
      throw new DataError(
        `this differs from an item of the fit only in letter case. ${suggest(misspelt, absent)} Rename it.`,
        {
          file: table.source.file,
          line: table.source.headerLine,
          column: misspelt,
        },
      );
    const { converged, identified } = this.#fit;
    return [
      ...(converged && identified
        ? []
        : [
            {
              code: "doubtful-fit",
              message: `The fit ${converged ? "is not identified" : "did not converge"}, so these scores are doubtful.`,
            },
          ]),
      ...(absent.length
        ? [
            {
              code: "items-absent",
              message: `The scores do not use ${listOf(absent)}, for which the data have no column.`,
            },
          ]
        : []),
    ];
  }

  #observe(table: Table): Observations {
    const { model } = this.#fitted;
    const missing = [...(this.#fit.data.missing ?? []), ...(this.#options.missing ?? [])];
    const usable = new Uint8Array(table.rowCount).fill(1);
    for (const { column: name } of [...model.schema.covariates, ...(model.schema.group ? [model.schema.group] : [])]) {
      const column = table.column(name);
      const readings = readColumn(table, column, missing);
      for (let r = 0; r < usable.length; r++) if (readings[column.codes[r]] === null) usable[r] = 0;
    }
    const observations = observe(model, table, usable, { missing });
    for (const { of, group } of model.parameters.filter(({ absent }) => absent)) {
      const { codes, y } = observations.responses[of];
      const row = usable.findIndex(
        (used, r) => used > 0 && observations.group[r] === group && !Number.isNaN(y[codes[r]]),
      );
      if (row >= 0)
        throw new DataError(
          `the fit has no parameters for this item in group ${quote(groupName(model, group) ?? "")}, which never saw it. Clear the response.`,
          table.locate(row, model.items[of].name),
        );
    }
    return observations;
  }

  #turned(z: ArrayLike<number>): number[] {
    return rotated(z, this.#fit.rotation);
  }

  #report(estimate: Float64Array, covariance: Float64Array, group: number, answered: boolean): PersonScore {
    const q = estimate.length;
    const variances = this.latents.map((_, k) =>
      this.#fit.rotation
        ? this.#turned(range(q).map((f) => this.#turned(covariance.subarray(f * q, f * q + q))[k]))[k]
        : covariance[k * q + k],
    );
    const finite = variances.map((variance, k) => variance < Math.max(this.#limits[group][k], 1e-6));
    return {
      estimate: this.#turned(estimate).map((value, k) => (finite[k] ? value : null)),
      sd: variances.map((variance, k) => (finite[k] ? Math.sqrt(variance) : null)),
      flag: !answered ? "no-response" : finite.includes(false) ? "not-finite" : null,
    };
  }

  /** A score for each row. `firstRow` numbers the rows' random streams, when a file is scored in parts. */
  people(data: Data, firstRow = 0): PersonScore[] {
    return this.observed(this.#observe(toTable(data)), firstRow);
  }

  /** @internal The same, for data that have already been read. `steps` are the Metropolis steps for each draw. */
  observed(observations: Observations, firstRow = 0, steps?: number): PersonScore[] {
    const { plausible = 0, seed = 1 } = this.#options;
    const sample = makeSample(this.#layout, observations);
    const posterior = new Posterior(this.#layout, sample, this.#source);
    posterior.setSlots(this.#slots);
    const [estimator, prior] = [this.method, "mode" as const].map((method) =>
      estimatorOf(method, posterior, this.#tree, this.#information),
    );
    const q = this.latents.length;
    const [estimate, covariance] = [q, q * q].map((length) => new Float64Array(length));
    const none = (flag: ScoreFlag): PersonScore => ({
      estimate: this.latents.map(() => null),
      sd: this.latents.map(() => null),
      flag,
    });
    const scores = range(sample.count).map((person) => {
      posterior.select(person);
      const answered = posterior.to > posterior.from;
      const found = findPosteriorMode(posterior) && (answered ? estimator : prior)(person, estimate, covariance);
      return found ? this.#report(estimate, covariance, sample.group[person], answered) : none("failed");
    });
    return Array.from(sample.personOfRow, (person, row) => {
      if (person < 0) return none("missing-covariate");
      // Equal rows are scored once, but a caller may change one row's arrays.
      const { estimate, sd, flag } = scores[person];
      const own: PersonScore = { estimate: estimate.slice(), sd: sd.slice(), flag };
      if (plausible === 0) return own;
      posterior.select(person);
      if (findPosteriorMode(posterior))
        own.plausible = plausibleValues(posterior, plausible, randomStream(seed, firstRow + row), steps).map((z) =>
          this.#turned(z),
        );
      return own;
    });
  }

  /** One person, from responses by item name, with any covariates and group. `row` numbers the random stream. */
  person(responses: Record<string, Cell>, row = 0): PersonScore {
    const table = toTable([responses]);
    // There are no warnings here, so a misspelt item would pass for an unanswered one.
    const stranger = table.names.find((name) => !this.#columns.has(name) && !isIdentifierName(name));
    if (stranger !== undefined)
      throw new DataError(
        `the fit's data had no column ${quote(stranger)}. ${suggest(stranger, [...this.#columns])} Correct it, or leave it out.`,
      );
    return this.people(table, row)[0];
  }
}

export async function scorer(fit: Fit, options: ScoreOptions = {}): Promise<Scorer> {
  checkKeys(options, ["method", "nodes", "plausible", "seed", "missing", "families"]);
  checkChoice("--method", options.method, SCORING_METHODS);
  checkWhole("--plausible", options.plausible, 0, MOST_PLAUSIBLE);
  checkWhole("--seed", options.seed, 0);
  const fitted = await restore(fit, options.families);
  return new Scorer(fit, fitted, (await chooseKernel(fitted.model)).source, options);
}
