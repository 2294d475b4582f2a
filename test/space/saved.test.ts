import { expect, test } from "vitest";
import { loadMap, mapSvg, mapView, placePeople, positionsCsv, readCsv, saveMap, space } from "../../src/index.ts";
import { textOf } from "../support/fits.ts";
import { farthest, ordinal } from "./simulated.ts";

const columns = ordinal();
const fixture = textOf("test/fixtures/map-v1.json");

test.each(["penalised", "constrained"])("a saved %s map places its own people where they were", async (method) => {
  const fit = await space(columns, { method, starts: 1 });
  const { people, items } = await placePeople(loadMap(saveMap(fit)), columns);
  expect(items).toEqual(fit.items);
  // A person may have two optima of almost one height.
  const moved = people.filter(
    (person, p) => farthest([person], [fit.people[p]]) + Math.abs(person.theta - fit.people[p].theta) > 0.01,
  );
  expect(moved.length).toBeLessThan(0.03 * people.length);
});

test("a map saved in version 1 still opens, and places a person among the items that they like", async () => {
  const map = loadMap(fixture);
  expect(map.items).toHaveLength(16);
  const liked = ["theatre", "museums", "reading", "concerts", "painting"];
  const row = Object.fromEntries(map.items.map(({ name }) => [name, liked.includes(name) ? 3 : 0]));
  const { people, warnings } = await placePeople(map, [row]);
  const nearest = map.items.toSorted((a, b) => farthest(people, [a]) - farthest(people, [b]))[0];
  expect(liked).toContain(nearest.name);
  expect(warnings).toEqual([]);
});

test("new people's data are checked against the map", async () => {
  const map = loadMap(fixture);
  expect((await placePeople(map, [{ hiking: 3 }])).warnings.map(({ code }) => code)).toEqual(["items-absent"]);
  const { warnings } = await placePeople(map, readCsv("hiking,theatre\n1,2\n,\nNA,NA\n"));
  expect(warnings.at(-1).message).toContain("2 rows have no response (first at line 3)");
  await expect(placePeople(map, [{ other: 1 }])).rejects.toThrow(/no column is an item of the map/);
  await expect(placePeople(map, readCsv("hiking,theatre\n1,2\n7,1\n"))).rejects.toThrow(
    /line 3, column "hiking": the fit never saw/,
  );
  await expect(placePeople({}, [{ hiking: 3 }])).rejects.toThrow(/must be a map/);
});

test.each([
  [fixture.slice(0, 500), /cut short/],
  [fixture.replace('"lambda":1', '"lambda":2'), /checksum/],
  [fixture.replace('"dimensions":2', '"dimensions":3'), /"hiking" has the wrong number of coordinates/],
  [fixture.replace('"version":1', '"version":2'), /Update latentfit/],
  [textOf("test/fixtures/fit-v1.json"), /not a saved map/],
])("damaged file %# is refused", (text, message) => {
  expect(() => loadMap(text, "map.json")).toThrow(message);
});

test("a loaded map is drawn and listed without people", () => {
  const map = loadMap(fixture);
  expect(mapSvg(mapView(map))).toContain("birdwatching");
  expect(positionsCsv(map).trimEnd().split("\n")).toHaveLength(17);
});

test("a fit that was not awaited is refused, and not saved as an empty map", () => {
  expect(() => saveMap(Promise.resolve(loadMap(fixture)))).toThrow(/must be a map/);
});
