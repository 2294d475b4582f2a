// A model's structure, and the kernel that serves it.

import { KERNELS } from "../../generated/index.ts";
import {
  canCompile,
  compileKernel,
  compileLoops,
  type Families,
  sumsOverCategories,
  variantOf,
} from "../../generator/index.ts";
import type { ItemClass, KernelSource, Structure } from "../../specs/kernel.ts";
import { STRUCTURES } from "../../specs/structures.ts";
import { InputError } from "../errors.ts";
import { loadingPatterns, type Model } from "../model/model.ts";
import { BUILT_IN } from "./families.ts";
import { genericKernel } from "./generic-kernel.ts";
import { genericLoops } from "./generic-loops.ts";

/** Past these, unrolled code is too long for V8 to optimise in good time, and loops are faster. */
const MOST_UNROLLED = { dimensions: 12, loadings: 6, classes: 60 } as const;

export type KernelOrigin = "prebuilt" | "compiled" | "generic";

/** `auto` takes the first that applies of prebuilt, compiled and generic. A fitter passes its own kernel. */
export type KernelChoice = "auto" | "compiled" | "generic" | KernelSource;

export const classKey = ({ family, categories, factors }: ItemClass): string =>
  `${family} ${categories ?? ""} ${factors}`;

/** Each item's class. */
export function classesOf(model: Model): ItemClass[] {
  return loadingPatterns(model).map((pattern, j) => {
    const { family, code, categories } = model.items[j];
    return {
      family,
      ...(sumsOverCategories(code.derivatives) && { categories: categories?.length }),
      factors: pattern.length ? pattern : [0],
    };
  });
}

export function structureOf(model: Model): Structure {
  return {
    dimensions: model.latents.length,
    classes: [...new Map(classesOf(model).map((itemClass) => [classKey(itemClass), itemClass])).values()],
  };
}

export const familiesOf = ({ items }: Model): Families => new Map(items.map(({ family, code }) => [family, code]));

/** A kernel serves any model whose classes are among its own: the other loops are empty. */
function serves(kernel: Structure, wanted: Structure): boolean {
  const keys = new Set(kernel.classes.map(classKey));
  return kernel.dimensions === wanted.dimensions && wanted.classes.every((itemClass) => keys.has(classKey(itemClass)));
}

export const canUnroll = ({ dimensions, classes }: Structure): boolean =>
  dimensions <= MOST_UNROLLED.dimensions &&
  classes.length <= MOST_UNROLLED.classes &&
  classes.every(({ factors }) => factors.length <= MOST_UNROLLED.loadings);

/** The last few kernels compiled, so that refits of one structure compile it once. */
const compiled = new Map<string, { families: Families; source: KernelSource }>();

function compiledKernel(structure: Structure, families: Families): KernelSource {
  const key = JSON.stringify(structure);
  const known = compiled.get(key);
  if (known && [...families].every(([name, family]) => known.families.get(name) === family)) return known.source;
  if (compiled.size >= 16) compiled.clear();
  const source = compileKernel(structure, families);
  compiled.set(key, { families, source });
  return source;
}

export async function chooseKernel(
  model: Model,
  choice: KernelChoice = "auto",
): Promise<{ source: KernelSource; origin: KernelOrigin }> {
  const structure = structureOf(model);
  const families = familiesOf(model);
  if (typeof choice === "object") {
    if (serves(choice.structure, structure)) return { source: choice, origin: "prebuilt" };
    throw new InputError(
      "this fitter was generated for other families or numbers of categories than these data have. Generate it again from these data.",
    );
  }
  const builtIn = [...families].every(([name, family]) => BUILT_IN.get(name) === family);
  const prebuilt =
    choice === "auto" && builtIn && Object.keys(STRUCTURES).find((name) => serves(STRUCTURES[name], structure));
  if (prebuilt) return { source: (await KERNELS[prebuilt]()).kernel, origin: "prebuilt" };
  const compiling = choice !== "generic" && canCompile();
  if (compiling && canUnroll(structure)) return { source: compiledKernel(structure, families), origin: "compiled" };

  // Even a large structure has few kinds of item loop, and those are still worth unrolling.
  const shared = new Map<string, ReturnType<typeof compileLoops>>();
  const source = genericKernel(structure, (c, tables) => {
    const variant = variantOf(structure.classes[c], families);
    if (!compiling || variant.arity > MOST_UNROLLED.loadings) return genericLoops(variant, tables);
    const key = `${variant.family.spec.name} ${variant.categories} ${variant.arity}`;
    const loops = shared.get(key) ?? onceEach(compileLoops(variant));
    shared.set(key, loops);
    return loops(tables);
  });
  return { source, origin: "generic" };
}

/** Binding a function once for each set of tables lets V8 treat the tables as constants. */
function onceEach<Key extends object, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const made = new WeakMap<Key, Value>();
  return (key) => made.set(key, made.get(key) ?? make(key)).get(key) as Value;
}
