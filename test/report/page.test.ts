import { parse } from "csv-parse/sync";
import { parseHTML } from "linkedom";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import inverseGaussian from "../../examples/inverse-gaussian.mjs";
import { assess, estimatesCsv, fit, information, loadFit, report, saveFit, score, simulate } from "../../src/index.ts";
import { lsat7, refusal, textOf } from "../support/fits.ts";

// Plot speaks up about doubtful data, and the library must never print.
beforeEach(() => void vi.spyOn(console, "warn"));
afterEach(() => expect(console.warn).not.toHaveBeenCalled());

async function opened(result, data) {
  const source = await report(result, data);
  expect(source).not.toMatch(/NaN|undefined|\[object|Infinity/);
  const { document } = parseHTML(source);
  const texts = (selector) => [...document.querySelectorAll(selector)].map(({ textContent }) => textContent.trim());
  const rows = (id) =>
    [...document.querySelectorAll(`${id} tbody tr`)].map((row) => [...row.children].map((cell) => cell.textContent));
  return { result, source, texts, rows };
}

const pageOf = async (data, options) => opened(await fit(data, options), data);
const wellbeing = (options) => simulate({ model: textOf("examples/wellbeing-population.txt"), seed: 2, ...options });

test("the page has its sections in order, and the numbers of the other commands", async () => {
  const { result, texts, rows, source } = await pageOf(lsat7(), { frequency: "count" });
  expect(texts("h2")).toEqual([
    "The fit converged",
    "Path diagram",
    "Estimates",
    "Item curves",
    "Information",
    "Residual correlations",
    "Scores",
    "Model and method",
  ]);
  expect(texts(".absent")).toEqual([]);
  const { estimate, se, lower, upper } = result.parameters[0];
  expect(rows("#estimates")[0].slice(0, 4)).toEqual([
    "F1 =~ item1",
    estimate.toFixed(3),
    se.toFixed(3),
    `${lower.toFixed(3)} to ${upper.toFixed(3)}`,
  ]);
  expect(texts("#diagram text")).toContain(result.standardised[2].estimate.toFixed(2));
  const { srmsr, m2 } = await assess(result, lsat7());
  expect(texts("#residuals dd").slice(0, 2)).toEqual([srmsr.toFixed(3), m2.statistic.toFixed(2)]);
  expect(texts(".verdict p")[0]).toContain("M2 rejects an exact fit");
  expect(rows("#scores")[0].at(-1)).toBe((await score(result, lsat7())).reliability[0].toFixed(3));
  const [curve] = (await information(result, { from: 0, to: 0, points: 1 })).curves;
  expect(texts("#information figcaption")[0]).toContain(`SE ${curve.se[0].toFixed(2)} at the mean`);
  expect(await report(loadFit(saveFit(result)), lsat7())).toBe(source);
});

test("every family gets its curves and information", async () => {
  const own = {
    graded: "0.5*b1 + -0.5*b2",
    gpcm: "0.5*b1 + -0.5*b2",
    probit: "0*b1",
    guessing: "0*b1 + 0.2*guess",
    nominal: "0*b1 + 0*b2",
    normal: "0*b + 1*scale",
    lognormal: "0*b + 0.3*scale",
    student: "0*b + 1*scale + 6*df",
    gamma: "0*b + 0.3*scale",
    beta: "0*b + 6*precision",
    poisson: "1*b",
    negbin: "1*b + 0.3*scale",
    zip: "1*b + 0.2*zero",
    binomial: "0*b",
    inverseGaussian: "0*b + 5*shape",
  };
  const lines = Object.entries(own).map(
    ([name, values]) =>
      `F =~ 0.5*y${name}${name === "nominal" ? "[1] + 1*ynominal[2]" : ""}\n${name}: y${name}\ny${name} | ${values}`,
  );
  const options = { model: `${lines.join("\n")}\nF ~~ 1*F\ntrials: ybinomial = 5`, families: [inverseGaussian] };
  const { texts } = await pageOf(await simulate({ ...options, n: 200 }), options);
  expect(texts(".verdict h2")[0]).toContain("fixed values");
  expect(texts("#curves svg")).toHaveLength(15);
  expect(texts("#information figcaption")[0]).toContain("15 items");
  expect(texts(".absent")).toEqual([]);
});

test("groups share a panel only where they share the item's parameters", async () => {
  const data = { ...(await wellbeing({ n: 350 })), group: [...Array(200).fill("north"), ...Array(150).fill("south")] };
  const options = { model: "Calm =~ c1..c5", group: "group" };
  const strict = await pageOf(data, options);
  expect(strict.texts("#curves figcaption b")).toEqual(["c1", "c2", "c3", "c4", "c5"]);
  const [mean, variance] = ["Calm~1", "Calm~~Calm"].map(
    (name) => strict.result.parameters.find((each) => each.name === name && each.group === "south").estimate,
  );
  expect(strict.rows("#groups")[1]).toMatchObject({
    0: "south",
    1: "150",
    3: `${mean.toFixed(3)} (${Math.sqrt(variance).toFixed(3)})`,
  });
  const metric = await pageOf(data, { ...options, invariance: "metric", se: "none" });
  expect(metric.texts("#curves figcaption b").slice(0, 2)).toEqual(["c1 in north", "c1 in south"]);
  expect(metric.texts("#groups .note")[0]).toContain("does not compare the groups' means");
  expect(metric.texts("#estimates .note")[0]).toContain("no standard errors");
});

test("a doubtful fit says so first, with each warning", async () => {
  const data = await wellbeing({ n: 200 });
  for (const [options, headline] of [
    [{ maxIterations: 1 }, "The fit did not converge"],
    [{ model: "F =~ e1 + c1\nG =~ e1 + c1\nnormal: e1 c1" }, "The model is not identified"],
  ]) {
    const { result, texts } = await pageOf(data, options);
    expect(texts(".failed h2")).toEqual([headline]);
    expect(texts(".verdict li")).toEqual(result.warnings.map(({ message }) => message));
  }
  const other = await opened(await fit(data), await wellbeing({ n: 100, seed: 9 }));
  expect(other.texts(".doubtful li")[0]).toContain("not the data that the model was fitted to");
});

test("a part that cannot be computed says why, and leaves the rest", async () => {
  const model = "F =~ 1*a + 1*b\nF ~~ 1*F\nstudent: a\nnormal: b\na | 0*b + 1*scale + 1*df\nb | 0*b + 1*scale";
  const data = await simulate({ model, n: 100 });
  const { texts } = await pageOf(data, { model });
  expect(texts("#curves .absent")[0]).toContain("too extreme");
  expect(texts("#curves svg")).toHaveLength(1);
  expect(texts("#residuals .absent")[0]).toContain("no correlation for a");

  const result = await fit(lsat7(), { frequency: "count" });
  const damaged = await opened({ ...result, parameters: result.parameters.slice(1) }, lsat7());
  expect(damaged.texts("#scores .absent")[0]).toContain("no estimate of F1=~item1");
  expect(damaged.rows("#estimates").length).toBeGreaterThan(4);
});

test("many items share a box, and many people are sampled", async () => {
  const items = Array.from({ length: 45 }, (_, j) => `y${j + 1}`);
  const model = `F =~ ${items.map((name) => `1*${name}`).join(" + ")}\nF ~~ 1*F\n${items.join(" + ")} | 0*b1`;
  const wide = await pageOf(await simulate({ model, n: 100 }), { model });
  expect(wide.texts("#diagram text")).toContain("y1 … y4545 items");
  expect(wide.texts("#curves svg")).toHaveLength(45);

  const counts = parse(textOf("examples/lsat7.csv"), { columns: true }).map((row) => ({
    ...row,
    count: 1e6 * row.count,
  }));
  const crowd = await pageOf(counts, { frequency: "count" });
  expect(crowd.texts("#scores .note")[0]).toContain("25,000 of the 1,000,000,000 people");
  expect(Number(crowd.rows("#scores")[0].at(-1))).toBeCloseTo(0.451, 2);
});

test("bad arguments are refused", async () => {
  const result = await fit(lsat7(), { frequency: "count" });
  expect((await refusal(() => report(result, lsat7(), { titel: "x" }))).message).toContain('Did you mean "title"?');
  expect((await refusal(() => report(lsat7(), result))).message).toContain("needs a fit");
  expect((await refusal(() => report(result, [{ other: 1 }]))).message).toContain("item1");
});

test("the CSV has every estimate, and keeps names as text", async () => {
  const { c1, c2, c3, e1, e2, e3 } = await wellbeing({ n: 300 });
  const result = await fit({ "=1+1": c1, 'a,"b"': c2, "F1=~x": c3, "e~1|b": e1, e2, e3 }, { factors: 2 });
  const rows = parse(estimatesCsv(result), { columns: true });
  const { parameters, standardised, correlations, irt, rotation } = result;
  const all = [
    parameters,
    standardised,
    correlations,
    irt,
    rotation.loadings,
    rotation.standardised,
    rotation.correlations,
  ].flat();
  expect(rows.map(({ estimate, se, upper }) => [estimate, se, upper])).toEqual(
    all.map(({ estimate, se, upper }) => [estimate, se, upper].map((value) => String(value ?? ""))),
  );
  expect(rows.flatMap(Object.values).filter((cell) => /^[=+@]/.test(cell))).toEqual([]);
  const named = (name) => rows.find((row) => row.name === name);
  expect(named("'=1+1|b1")).toMatchObject({ kind: "intercept", lhs: "'=1+1", operator: "has", rhs: "b1" });
  expect(named('F1=~a,"b"')).toMatchObject({ kind: "loading", lhs: "F1", operator: "by", rhs: 'a,"b"' });
  expect(named("F1=~x|b2")).toMatchObject({ lhs: "F1=~x", operator: "has", rhs: "b2" });
  expect(named("e~1|b|b1")).toMatchObject({ lhs: "e~1|b", rhs: "b1" });
  expect(rows.at(-1)).toMatchObject({ table: "rotated-correlations", kind: "correlation", operator: "with" });
});

test("a curved path starts clear of every arrow's head", async () => {
  const model = "A =~ c1..c3; B =~ c4 + c5 + e1; C =~ e2..e5; C ~ A";
  const { source } = await pageOf(await wellbeing({ n: 200 }), { model, method: "lap1", se: "none" });
  const arcs = [...parseHTML(source).document.querySelectorAll("#diagram [aria-label=arrow]")].flatMap((arrow) => {
    const lines = [...arrow.children].map((path) => path.getAttribute("d").split("M")[1]);
    return lines[0].includes("A") ? [lines.map((line) => line.split(/[A, ]/).map(Number))] : [];
  });
  const [[x, y]] = arcs.find((lines) => lines.length === 1);
  expect(arcs).toHaveLength(2);
  for (const arc of arcs.flat()) expect(Math.hypot(arc.at(-2) - x, arc.at(-1) - y)).toBeGreaterThan(7);
});
