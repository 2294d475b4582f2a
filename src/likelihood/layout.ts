// Where each of a model's parameters lies among the slots, the flat vector that the kernel reads.
import { range, variantOf } from "../../generator/index.ts";
import type { Form, Structure } from "../../specs/kernel.ts";
import { isOfItem, type Model, type Parameter } from "../model/model.ts";
import { formOf } from "./families.ts";
import { classesOf, classKey, familiesOf } from "./structure.ts";

/** One item with one set of parameters. Groups that share them all share the version. */
export interface ItemVersion {
  item: number;
  itemClass: number;
  factors: number[];
  form: Form;
  /** Its position among the slots. */
  at: number;
  /** The slots that hold its parameters. */
  slots: { slot: number; parameter: Parameter }[];
  /** Each effect's coefficient is in `slot`, and moves the predictor whose shift is in `shift`. */
  effects: { slot: number; shift: number; covariate: number }[];
}

/** The slots of a group's latent distribution. The mean is `mean` plus `slopes` (by rows) times the covariates. */
export interface GroupSlots {
  mean: number;
  slopes: number;
  precision: number;
  logDeterminant: number;
}

export interface Layout {
  structure: Structure;
  versions: ItemVersion[];
  /** By group, then by item. */
  versionOf: number[][];
  groups: GroupSlots[];
  /** The covariates that some latent variable is regressed on. */
  regressors: number[];
  size: number;
}

export function layOut(model: Model, structure: Structure): Layout {
  const q = structure.dimensions;
  const families = familiesOf(model);
  const classAt = new Map(structure.classes.map((itemClass, c) => [classKey(itemClass), c]));
  const owned = model.items.map(() => range(model.groupCount).map((): Parameter[] => []));
  for (const parameter of model.parameters)
    if (isOfItem(parameter)) owned[parameter.of][parameter.group].push(parameter);
  const versions: ItemVersion[] = [];
  const versionOf = range(model.groupCount).map((): number[] => []);
  let size = 0;

  for (const [item, itemClass] of classesOf(model).entries()) {
    const { factors } = itemClass;
    const form = formOf(variantOf(itemClass, families));
    const known = new Map<string, number>();
    for (const [group, parameters] of owned[item].entries()) {
      const key = parameters.map(({ free, value }) => (free < 0 ? value : `#${free}`)).join();
      if (!known.has(key)) {
        const at = size + form.predictors * factors.length;
        size = at + Math.max(form.parameters + model.items[item].own.length, form.savedWidth);
        const version: ItemVersion = {
          item,
          itemClass: classAt.get(classKey(itemClass)) as number,
          factors,
          form,
          at,
          slots: [],
          effects: [],
        };
        for (const parameter of parameters) {
          const { kind, on, predictor } = parameter;
          if (kind === "loading" && !factors.includes(on)) continue;
          const slot =
            kind === "loading"
              ? at + (predictor - form.predictors) * factors.length + factors.indexOf(on)
              : kind === "effect"
                ? size++
                : at + form.parameters + on;
          version.slots.push({ slot, parameter });
          if (kind === "effect") version.effects.push({ slot, shift: at + form.shifts + predictor, covariate: on });
        }
        known.set(key, versions.push(version) - 1);
      }
      versionOf[group][item] = known.get(key) as number;
    }
  }

  const regressors = [...new Set(model.parameters.filter(({ kind }) => kind === "regression").map(({ on }) => on))];
  const groups = range(model.groupCount).map(() => {
    const mean = size;
    const precision = mean + q * (1 + regressors.length);
    size = precision + q * q + 1;
    return { mean, slopes: mean + q, precision, logDeterminant: size - 1 };
  });
  return { structure, versions, versionOf, groups, regressors, size };
}
