// A worker thread: it builds the same kernel as the fit, over the same data, and takes blocks of each job.
import type { MessagePort } from "node:worker_threads";
import type { Family } from "../../specs/kernel.ts";
import { asData } from "../families/shape.ts";
import { BUILT_IN } from "../likelihood/families.ts";
import { layOut } from "../likelihood/layout.ts";
import { Likelihood } from "../likelihood/likelihood.ts";
import { type Approximation, integratorOf } from "../likelihood/methods.ts";
import { Posterior } from "../likelihood/posterior.ts";
import type { Sample } from "../likelihood/sample.ts";
import { type SimdLimits, simdKernel } from "../likelihood/simd.ts";
import { chooseKernel, familiesOf, type KernelChoice } from "../likelihood/structure.ts";
import type { Item, Model } from "../model/model.ts";
import { DONE, type Job, type Task, takeBlock, taskOf } from "./jobs.ts";

/** A problem without its functions, which cannot pass between threads. */
export interface Briefing {
  model: Omit<Model, "items"> & { items: Omit<Item, "code">[] };
  /** The user's own families. */
  families: Family[];
  kernel: Extract<KernelChoice, string>;
  /** Given if the fit uses SIMD loops. */
  simd?: SimdLimits;
  sample: Sample;
}

export function briefingOf(model: Model, sample: Sample, kernel: Briefing["kernel"], simd?: SimdLimits): Briefing {
  const own = [...familiesOf(model)].filter(([name, family]) => BUILT_IN.get(name) !== family);
  return {
    model: {
      ...model,
      items: model.items.map(({ code: _code, ...item }) => item),
      parameters: model.parameters.map(({ span: _span, ...parameter }) => parameter),
    },
    families: own.map(([, { spec, derivatives }]) => ({ spec: asData(spec), derivatives, forms: {} })),
    kernel,
    simd,
    sample: { ...sample, personOfRow: new Int32Array(0) },
  };
}

export async function serveJobs(briefing: Briefing, port: MessagePort): Promise<void> {
  const families = new Map([...BUILT_IN, ...briefing.families.map((family) => [family.spec.name, family] as const)]);
  const model = {
    ...briefing.model,
    items: briefing.model.items.map((item) => ({ ...item, code: families.get(item.family) as Family })),
  };
  const { source } = await chooseKernel(model, briefing.kernel);
  const { sample, simd } = briefing;
  const layout = layOut(model, source.structure);
  const kernel = simd ? simdKernel(source, familiesOf(model), layout, sample, simd) : source;
  // Other loops would round differently, so a worker that cannot have the fit's leaves its share to the rest.
  if (!kernel) return;
  const posterior = new Posterior(layout, sample, kernel);
  let last: { key: string; integrator: Likelihood["integrator"] } | undefined;
  port.postMessage("ready");
  port.on("message", (job: Job) => {
    let task: Task | undefined;
    const own = (): Task => {
      const key = JSON.stringify(job.approximation);
      if (last?.key !== key) last = { key, integrator: integratorOf(job.approximation as Approximation, posterior) };
      task ??= taskOf(job.work, new Likelihood(posterior, last.integrator, job.modes));
      return task;
    };
    while (takeBlock(job, own)) Atomics.notify(job.progress, DONE);
  });
}
