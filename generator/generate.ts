// The whole of generated/, as text by path.
import type { FamilySpec } from "../specs/family.ts";
import type { Family, Structure } from "../specs/kernel.ts";
import { deriveFamily } from "./derive.ts";
import { emitModule, kernelConstant, kernelHeader, listLiteral, loopsHeader, type Module, specialsIn } from "./emit.ts";
import { formKey, sumsOverCategories, type Variant } from "./instantiate.ts";
import { operationsOf, planKernel, planTerms, stagedForm, variantOf } from "./plan.ts";
import { routineProcedure } from "./print.ts";
import { routinesOf } from "./routines.ts";
import { spaceModule } from "./space.ts";

const NOTICE = "Written by `npm run generate` from specs/. Do not edit.";
const SPECIAL = "../../specs/special.ts";
const TYPES = "../../specs/kernel.ts";

function familyModule(family: Family, file: string, variants: Variant[]): Module {
  const forms = variants.map((variant) => {
    const form = stagedForm(variant);
    const programs = routinesOf(variant, form);
    const routines = Object.entries(programs).map(
      ([name, program]) => [name, routineProcedure(`${form.key}_${name}`, program)] as const,
    );
    const fields = [...Object.entries(form.layout), ...routines.map(([name, procedure]) => [name, procedure.name])];
    return {
      procedures: routines.map(([, procedure]) => procedure),
      text: `${form.key}: {\n${fields.map(([name, value]) => `  ${name}: ${value},\n`).join("")}},\n`,
      count: `${form.key}: operations for all derivatives, by branch: ${programs.derivatives.branches.map(operationsOf).join("/")}.`,
    };
  });
  const procedures = forms.flatMap((form) => form.procedures);
  const { nodes, branches } = family.derivatives;
  const [nodeList, branchList] = [nodes, branches].map((list) => listLiteral(list.map((part) => JSON.stringify(part))));
  return {
    header: [NOTICE, `The stored graph has ${nodes.length} nodes.`, ...forms.map(({ count }) => count)],
    imports: [
      { from: "../../specs/derivatives.ts", types: ["FamilyDerivatives"] },
      { from: `../../specs/families/${file}`, defaultName: "spec" },
      { from: TYPES, types: ["Family"] },
      { from: SPECIAL, names: specialsIn(procedures) },
    ],
    procedures,
    constants: [
      { name: "derivatives", type: "FamilyDerivatives", value: `{ nodes: ${nodeList}, branches: ${branchList} }` },
      {
        name: "family",
        type: "Family",
        value: `{ spec, derivatives, forms: {\n${forms.map(({ text }) => text).join("")}} }`,
        exported: true,
      },
    ],
  };
}

/** `specs` are keyed by the name of their file. */
export function generateAll(
  specs: Record<string, FamilySpec>,
  structures: Record<string, Structure>,
): Map<string, string> {
  const files = new Map<string, string>();
  const families = new Map(
    Object.values(specs).map((spec): [string, Family] => [
      spec.name,
      { spec, derivatives: deriveFamily(spec), forms: {} },
    ]),
  );
  const used = Object.values(structures).flatMap(({ classes }) =>
    classes.map((itemClass) => variantOf(itemClass, families)),
  );

  for (const [file, { name }] of Object.entries(specs)) {
    const family = families.get(name) as Family;
    const variants = sumsOverCategories(family.derivatives)
      ? used.filter((variant) => variant.family === family)
      : [{ family, arity: 1 }];
    const distinct = new Map(variants.map((variant) => [formKey(variant), variant]));
    files.set(`families/${file}`, emitModule(familyModule(family, file, [...distinct.values()])));
  }

  for (const [name, structure] of Object.entries(structures)) {
    const plan = planKernel(structure, families);
    for (const [key, loops] of plan.loops) {
      if (files.has(`loops/${key}.ts`)) continue;
      const imports = [
        { from: TYPES, types: ["ItemLoops", "Tables"] },
        { from: SPECIAL, names: specialsIn([loops.procedure]) },
      ];
      const procedures = [{ ...loops.procedure, exported: true }];
      files.set(
        `loops/${key}.ts`,
        emitModule({ header: [NOTICE, loopsHeader(loops)], imports, procedures, constants: [] }),
      );
    }
    const imports = [
      { from: TYPES, types: ["ItemLoops", "Kernel", "KernelSource", "Tables"] },
      ...[...plan.loops.keys()].map((key) => ({ from: `../loops/${key}.ts`, names: [key] })),
    ];
    const header = [NOTICE, ...kernelHeader(plan, planTerms(structure, families))];
    files.set(
      `kernels/${name}.ts`,
      emitModule({ header, imports, procedures: [plan.bind], constants: [kernelConstant(plan)] }),
    );
  }

  const loaders = Object.keys(structures).map((name) => `  "${name}": () => import("./kernels/${name}.ts"),\n`);
  const index: Module = {
    header: [NOTICE],
    imports: [
      { from: "../specs/kernel.ts", types: ["Family", "KernelSource"] },
      ...Object.entries(specs).map(([file, { name }]) => ({
        from: `./families/${file}`,
        names: [`family as ${name}Family`],
      })),
    ],
    procedures: [],
    constants: [
      {
        name: "FAMILIES",
        type: "Family[]",
        value: listLiteral([...families.keys()].map((name) => `${name}Family`)),
        exported: true,
      },
      {
        name: "KERNELS",
        doc: "A fit loads only the kernel that it uses.",
        type: "Record<string, () => Promise<{ kernel: KernelSource }>>",
        value: `{\n${loaders.join("")}}`,
        exported: true,
      },
    ],
  };
  return files.set("index.ts", emitModule(index)).set("space.ts", emitModule(spaceModule(NOTICE)));
}
