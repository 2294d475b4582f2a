// Compiled by fitter.test.ts, and never run. The compiler fails if an expected error does not come.
import { fit } from "../../../examples/lsat7.fitter.ts";

const rows = [{ item1: 0, item2: 1, item3: 1, item4: 0, item5: 1 }];
const { parameters } = await fit(rows, { method: "lap1" });

parameters.find(({ name }) => name === "Ability=~item1");
// @ts-expect-error The model has no such parameter.
parameters.find(({ name }) => name === "Ability=~item6");
// @ts-expect-error Four columns are missing.
await fit([{ item1: 0 }]);
// @ts-expect-error The model is part of the fitter.
await fit(rows, { model: "F =~ item1" });
