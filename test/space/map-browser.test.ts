import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { mapPage } from "../../src/space/map/page.ts";
import { mapSvg } from "../../src/space/map/svg.ts";
import { hasChromium, launchChromium } from "../support/browser.ts";
import { longName, simulatedView } from "../support/maps.ts";

let browser: Browser;
let page: Page;
let folder: string;
let opened = 0;
/** Errors, breaches of the page's policy, dialogs, and requests for anything but the file itself. */
let faults: string[] = [];

const settled = () => page.waitForSelector('#stage[aria-busy="false"]');

async function open(text: string) {
  const isPage = text.startsWith("<!doctype");
  const path = join(folder, `${opened++}.${isPage ? "html" : "svg"}`);
  writeFileSync(path, text);
  await page.goto(pathToFileURL(path).href);
  if (isPage) await settled();
}

const boxes = (selector: string) =>
  page.$$eval(selector, (nodes) => nodes.map((node) => node.getBoundingClientRect().toJSON()));
const centres = async (selector = ".items path") =>
  (await boxes(selector)).map(({ x, y, width, height }) => [x + width / 2, y + height / 2]);
const texts = (selector: string) => page.$$eval(selector, (nodes) => nodes.map((node) => node.textContent));
const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const details = () => page.innerText("#details");

async function expectClearLabels(count?: number) {
  const labels = await boxes(".labels text");
  const points = await centres();
  expect(labels).toHaveLength(count ?? points.length);
  const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  expect(labels.filter((a, index) => labels.slice(0, index).some((b) => meet(a, b)))).toEqual([]);
  const covers = (box, [x, y]) => meet(box, { left: x - 2, right: x + 2, top: y - 2, bottom: y + 2 });
  expect(labels.filter((box) => points.some((point) => covers(box, point)))).toEqual([]);
}

async function drag(dx: number, dy: number) {
  await page.mouse.move(200, 200);
  await page.mouse.down();
  await page.mouse.move(200 + dx, 200 + dy, { steps: 3 });
  await page.mouse.up();
  await settled();
}

/** The canvas's red, green, blue and opacity at a place in the window. */
const pixel = (point: number[]) =>
  page.$eval(
    "canvas",
    (canvas, [x, y]) => {
      const { left, top } = canvas.getBoundingClientRect();
      return [...canvas.getContext("2d").getImageData(x - left, y - top, 1, 1).data];
    },
    point,
  );

/** Three items, and people halfway between them. */
const triangle = (colours) => ({
  dimensions: 2,
  items: [
    {
      name: "calm",
      position: [0, 0],
      intercepts: [1.25, -0.5],
      covariance: [
        [0.01, 0],
        [0, 0.0025],
      ],
    },
    { name: "tense", position: [2, 0], intercepts: [0] },
    { name: "bold", position: [0, 2], intercepts: [0] },
  ],
  people: [
    [1, 0],
    [0, 1],
    [1, 1],
  ].map((position, p) => ({ label: `P${p}`, theta: p - 0.75, position, colour: colours[p] })),
  colourBy: "ward",
});
async function peopleOfTriangle() {
  const [[x0, y0], [x2], [, y2]] = await centres();
  const [x1, y1] = [(x0 + x2) / 2, (y0 + y2) / 2];
  return [
    [x1, y0],
    [x0, y1],
    [x1, y1],
  ];
}

describe.skipIf(!hasChromium)("in a browser", () => {
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "latentfit-map-"));
    browser = await launchChromium();
    page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("dialog", (dialog) => dialog.dismiss().then(() => faults.push("dialog")));
    page.on("request", (request) => request.isNavigationRequest() || faults.push(request.url()));
  }, 120_000);
  afterEach(() => expect(faults.splice(0)).toEqual([]));
  afterAll(async () => {
    await browser?.close();
    rmSync(folder, { recursive: true });
  }, 60_000);

  const scripts = ["Ängstlich", "ТРЕВОЖНОСТЬ", "不安を感じる", "قلق شديد", "WWWWWWWW", "ill"];
  test.each([
    ["200 long names in clusters", { items: 200, name: longName, clusters: 6, scatter: 0.2 }],
    ["40 items on one spot", { items: 40, clusters: 1, scatter: 0 }],
    ["many scripts", { items: 36, scatter: 0.05, name: (item) => `${scripts[item % 6]} ${item}` }],
    ["100 items on a line", { dimensions: 1, items: 100 }],
  ])("no labels overlap, and none is left out: %s", async (_, design) => {
    const view = simulatedView(design);
    for (const draw of [mapSvg, mapPage]) {
      await open(draw(view));
      await expectClearLabels(view.items.length);
      await page.evaluate(() => document.querySelector(".labels").setAttribute("font-family", "monospace"));
      await expectClearLabels(view.items.length);
    }
  });

  test("a small window says how many labels it leaves out", async () => {
    await open(mapPage(simulatedView({ items: 150, name: longName })));
    await page.setViewportSize({ width: 400, height: 500 });
    await page.waitForSelector("#crowded:not(:empty)");
    const [missing] = (await page.innerText("#crowded")).match(/\d+/);
    await expectClearLabels(150 - Number(missing));
    await page.setViewportSize({ width: 1280, height: 800 });
  });

  test("details show for the pointer, the keyboard and a search", async () => {
    await open(mapPage(triangle(["north", "south", null])));
    expect(await page.isHidden("#details")).toBe(true);
    await page.keyboard.press("Tab");
    await page.keyboard.press("Tab");
    expect(await details()).toMatch(
      /calm\s+Position\s+0.00, 0.00\s+Standard error\s+0.10, 0.05\s+Intercepts\s+1.25, −0.50/,
    );
    await page.keyboard.press("Tab");
    expect(await details()).toMatch(/tense.*Nearest items\s+calm \(2.00\)\s+bold \(2.83\)/s);
    await page.keyboard.press("-");
    await settled();
    await page.keyboard.press("Tab");
    expect(await texts("#details strong")).toEqual(["bold"]);
    await page.keyboard.press("Escape");
    expect(await page.isHidden("#details")).toBe(true);

    const [first, , third] = await peopleOfTriangle();
    await page.mouse.move(first[0], first[1]);
    expect(await details()).toMatch(/P0\s+Position\s+1.00, 0.00\s+Level θ\s+−0.75\s+ward\s+north/);
    await page.mouse.move(third[0], third[1]);
    expect(await details()).toMatch(/P2.*ward\s+Missing/s);
    await page.mouse.move(third[0] + 40, third[1]);
    expect(await page.isHidden("#details")).toBe(true);
    await page.hover('.labels [data-of="1"]');
    expect(await texts("#details strong")).toEqual(["tense"]);
    await page.fill("#find", "p1");
    expect(await details()).toMatch(/P1.*south/s);
  });

  test("details count the people who are hidden under an item or each other", async () => {
    const view = triangle([]);
    view.people.push(view.people[0], view.people[0], { ...view.people[1], label: "X", position: [2, 0] });
    await open(mapPage(view));
    await page.fill("#find", "P0");
    expect(await details()).toMatch(/Others here\s+2\s/);
    await page.fill("#find", "tense");
    expect(await details()).toMatch(/People here\s+1\s/);
    await page.fill("#find", "P1");
    expect(await details()).not.toContain("here");
  });

  test.each([
    [
      ["north", "south", null],
      ["north (1)", "south (1)", "Missing (1)"],
      [
        [0, 114, 178],
        [230, 159, 0],
        [180, 180, 180],
      ],
    ],
    [
      [0.5, 1.5, 2.5],
      ["0.5", "1.5", "2.5"],
      [
        [68, 1, 84],
        [33, 145, 140],
        [240, 229, 39],
      ],
    ],
  ])("people are painted by %j", async (values, legend, colours) => {
    await open(mapPage(triangle(values)));
    expect((await texts("#legend text")).slice(-4)).toEqual(["People, by ward", ...legend]);
    const people = await peopleOfTriangle();
    for (const [person, colour] of colours.entries()) {
      const painted = await pixel(people[person]);
      expect(Math.max(...colour.map((level, channel) => Math.abs(level - painted[channel])))).toBeLessThan(3);
    }
    await page.uncheck("[name=people]");
    expect(await pixel(people[0])).toEqual([0, 0, 0, 0]);
  });

  test("an ellipse keeps its size in the map's units as the view zooms about the pointer and moves", async () => {
    await open(mapPage(triangle([])));
    const measure = async () => {
      const [calm, tense, bold] = await centres();
      const [ellipse] = await boxes(".ellipses ellipse");
      const unit = distance(calm, tense) / 2;
      expect(distance(calm, bold) / 2).toBeCloseTo(unit, 1);
      expect(ellipse.width / unit).toBeCloseTo(2 * 0.1 * 2.4477, 2);
      expect(ellipse.height / unit).toBeCloseTo(2 * 0.05 * 2.4477, 2);
      return { calm, unit };
    };
    const before = await measure();
    await page.mouse.move(before.calm[0], before.calm[1]);
    await page.mouse.wheel(0, 200);
    await expect.poll(async () => (await measure()).unit, { timeout: 20_000 }).toBeLessThan(0.8 * before.unit);
    await drag(60, -30);
    expect(distance((await measure()).calm, [before.calm[0] + 60, before.calm[1] - 30])).toBeLessThan(1);
    await page.uncheck("[name=ellipses]");
    expect(await boxes(".ellipses ellipse")).toEqual([]);
  });

  test("three dimensions turn and zoom with their labels clear, and the view can be saved", async () => {
    await open(mapPage(simulatedView({ dimensions: 3, items: 60, error: 0.05, name: longName })));
    const home = await centres();
    const ellipses = await boxes(".ellipses ellipse");
    await drag(150, 0);
    const turned = await centres();
    const shifts = turned.map(([x], item) => x - home[item][0]);
    expect(Math.max(...shifts) - Math.min(...shifts)).toBeGreaterThan(50);
    expect((await boxes(".ellipses ellipse")).map(({ width }) => width)).not.toEqual(
      ellipses.map(({ width }) => width),
    );
    await expectClearLabels(60);
    await page.keyboard.press("ArrowDown");
    await page.click("#zoom-in");
    await settled();
    await expectClearLabels();

    const places = () => page.$$eval(".items path", (marks) => marks.map((mark) => mark.getAttribute("transform")));
    const shown = await places();
    const [download] = await Promise.all([page.waitForEvent("download"), page.click("#save")]);
    await page.click("#reset");
    expect(await centres()).toEqual(home);
    await open(readFileSync(await download.path(), "utf8"));
    expect(await places()).toEqual(shown);
    await expectClearLabels();
  });

  test("any two of five dimensions can be seen flat", async () => {
    const view = simulatedView({ dimensions: 5 });
    await open(mapPage(view));
    await page.selectOption("#Across", "4");
    await page.selectOption("#Up", "1");
    expect(await page.inputValue("#Depth")).toBe("2");
    await page.selectOption("#Depth", "");
    expect(await page.innerText("#reading")).toContain("dimensions 5 and 2 of 5");
    const points = await centres();
    const flat = view.items.map(({ position }) => [position[4], position[1]]);
    const unit = distance(points[0], points[1]) / distance(flat[0], flat[1]);
    flat.forEach(([x, y], item) => {
      const expected = [points[0][0] + unit * (x - flat[0][0]), points[0][1] - unit * (y - flat[0][1])];
      expect(distance(points[item], expected)).toBeLessThan(0.5);
    });
  });

  test("a page has every one of 100,000 people", async () => {
    const view = simulatedView({ people: 100_000 });
    view.people[99_998].position = [7, 0];
    await open(mapPage(view));
    await page.fill("#find", "p99999");
    expect(await details()).toMatch(/p99999\s+Position\s+7.00, 0.00/);
    expect((await pixel((await centres("#ring"))[0]))[3]).toBeGreaterThan(0);
    expect(await page.innerText("#reading")).not.toContain("sample");
  });

  test("markup in a user's text stays text", async () => {
    const text = `</script><!--<img src=x>"'&amp;$&`;
    const view = { ...triangle([text, "b", "b"]), title: text, colourBy: "<u>c</u>", notes: [text], warnings: [text] };
    view.items[0].name = text;
    view.items[1].name = "bell\u0007\uffff\ud800";
    view.people[0].label = text;
    for (const draw of [mapSvg, mapPage]) {
      await open(draw(view));
      expect(await page.title()).toBe(text);
      expect((await texts(".labels text")).slice(0, 2)).toEqual([text, expect.stringMatching(/^bell/)]);
      expect(await texts("img, u, parsererror")).toEqual([]);
    }
    expect(await texts("h1, header > .warning, aside p:last-child")).toEqual([text, `Warning: ${text}`, text]);
    const [[x, y]] = await peopleOfTriangle();
    await page.mouse.move(x, y);
    expect(await texts("#details strong, #details dd:nth-of-type(3)")).toEqual([text, text]);
    expect(await texts("img, u")).toEqual([]);
  });

  test("the page's policy stops it from loading even a file beside it, and from running another script", async () => {
    writeFileSync(join(folder, "dot.svg"), mapSvg(triangle([])));
    const added = '<img src="dot.svg"><script>document.title = "ran"</script></body>';
    await open(mapPage(triangle([])).replace("</body>", added));
    expect(await page.$eval("img", (image) => image.naturalWidth)).toBe(0);
    expect(await page.title()).toBe("Latent space map");
    expect(faults.join()).toContain("Content Security Policy");
    faults = [];
  });
});
