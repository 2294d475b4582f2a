// One model's kernel, with a typed `fit` function that knows its columns and parameter names.
import type { Structure } from "../specs/kernel.ts";
import { emitModule, kernelConstant, kernelHeader, listLiteral, loopsHeader, specialsIn } from "./emit.ts";
import { type Families, planKernel, planTerms } from "./plan.ts";

export interface FitterSource {
  structure: Structure;
  families: Families;
  /** The options that define the model. */
  options: Record<string, unknown>;
  columns: string[];
  parameters: string[];
}

export function writeFitter({ structure, families, options, columns, parameters }: FitterSource): string {
  const plan = planKernel(structure, families);
  const loops = [...plan.loops.values()].map((part) => ({ ...part.procedure, doc: loopsHeader(part) }));
  const specials = specialsIn(loops);
  // Users' text enters the file only as string literals.
  const literals = (names: string[]): string => `${listLiteral(names.map((name) => JSON.stringify(name)))} as const`;
  const names = "(typeof parameters)[number]";
  return emitModule({
    header: [
      "Written by `latentfit generate`. To change it, edit the model and generate it again.",
      ...kernelHeader(plan, planTerms(structure, families)),
    ],
    imports: [
      {
        from: "latentfit",
        types: ["Data", "Fit", "FitOptions", "ItemLoops", "Kernel", "KernelSource", "Tables"],
        names: ["fit as fitModel", ...(specials.length ? ["special"] : [])],
      },
    ],
    procedures: [
      {
        name: "fit",
        doc: "Fits the model to data that have its `columns`.",
        exported: true,
        parameters: {
          data: "Data<(typeof columns)[number]>",
          "options?": 'Omit<FitOptions, keyof typeof definition | "kernel">',
        },
        returns: `Promise<Fit<${names}>>`,
        body: [`return fitModel(data, { ...options, ...definition, kernel }) as Promise<Fit<${names}>>;`],
      },
      plan.bind,
      ...loops,
    ],
    constants: [
      ...(specials.length ? [{ name: `{ ${specials.join(", ")} }`, value: "special" }] : []),
      { name: "columns", value: literals(columns), exported: true },
      { name: "parameters", value: literals(parameters), exported: true },
      { name: "definition", value: `${JSON.stringify(options, null, 2)} satisfies FitOptions` },
      kernelConstant(plan),
    ],
  });
}
