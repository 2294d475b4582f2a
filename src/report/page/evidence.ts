// What the sections of the page draw on. Each part is computed once, and its fault reaches only those that need it.
import { range } from "../../../generator/index.ts";
import { overallTest, type ResidualFit, residualFit } from "../../assessment/assess.ts";
import { type Draws, spanOf } from "../../assessment/item-curves.ts";
import type { LimitedInformation } from "../../assessment/m2.ts";
import { peopleAt, weightAt } from "../../assessment/strata.ts";
import { countPeople, subsample } from "../../assessment/subsample.ts";
import type { Table } from "../../data/table.ts";
import { InputError, plural, type Warning } from "../../errors.ts";
import { type Fitted, observeAgain, type Population, populationOf } from "../../fitted.ts";
import { chooseKernel } from "../../likelihood/structure.ts";
import { fingerprint } from "../../model/fingerprint.ts";
import type { Model } from "../../model/model.ts";
import type { Observations } from "../../model/observations.ts";
import type { Fit } from "../../result.ts";
import { rotatedPopulation } from "../../scoring/rotated.ts";
import { type PersonScore, Scorer } from "../../scoring/scorer.ts";

/** Bounds that keep a page to seconds. Work is counted in responses, or in pairs of them. */
const MOST = {
  people: 25_000,
  scoredResponses: 1.5e6,
  quadratureWork: 3e7,
  draws: 10_000,
  drawsAPerson: 20,
  pairWork: 3e8,
  pairs: 1e6,
  test: { moments: 400, work: 2e9 },
};
const FEWEST_SAMPLED = 2000;
/** How much more a pair costs when each person has predictors of their own. */
const STRATUM_COST = 25;

export interface Scored extends Draws {
  scorer: Scorer;
  scores: PersonScore[];
}

export interface Agreement extends ResidualFit {
  test?: LimitedInformation | Warning;
}

export interface Evidence {
  fit: Fit;
  model: Model;
  nPeople: number;
  /** Whether these are the data that were fitted. */
  sameData: boolean;
  /** By group, in the rotated factors if there are any. */
  populations(): Population[];
  /** Each group's mean of each covariate. */
  covariateMeans: number[][];
  scored(): Promise<Scored>;
  agreement(): Agreement;
}

function once<T>(compute: () => T): () => T {
  let known: { value: T } | undefined;
  return () => {
    known ??= { value: compute() };
    return known.value;
  };
}

function meanAnswered({ responses, usable }: Observations): number {
  let total = 0;
  for (const { codes, y } of responses)
    for (let r = 0; r < usable.length; r++) if (usable[r] && !Number.isNaN(y[codes[r]])) total += 1;
  return total / usable.reduce((sum, used) => sum + used, 0);
}

function covariateMeans({ groupCount }: Model, observations: Observations): number[][] {
  const { usable, group, covariates } = observations;
  const sums = range(groupCount).map(() => new Float64Array(1 + covariates.length));
  for (let r = 0; r < usable.length; r++) {
    if (!usable[r]) continue;
    const weight = peopleAt(observations, r) * weightAt(observations, r);
    sums[group[r]][0] += weight;
    for (let x = 0; x < covariates.length; x++) sums[group[r]][1 + x] += weight * covariates[x][r];
  }
  return sums.map(([total, ...each]) => each.map((sum) => (total ? sum / total : 0)));
}

async function scored(fit: Fit, fitted: Fitted, all: Observations, answered: number): Promise<Scored> {
  const q = fit.latents.length;
  const affordable = Math.floor(MOST.scoredResponses / (answered + q * q));
  const observations = subsample(all, Math.max(FEWEST_SAMPLED, Math.min(MOST.people, affordable)));
  const { rowCount } = observations;
  const method = q === 1 || (q <= 3 && 10 ** q * rowCount * answered < MOST.quadratureWork) ? "mean" : "fla";
  const plausible = Math.min(MOST.drawsAPerson, Math.ceil(MOST.draws / rowCount));
  const scorer = new Scorer(fit, fitted, (await chooseKernel(fitted.model)).source, { method, plausible });
  // A plot needs less exact draws than an analysis does, and in few dimensions most proposals are accepted.
  const scores = scorer.observed(observations, 0, Math.min(25, 4 + 2 * q));
  if (scores.every(({ flag }) => flag === "failed"))
    throw new InputError("nobody's posterior could be found at these estimates.");
  const values = scores.map((score) => score.plausible ?? []);
  const draws = values.flat();
  return { observations, scorer, scores, values, spans: range(q).map((f) => spanOf(draws.map((z) => z[f]))) };
}

function agreement(fitted: Fitted, all: Observations, answered: number): Agreement {
  const { items, groupCount, covariates } = fitted.model;
  const pairs = (groupCount * items.length * (items.length - 1)) / 2;
  if (pairs > MOST.pairs)
    throw new InputError(
      `${plural(pairs, "pair")} of items are too many for a page. The command "latentfit assess" has them.`,
    );
  const varying = covariates.length > 0 || items.some(({ offset, trials }) => offset ?? typeof trials === "string");
  const cost = (answered ** 2 / 2 + 2 * items.length + (varying ? 20 : 0)) * (varying ? STRATUM_COST : 1);
  const affordable = Math.max(FEWEST_SAMPLED, Math.floor(MOST.pairWork / cost));
  if (all.rowCount > affordable) return residualFit(fitted, subsample(all, affordable));
  const found = residualFit(fitted, all);
  const quick = all.rowCount * Math.min(items.length ** 2, 2 * MOST.test.moments) < MOST.pairWork / 10;
  return { ...found, test: quick ? overallTest(fitted, all, found.strata, undefined, MOST.test) : undefined };
}

export function gather(fit: Fit, fitted: Fitted, table: Table): Evidence {
  const { model } = fitted;
  const { observations } = observeAgain(fit, fitted, table);
  const answered = meanAnswered(observations);
  return {
    fit,
    model,
    nPeople: countPeople(observations),
    sameData: fingerprint(model, observations) === fit.data.fingerprint,
    populations: once(() =>
      range(model.groupCount).map((g) => rotatedPopulation(populationOf(fitted, g), fit.rotation)),
    ),
    covariateMeans: covariateMeans(model, observations),
    scored: once(() => scored(fit, fitted, observations, answered)),
    agreement: once(() => agreement(fitted, observations, answered)),
  };
}

/** For the figures that other sections borrow. The section on residuals says why they are missing. */
export function agreementIfAny(evidence: Evidence): Agreement | undefined {
  try {
    return evidence.agreement();
  } catch {
    return undefined;
  }
}

/** A sentence, if only some of the people were used. */
export const sampleNote = ({ nPeople }: Evidence, used: number): string | false =>
  used < nPeople &&
  `This uses a random sample of ${used.toLocaleString("en")} of the ${plural(nPeople, "person", "people")}.`;
