// Code for what was not prebuilt, made at fit time from the families' stored graphs.
import type { Form, ItemLoops, KernelSource, Routine, Structure, Tables } from "../specs/kernel.ts";
import * as special from "../specs/special.ts";
import type { Variant } from "./instantiate.ts";
import { interpret } from "./interpret.ts";
import { planLoops } from "./loops.ts";
import { type Families, planKernel, stagedForm } from "./plan.ts";
import { type Procedure, routineProcedure, toJavaScript } from "./print.ts";
import { type RoutineName, routinesOf } from "./routines.ts";

let compiles: boolean | undefined;

/** False on a page whose content security policy forbids compiling code. */
export function canCompile(): boolean {
  try {
    compiles ??= new Function("return true")();
  } catch {
    compiles = false;
  }
  return compiles === true;
}

/** Compiles the procedures together, and returns the last. */
function compile<T>(procedures: Procedure[]): T {
  const source = [
    `"use strict"; const { ${Object.keys(special).join(", ")} } = special;`,
    ...procedures.map(toJavaScript),
    `return ${procedures[procedures.length - 1].name};`,
  ];
  return new Function("special", source.join("\n"))(special);
}

export function compileKernel(structure: Structure, families: Families): KernelSource {
  const { loops, bind, workSize } = planKernel(structure, families);
  return { structure, workSize, bind: compile([...[...loops.values()].map(({ procedure }) => procedure), bind]) };
}

export function compileLoops(variant: Variant): (tables: Tables) => ItemLoops {
  return compile([planLoops(variant, stagedForm(variant)).procedure]);
}

export function buildForm(variant: Variant, compiled = canCompile()): Form {
  const form = stagedForm(variant);
  const routines = Object.entries(routinesOf(variant, form)).map(([name, program]) => [
    name,
    compiled ? compile<Routine>([routineProcedure(name, program)]) : interpret(program),
  ]);
  return { ...form.layout, ...(Object.fromEntries(routines) as Record<RoutineName, Routine>) };
}
