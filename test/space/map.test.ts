import fc from "fast-check";
import { DOMParser } from "linkedom";
import { expect, test } from "vitest";
import { InputError } from "../../src/errors.ts";
import { drawAxes } from "../../src/space/map/axes.ts";
import { bundleScript } from "../../src/space/map/bundle.ts";
import { dot, homeCamera, project } from "../../src/space/map/camera.ts";
import { colourPeople } from "../../src/space/map/colours.ts";
import { placeLabels } from "../../src/space/map/labels.ts";
import { mapPage } from "../../src/space/map/page.ts";
import { sceneOf } from "../../src/space/map/scene.ts";
import script from "../../src/space/map/script.json" with { type: "json" };
import { mapSvg } from "../../src/space/map/svg.ts";
import { simulatedView } from "../support/maps.ts";
import { range } from "../support/simulate.ts";

const parse = (view) => new DOMParser().parseFromString(mapSvg(view), "image/svg+xml");
const all = (svg, selector) => [...svg.querySelectorAll(selector)];
const numbers = (node, name) =>
  node
    .getAttribute(name)
    .match(/-?[\d.]+/g)
    .map(Number);
const marks = (svg) => all(svg, ".items path").map((mark) => numbers(mark, "transform"));
const distance = (a, b) => Math.hypot(...a.map((x, r) => x - b[r]));
const item = (name, position, covariance?) => ({ name, position, intercepts: [0], covariance });
const coloured = (values) =>
  colourPeople(
    values.map((colour) => ({ label: "", theta: 0, position: [0], colour })),
    "column",
  );

test("script.json is what bundle.ts writes, and can stand inside a script element", () => {
  expect(bundleScript().hash, "Run `npx tsx src/space/map/bundle.ts`.").toBe(script.hash);
  expect(bundleScript().code === script.code).toBe(true);
  expect(script.code).not.toMatch(/<\/?script|<!--/i);
});

test.each([1, 2, 3, 5])("the same view of %i dimensions gives the same bytes, and is left as it was", (dimensions) => {
  const make = () => simulatedView({ dimensions, error: 0.1, colour: ([x]) => x });
  const view = make();
  expect(mapSvg(view)).toBe(mapSvg(make()));
  expect(mapPage(view)).toBe(mapPage(make()));
  expect(mapSvg(view)).not.toMatch(/NaN|undefined|Infinity/);
  expect(view).toEqual(make());
});

test("every distance in a flat map has the same scale, which is that of the ticks, and up is up", () => {
  const view = simulatedView({ people: 5 });
  for (const { position } of view.items) position[1] *= 0.3;
  const svg = parse(view);
  const drawn = [...marks(svg), ...all(svg, ".people circle").map((c) => [...numbers(c, "cx"), ...numbers(c, "cy")])];
  const tick = (axis, value) =>
    numbers(
      all(svg, `.ticks .${axis}`).find((t) => Number(t.textContent) === value),
      axis,
    )[0];
  const unit = tick("x", 1) - tick("x", 0);
  expect(tick("y", 0) - tick("y", 1)).toBeCloseTo(unit, 1);
  expect(drawn).toHaveLength(17);
  const [first] = view.items;
  const zero = drawn[0][1] + unit * first.position[1];
  expect(Math.abs(zero - tick("y", 0))).toBeLessThan(5);
  for (const { position } of [...view.items, ...view.people]) {
    const expected = [tick("x", 0) + unit * position[0], zero - unit * position[1]];
    expect(Math.min(...drawn.map((point) => distance(point, expected)))).toBeLessThan(0.1);
  }
});

test("a turned view is a rotation, with every point in the frame", () => {
  const view = simulatedView({ dimensions: 4, people: 50 });
  const scene = sceneOf(view, 50);
  const angle = fc.double({ min: -7, max: 7, noNaN: true });
  const property = fc.property(angle, angle, (turn, tilt) => {
    const camera = { ...homeCamera(scene, [3, 0, 2]), turn, tilt };
    const { across, up, toward, x, y } = project(scene, camera, { width: 700, height: 500 });
    const basis = [across, up, toward];
    for (const a of basis) for (const b of basis) expect(dot(a, b)).toBeCloseTo(a === b ? 1 : 0, 12);
    expect(basis.map((direction) => direction[1])).toEqual([0, 0, 0]);
    for (const { position } of [...view.items, ...view.people]) {
      expect(Math.max(Math.abs(x(position) / 350 - 1), Math.abs(y(position) / 250 - 1))).toBeLessThan(1);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

test.each([
  { width: 720, height: 680 },
  { width: 360, height: 560 },
])("a box keeps the names of its three axes as it turns, in a frame of %o", (frame) => {
  const scene = sceneOf(simulatedView({ dimensions: 3 }), 50);
  for (const tilt of [0.4, 0.8])
    for (const step of range(63)) {
      const { behind } = drawAxes(scene, project(scene, { ...homeCamera(scene), turn: step / 10, tilt }, frame));
      expect(behind.match(/Dimension \d/g), `turn ${step / 10}, tilt ${tilt}`).toHaveLength(3);
    }
});

test("an ellipse has the axes of its covariance and the radius of its level, and an anchor has an interval", () => {
  // Standard deviations of 0.2 along the rising diagonal, and 0.1 across it.
  const tilted = [
    [0.025, 0.015],
    [0.015, 0.025],
  ];
  const items = [
    item(
      "anchor",
      [0, 0],
      [
        [0, 0],
        [0, 0.01],
      ],
    ),
    item("free", [1, 0], tilted),
    item("bare", [2, 1]),
  ];
  const svg = parse({ dimensions: 2, items, people: [], confidence: 0.99 });
  const unit = distance(marks(svg)[0], marks(svg)[1]);
  const [line, ellipse, ...rest] = all(svg, ".ellipses > *");
  expect(rest).toEqual([]);
  // The 99% points of chi-square with two degrees of freedom, and of the normal's absolute value.
  expect(numbers(ellipse, "rx")[0] / unit).toBeCloseTo(0.2 * Math.sqrt(9.2103), 3);
  expect(numbers(ellipse, "ry")[0] / unit).toBeCloseTo(0.1 * Math.sqrt(9.2103), 3);
  expect(numbers(ellipse, "transform")).toEqual([...marks(svg)[1], -45]);
  expect(numbers(line, "x2")[0] / unit).toBeCloseTo(0.1 * 2.5758, 3);
  expect(numbers(line, "transform")[2]).toBe(-90);
  expect(svg.querySelector(".legend").textContent).toContain("99% confidence ellipse");
});

test("one dimension has a row for each item in order, its label past its interval, and the people above", () => {
  const view = simulatedView({ dimensions: 1, error: 0.05 });
  const svg = parse(view);
  const points = marks(svg);
  const orderBy = (key) => range(12).sort((a, b) => key(a) - key(b));
  expect(orderBy((i) => points[i][0])).toEqual(orderBy((i) => view.items[i].position[0]));
  expect(orderBy((i) => points[i][1])).toEqual(orderBy((i) => view.items[i].position[0]));
  const lowest = Math.max(...all(svg, ".people circle").map((circle) => numbers(circle, "cy")[0]));
  expect(lowest).toBeLessThan(Math.min(...points.map(([, y]) => y)));
  const [intervals, labels] = [all(svg, ".ellipses line"), all(svg, ".labels rect")];
  for (const i of range(12)) {
    const [left, width, half] = [
      numbers(labels[i], "x"),
      numbers(labels[i], "width"),
      numbers(intervals[i], "x2"),
    ].flat();
    expect(Math.max(left - points[i][0], points[i][0] - left - width)).toBeGreaterThan(half);
  }
  expect(svg.querySelector(".legend").textContent).toContain("95% confidence interval");
});

test("labels never cover each other, a point or an obstacle, and have a leader unless beside their point", () => {
  const whole = (min, max) => fc.integer({ min, max });
  const pin = fc.record({ x: whole(0, 150), y: whole(0, 100), width: whole(5, 200), height: fc.constant(15) });
  const obstacle = { left: 160, top: 40, right: 220, bottom: 60 };
  const gap = (a, b) => Math.hypot(Math.max(a.left - b.x, b.x - a.right, 0), Math.max(a.top - b.y, b.y - a.bottom, 0));
  const apart = (a, b) => a.right <= b.left || b.right <= a.left || a.bottom <= b.top || b.bottom <= a.top;
  const property = fc.property(
    fc.array(pin, { minLength: 1, maxLength: 40, size: "max" }),
    fc.boolean(),
    (pins, draft) => {
      const labels = placeLabels(pins, { width: 400, height: 250 }, [obstacle], draft).filter(Boolean);
      expect(labels.length).toBeGreaterThanOrEqual(Math.min(pins.length, 10));
      for (const label of labels) {
        expect(Math.min(label.left, label.top, 400 - label.right, 250 - label.bottom)).toBeGreaterThanOrEqual(0);
        expect([...labels, obstacle].filter((other) => !apart(label, other))).toEqual([label]);
        expect(Math.min(...pins.map((point) => gap(label, point)))).toBeGreaterThan(4.9);
        expect(label.leader).toBe(gap(label, label.pin) > 7.5);
      }
    },
  );
  fc.assert(property, { seed: 2, numRuns: 15 });
});

test("annealing shortens the leaders of a cluster", () => {
  const pins = range(30).map((i) => ({
    x: 300 + 20 * Math.sin(i * i),
    y: 300 + 20 * Math.cos(i),
    width: 90,
    height: 15,
  }));
  const length = (draft) =>
    placeLabels(pins, { width: 600, height: 600 }, [], draft).reduce(
      (total, { pin, endX, endY }) => total + Math.hypot(endX - pin.x, endY - pin.y),
      0,
    );
  expect(length(false)).toBeLessThan(length(true));
});

test("categories are in natural order, with the missing last, and the rarest of many share a colour", () => {
  const { colouring, shades } = coloured(["wave 10", "wave 2", null, "wave 2", "", Number.NaN]);
  expect(colouring.keys.map(({ text, people }) => [text, people])).toEqual([
    ["wave 2", 2],
    ["wave 10", 1],
    ["Missing", 3],
  ]);
  expect(shades).toEqual([2, 1, 0, 1, 0, 0]);
  expect(coloured([2, -1, 1, -2]).colouring.keys.map(({ text }) => text)).toEqual(["-2", "-1", "1", "2"]);

  const many = coloured(range(12).flatMap((kind) => range(kind + 1).map(() => `k${kind}`)));
  expect(many.colouring.keys.at(-1)).toMatchObject({ text: "4 other values", people: 10 });
  expect(new Set(many.shades.map((shade) => many.colouring.palette[shade])).size).toBe(9);
  expect(new Set(many.shades.slice(0, 10)).size).toBe(1);
});

test("numbers get a ramp that an outlier does not flatten", () => {
  const { colouring, shades } = coloured([...range(200), 1e9]);
  expect(colouring.ramp).toEqual(["≤ 2", "100", "≥ 198"]);
  expect(shades).toEqual(shades.toSorted((a, b) => a - b));
  expect(new Set(shades).size).toBe(colouring.palette.length - 1);
  expect(coloured([2020.11, 2020.19]).colouring.ramp).toEqual(["2020.11", "2020.15", "2020.19"]);
  expect(coloured([0.5, 0.5]).colouring.keys).toEqual([{ text: "0.5", shade: 1, people: 2 }]);
});

test("a picture of many people is an even sample, and says so", () => {
  const svg = mapSvg(simulatedView({ people: 40_000, colour: (_, person) => (person < 4000 ? "first" : "rest") }));
  expect(svg.match(/<circle cx/g)).toHaveLength(10_000);
  expect(Math.abs(svg.match(/<circle cx[^>]*#0072b2/g).length - 1000)).toBeLessThan(5);
  expect(svg).toContain("An even sample of 10,000 of the 40,000 people is drawn.");
  expect(svg).toContain("first (4,000)");
});

test("groups that take turns in the file are sampled alike", () => {
  const { shades } = sceneOf(simulatedView({ people: 2000, colour: (_, person) => person % 2 }), 1000).people;
  for (const size of [200, 1000]) {
    expect(shades.slice(0, size).filter((shade) => shade === 1).length / size).toBeCloseTo(0.5, 1);
  }
});

test("a row with a frequency is drawn and counted as that many people", () => {
  const view = simulatedView({ people: 4, colour: (_, person) => ["a", "a", "b", null][person] });
  const people = view.people.map((person, row) => ({ ...person, frequency: [3, 0, 1, 2][row] }));
  const scene = sceneOf({ ...view, people }, 100);
  expect(scene.people.labels.toSorted()).toEqual(["p1", "p1", "p1", "p3", "p4", "p4"]);
  expect(scene.everyone).toBe(6);
  expect(scene.colouring.keys.map((key) => key.people)).toEqual([3, 1, 2]);
});

test("a picture says which dimensions and how many labels it leaves out, and carries the warnings", () => {
  const view = simulatedView({ dimensions: 5, items: 420, clusters: 420, people: 0 });
  const svg = parse({ ...view, notes: ["A note."], warnings: ["A doubt."] });
  const caption = svg.querySelector("desc").textContent;
  expect(caption).toContain("dimensions 1, 2 and 3 of 5");
  expect(caption).toContain(`no room to label ${420 - all(svg, ".labels text").length} of the items. A note.`);
  expect(all(svg, "text").map((text) => text.textContent)).toContain("Warning: A doubt.");
});

test.each([1, 2, 3])("a map of %i dimensions that has shrunk to a point is still drawn", (dimensions) => {
  const items = range(8).map((i) =>
    item(
      `i${i}`,
      range(dimensions).map(() => i * 1e-12),
    ),
  );
  const svg = parse({ dimensions, items, people: [] });
  expect(all(svg, ".labels text")).toHaveLength(8);
  expect(new Set(marks(svg).map(([x]) => x)).size).toBe(1);
});

test.each([
  [{ dimensions: 0 }, "0 dimensions has no positions"],
  [{ dimensions: 1.5 }, "a whole number from 1"],
  [{ confidence: 95 }, "between 0 and 1"],
  [{ people: [{ label: "p", theta: 0, position: [0, 0], frequency: -1 }] }, 'frequency of person "p"'],
  [{ items: [] }, "at least one item"],
  [{ items: [item("a", [1])] }, 'position of item "a" must be 2 finite numbers'],
  [{ items: [{ ...item("a", [1, 2]), intercepts: [Number.NaN] }] }, 'intercepts of item "a"'],
  [
    {
      items: [
        item(
          "a",
          [1, 2],
          [
            [1, 0],
            [0, -1],
          ],
        ),
      ],
    },
    'covariance of item "a"',
  ],
  [{ people: [{ label: "p", theta: 0, position: [0, Number.NaN] }] }, 'position of person "p"'],
  [{ people: [{ label: "p", theta: Infinity, position: [0, 0] }] }, 'theta of person "p"'],
])("%j is refused", (change, message) => {
  for (const draw of [mapSvg, mapPage]) {
    const attempt = () => draw({ ...simulatedView({ people: 2 }), ...change });
    expect(attempt).toThrow(InputError);
    expect(attempt).toThrow(message);
  }
});
