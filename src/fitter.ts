import { loadFitterWriter, planTerms, type TermCount } from "../generator/index.ts";
import { type Data, toTable } from "./data/table.ts";
import { InputError } from "./errors.ts";
import { withFamilies } from "./families/custom.ts";
import { canUnroll, familiesOf, structureOf } from "./likelihood/structure.ts";
import { define, defineAlone, type ModelOptions, modelOf } from "./model/define.ts";
import { printName } from "./model/tokens.ts";

export interface FitterOptions
  extends Pick<ModelOptions, "modelFile" | "families" | "missing" | "group" | "reference" | "invariance"> {
  model: string;
  /** Supplies ranges, families and categories where the model leaves them open. */
  data?: Data;
}

export interface Fitter {
  /** A TypeScript module that imports `latentfit`, and exports a typed `fit`. */
  source: string;
  terms: TermCount[];
}

/** Writes the kernel of one model, with a `fit` function that knows its columns and parameter names. */
export async function generateFitter(options: FitterOptions): Promise<Fitter> {
  const { data, group, reference, invariance } = options;
  if (!data && group !== undefined) throw new InputError("--group needs --data, which says what the groups are.");
  const known = await withFamilies(options.families);
  const definition = data ? define(toTable(data), options, known).definition : defineAlone(options, known);
  const model = modelOf(definition, known, options.modelFile);
  const structure = structureOf(model);
  if (!canUnroll(structure))
    throw new InputError(
      "this structure is too large to gain from a kernel of its own. Fit it with `latentfit fit`, which uses the generic kernel.",
    );
  const families = familiesOf(model);
  // The kernel is for these families, so the fitter must not choose others from its data.
  const chosen = model.items.filter((item) => item.chosen).map(({ name, family }) => `\n${family}: ${printName(name)}`);
  const extras = model.items.flatMap(({ trials, offset }) => [trials, offset]);
  const columns = [
    ...model.items.map(({ name }) => name),
    ...model.schema.covariates.map(({ column }) => column),
    ...extras,
    group,
  ].filter((name) => typeof name === "string");
  const source = (await loadFitterWriter()).writeFitter({
    structure,
    families,
    options: {
      model: definition.model.trimEnd() + chosen.join(""),
      families: definition.families,
      group,
      reference,
      invariance,
    },
    columns: [...new Set(columns)],
    parameters: [...new Set(model.parameters.map(({ name }) => name))],
  });
  return { source, terms: planTerms(structure, families) };
}
