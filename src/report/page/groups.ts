import * as Plot from "@observablehq/plot";
import { range } from "../../../generator/index.ts";
import { latentMeans } from "../../assessment/strata.ts";
import type { Invariance } from "../../model/model.ts";
import { finder } from "../tables.ts";
import { fixed, precise } from "../text-table.ts";
import { BLUE, draw, INK, short, tick, widthOf } from "./draw.ts";
import { agreementIfAny, type Evidence } from "./evidence.ts";
import { columnSets, counted, html, type Markup, note, panel, panels, table } from "./html.ts";

const SHARED: Record<Invariance, string> = {
  configural: "no parameters",
  metric: "their loadings",
  scalar: "their loadings and intercepts",
  strict: "every parameter of the items",
};

interface Level {
  group: number;
  mean: number;
  sd: number;
  lower?: number | null;
  upper?: number | null;
}

function levelsPlot(latent: string, names: string[], levels: Level[]): Markup {
  const labels = names.map((name) => short(name, 18));
  return draw(`The mean and spread of ${latent} in each group`, {
    width: 308,
    height: 30 + 24 * names.length,
    marginTop: 4,
    marginBottom: 24,
    marginLeft: widthOf(labels) + 10,
    marginRight: 12,
    x: { label: null, ticks: 4, nice: 4, tickSize: 0, tickFormat: tick, grid: true },
    y: { type: "point", label: null, tickSize: 0, domain: range(names.length), tickFormat: (g: number) => labels[g] },
    marks: [
      Plot.ruleY(levels, {
        y: "group",
        x1: ({ mean, sd }: Level) => mean - sd,
        x2: ({ mean, sd }: Level) => mean + sd,
        stroke: BLUE,
        strokeOpacity: 0.2,
        strokeWidth: 12,
      }),
      Plot.ruleY(levels, { y: "group", x1: "lower", x2: "upper", stroke: INK, strokeWidth: 1.5 }),
      Plot.dot(levels, { y: "group", x: "mean", fill: INK, r: 2.8 }),
    ],
  });
}

export function groupsSection(evidence: Evidence): Markup {
  const { fit, model, covariateMeans } = evidence;
  const populations = evidence.populations();
  const names = fit.groups.map(({ name }) => name);
  const find = finder(fit.parameters);
  const levels = model.latents.map((latent, f) => {
    // Only then is the mean a parameter, with an interval.
    const plain =
      !fit.rotation && !model.parameters.some(({ kind, of }) => of === f && (kind === "path" || kind === "regression"));
    return populations.map((population, group): Level => {
      const { lower, upper } = (plain && find(`${latent}~1`, names[group])) || {};
      const mean = latentMeans(population, covariateMeans[group])[f];
      return { group, mean, sd: Math.sqrt(population.covariance[f][f]), lower, upper };
    });
  });
  const srmsr = new Map(agreementIfAny(evidence)?.groups.map((group) => [group.name, group.srmsr]));
  const tables = columnSets(model.latents.length).map((set) =>
    table(
      ["Group", "People", "SRMSR", ...set.map((f) => model.latents[f])],
      fit.groups.map(({ name, nPeople }, g) => [
        g ? name : `${name} (reference)`,
        counted(nPeople),
        fixed(srmsr.get(name)),
        ...set.map((f) => levels[f][g]).map(({ mean, sd }) => `${precise(mean, sd)} (${precise(sd, sd)})`),
      ]),
    ),
  );
  const { invariance } = fit.definition;
  return html`${note(
    `The groups are those of the column "${model.schema.group?.column}". With ${invariance} invariance, they share ${SHARED[invariance]}, except where the model says otherwise.`,
    "The table has each latent variable's mean, and its standard deviation in brackets. A band spans one standard deviation each way.",
    levels.flat().some(({ lower }) => typeof lower === "number") &&
      "A line is the mean's 95% interval, where the mean is a free parameter.",
    !fit.parameters.some(({ kind, free }) => kind === "mean" && free) &&
      "No latent mean is estimated, so this model does not compare the groups' means.",
    model.parameters.some(({ kind }) => kind === "regression") &&
      "Means are at each group's mean covariates, and standard deviations are given the covariates.",
  )}${tables}${panels(
    3,
    model.latents.map((latent, f) => panel(latent, "", levelsPlot(latent, names, levels[f]))),
  )}`;
}
