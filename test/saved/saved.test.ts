import { expect, test } from "vitest";
import { fit, loadFit, saveFit, score } from "../../src/index.ts";
import { estimate, refusal, textOf } from "../support/fits.ts";
import { gradedItems, logistic, range, simulate, sum } from "../support/simulate.ts";

const version1 = textOf("test/fixtures/fit-v1.json");
const people = [
  { a: 2, b: 1, c: 1, y: 2.5, region: "north", x: 0.3 },
  { a: 0, b: null, c: 0, y: -99, region: "south", x: -1 },
  { a: null, b: null, c: null, y: null, region: "south", x: 1 },
];

test("a file of format version 1 gives the scores that it always gave", async () => {
  const scores = await score(loadFit(version1), people);
  const expected = [
    [0.693854, 0.525812],
    [-0.976038, 0.712309],
    [0.714855, 0.895546],
  ];
  for (const [r, [mean, sd]] of expected.entries()) {
    expect(scores.people[r].estimate[0]).toBeCloseTo(mean, 5);
    expect(scores.people[r].sd[0]).toBeCloseTo(sd, 5);
  }
});

test("those scores follow from the file's estimates, its group and its covariate", async () => {
  const saved = loadFit(version1);
  const value = (name: string): number => estimate(saved, name, "south");
  const grid = range(2001).map((i) => i / 100 - 10);
  const weights = grid.map(
    (z) =>
      Math.exp(-((z - value("F~1") + value("F~x")) ** 2) / (2 * value("F~~F"))) *
      logistic(-value("F=~a") * z - value("a|b1")) *
      logistic(-value("F=~c") * z - value("c|b1")),
  );
  const mean = sum(grid.map((z, i) => z * weights[i])) / sum(weights);
  expect((await score(saved, people)).people[1].estimate[0]).toBeCloseTo(mean, 6);
});

test("a fit survives saving, and the file holds no person", async () => {
  const rows = simulate(3, 200, (draw, i) => ({ id: `pupil-${i}`, ...gradedItems(draw, "i", 4, draw.normal()) }));
  const original = await fit(rows);
  const text = saveFit(original);
  const loaded = loadFit(text);
  expect(text).not.toContain("pupil");
  expect(loaded.covariance).toEqual(original.covariance);
  expect(saveFit(loaded)).toBe(text);
  expect(await score(loaded, rows)).toEqual(await score(original, rows));
});

test("reformatting does no harm", () => {
  expect(loadFit(JSON.stringify(JSON.parse(version1), null, 2))).toEqual(loadFit(version1));
});

test.each([
  ["a file cut short", version1.slice(0, 900), /damaged: it is cut short/],
  ["a changed digit", version1.replace('"nPeople":600', '"nPeople":601'), /do not match its checksum/],
  ["a lost field", version1.replace('"latents"', '"other"'), /damaged: latents is missing/],
  ["a later version", version1.replace('"version":1', '"version":2'), /version 2.*Update latentfit/],
  ["no version", version1.replace('"version":1,', ""), /no valid version/],
  ["the output of --json", JSON.stringify(JSON.parse(version1).fit), /output of --json.*--save/],
  ["a data file", "a,b\n1,2\n", /not a saved fit/],
  ["an empty file", "", /not a saved fit/],
  ["other JSON", "null", /not a saved fit/],
])("%s is refused", async (_, text, cause) => {
  const { message } = await refusal(() => loadFit(text, "fit.json"));
  expect(message).toMatch(/^fit\.json: /);
  expect(message).toMatch(cause);
});
