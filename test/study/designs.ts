import type { StudyDesign } from "../../src/index.ts";

export const POPULATION =
  "F =~ 1*a + 1.2*b + 1.5*c + 0.8*y; F ~~ 1*F; a + b | 0.5*b1; c | -0.5*b1; y | 1*b + 0.5*scale";

/** Quick, and with 25 people some of its fits fail. */
export const SMALL: StudyDesign = {
  replications: 6,
  populations: { p: POPULATION },
  models: { m: "F =~ a + b + c + y" },
  methods: ["lap2", { name: "five", method: "aghq", nodes: 5, start: "lap2", replications: 4 }],
  baseline: "five",
  designs: [{ name: "d", population: "p", n: [25, 200], model: "m" }],
};

export const withoutTimes = ({ timing: _timing, ...rest }) => rest;
