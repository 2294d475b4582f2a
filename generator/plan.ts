// The planner: a structure's item loops and algebra, put together as one kernel.
import { type Family, type ItemClass, type Structure, WORK } from "../specs/kernel.ts";
import { type Block, planAlgebra } from "./algebra.ts";
import { countOperations } from "./graph.ts";
import { formKey, type Variant } from "./instantiate.ts";
import { type LoopsPlan, loopsKey, planLoops } from "./loops.ts";
import { type Procedure, printStores, usingTables } from "./print.ts";
import { splitStores } from "./split.ts";
import { type StagedForm, type Store, stageForm } from "./stage.ts";
import { regionStarts } from "./tensor.ts";
import { countTerms, type TermCount } from "./terms.ts";

export type Families = ReadonlyMap<string, Family>;

export interface KernelPlan {
  structure: Structure;
  /** By the name of the function that binds each. */
  loops: Map<string, LoopsPlan>;
  bind: Procedure;
  workSize: number;
  /** Operations for one person, besides those in the item loops. */
  operations: Record<"newton" | "lap1" | "lap2", number>;
}

export function variantOf({ family, categories, factors }: ItemClass, families: Families): Variant {
  return { family: families.get(family) as Family, categories, arity: factors.length };
}

const stagedForms = new WeakMap<Family, Map<string, StagedForm>>();

export function stagedForm(variant: Variant): StagedForm {
  const forms = stagedForms.get(variant.family) ?? new Map<string, StagedForm>();
  const form = forms.get(formKey(variant)) ?? stageForm(variant);
  stagedForms.set(variant.family, forms.set(form.key, form));
  return form;
}

export function planTerms(structure: Structure, families: Families): TermCount[] {
  return countTerms(
    structure,
    structure.classes.map((itemClass) => stagedForm(variantOf(itemClass, families)).order),
  );
}

export const operationsOf = (stores: Store[]): number => countOperations(stores.map(({ value }) => value));

export function planKernel(structure: Structure, families: Families): KernelPlan {
  const { classes } = structure;
  const variants = classes.map((itemClass) => variantOf(itemClass, families));
  const forms = variants.map(stagedForm);
  const keys = forms.map((form, c) => loopsKey(form, variants[c].arity));
  const loops = new Map<string, LoopsPlan>();
  for (const [c, key] of keys.entries()) if (!loops.has(key)) loops.set(key, planLoops(variants[c], forms[c]));
  const algebra = planAlgebra(
    structure,
    forms.map(({ order }) => order),
  );
  const starts = regionStarts(structure);
  const parts: Procedure[] = [];
  let spilt = 0;

  const everyClass = (pass: string): string[] =>
    keys.map(
      (_, c) => `class${c}.${pass}(bounds[first${c ? ` + ${c}` : ""}], bounds[first + ${c + 1}], ${starts[c]});`,
    );
  const algebraOf = (name: Block): string[] => {
    const split = splitStores(algebra.graph, algebra.blocks[name], algebra.result + 1);
    spilt = Math.max(spilt, split.used);
    return split.parts.map((stores, i) => {
      parts.push({ name: `${name}Part${i + 1}`, parameters: {}, returns: "void", body: printStores(stores) });
      return `${name}Part${i + 1}();`;
    });
  };
  const entry = (name: Block, parameters: Procedure["parameters"], body: string[]): Procedure => ({
    name,
    parameters,
    returns: name === "follow" ? "void" : "number",
    body: [
      `const first = person * ${classes.length};`,
      ...body,
      ...(name === "follow" ? [] : [`return work[${algebra.result}];`]),
    ],
  });
  const sweep = (name: Block, order: number, weight: string): string[] => [
    `work[${WORK.rest}] = 0;`,
    `work[${WORK.factor}] = 1;`,
    `work[${WORK.weight}] = ${weight};`,
    ...everyClass(`deepen${order}`),
    ...algebraOf(name),
    ...everyClass(`score${order}`),
  ];
  const entries = [
    entry("newton", { person: "number" }, [
      ...classes.flatMap(({ factors }, c) => factors.map((f, i) => `work[${starts[c] + i}] = mode[${f}];`)),
      ...everyClass("expand"),
      ...algebraOf("newton"),
    ]),
    entry("lap1", { person: "number", weight: "number" }, sweep("lap1", 1, "weight")),
    entry("lap2", { person: "number", weight: "number" }, sweep("lap2", 2, "weight")),
    entry("follow", { person: "number" }, sweep("follow", 1, "0")),
  ];
  const calls = (name: Block): string[] =>
    parts.filter((part) => part.name.startsWith(name)).map((part) => `${part.name}();`);
  entries.push({
    name: "algebra",
    parameters: { second: "boolean" },
    returns: "void",
    body: [...calls("newton"), "if (second) {", ...calls("lap2"), "} else {", ...calls("lap1"), "}"],
  });
  const exported = `return { newton, lap1, lap2, follow, algebra, loops: [${keys.map((_, c) => `class${c}`).join(", ")}] };`;
  const bindings = [...loops.keys()].map((key) => `const ${key}Loops = ${key}(tables);`);
  const chosen = keys.map((key, c) => `const class${c} = given?.[${c}] ?? ${key}Loops;`);
  const bind = usingTables("bind", "Kernel", [...bindings, ...chosen, ...entries, ...parts, exported]);
  return {
    structure,
    loops,
    bind: { ...bind, parameters: { ...bind.parameters, "given?": "ItemLoops[]" } },
    workSize: algebra.result + 1 + spilt,
    operations: {
      newton: operationsOf(algebra.blocks.newton),
      lap1: operationsOf(algebra.blocks.lap1),
      lap2: operationsOf(algebra.blocks.lap2),
    },
  };
}
