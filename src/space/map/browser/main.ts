// The page's script. ../bundle.ts bundles it into ../script.json.
import { type Camera, homeCamera, inFrame } from "../camera.ts";
import { drawFigure } from "../figure.ts";
import type { Scene } from "../scene.ts";
import { pick, pointOf, positionOf, search } from "./details.ts";
import { shifted, turned, withAxis, zoomed } from "./moves.ts";
import { byId, itemOf, Stage } from "./stage.ts";

const scene: Scene = JSON.parse(byId("scene").textContent);
const stage = new Stage(scene);
const ARROWS: Record<string, number[]> = {
  ArrowLeft: [-20, 0],
  ArrowRight: [20, 0],
  ArrowUp: [0, -20],
  ArrowDown: [0, 20],
};
const ZOOMS: Record<string, number> = { "+": 1.5, "=": 1.5, "-": 1 / 1.5 };

function drag(dx: number, dy: number, shift: boolean): void {
  const { camera, projection } = stage;
  stage.move(camera.axes.length === 3 && !shift ? turned(camera, dx, dy) : shifted(camera, projection, dx, dy));
}

const zoom = (factor: number, point?: number[]): void =>
  stage.move(zoomed(stage.camera, stage.projection, factor, point));

function hover(event: PointerEvent): void {
  const { projection, shown } = stage;
  const at = stage.locate(event);
  const person = shown.people ? pick(scene, projection, "person", at) : undefined;
  stage.point(pick(scene, projection, "item", at) ?? itemOf(event.target) ?? person);
}

function followPointer(element: HTMLElement): void {
  let last: PointerEvent | undefined;
  element.addEventListener("pointerdown", (event) => {
    if (event.button !== 0 || !event.isPrimary) return;
    hover(event);
    last = event;
    element.setPointerCapture(event.pointerId);
  });
  element.addEventListener("pointermove", (event) => {
    if (!event.isPrimary) return;
    if (!last) return hover(event);
    const [dx, dy] = [event.clientX - last.clientX, event.clientY - last.clientY];
    if (Math.hypot(dx, dy) < 2) return;
    last = event;
    stage.point();
    drag(dx, dy, event.shiftKey);
  });
  element.addEventListener("lostpointercapture", () => {
    last = undefined;
  });
  // A finger leaves as soon as it has tapped.
  element.addEventListener("pointerleave", ({ pointerType }) => pointerType === "touch" || stage.point());
  const wheel = (event: WheelEvent): void => {
    event.preventDefault();
    zoom(Math.exp(-event.deltaY * (event.deltaMode === 0 ? 0.002 : 0.05)), stage.locate(event));
  };
  element.addEventListener("wheel", wheel, { passive: false });
}

function followKeys(element: HTMLElement): void {
  // A listener for focus goes on the stage: on an SVG element it would make that element a tab stop.
  element.addEventListener("focusin", ({ target }) => target !== element && stage.point(itemOf(target)));
  element.addEventListener("focusout", ({ target }) => target !== element && stage.point());
  element.addEventListener("keydown", (event) => {
    const { key } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (key in ARROWS) drag(ARROWS[key][0], ARROWS[key][1], event.shiftKey);
    else if (key in ZOOMS) zoom(ZOOMS[key]);
    else if (key === "Escape") stage.point();
    else return;
    event.preventDefault();
  });
}

function jump(camera: Camera): void {
  stage.camera = camera;
  stage.draw();
}

/** The menus are for across, up and depth, where a camera has depth in the middle. */
function offerAxes(menus: HTMLSelectElement[]): void {
  let chosen = [0, 2, 1];
  const show = (): void => {
    menus.forEach((menu, place) => {
      menu.value = place === 2 && stage.camera.axes.length === 2 ? "" : `${chosen[place]}`;
    });
  };
  menus.forEach((menu, place) => {
    menu.addEventListener("change", () => {
      if (menu.value) chosen = withAxis(chosen, place, Number(menu.value));
      const [across, up, depth] = chosen;
      jump(homeCamera(scene, menus[2].value ? [across, depth, up] : [across, up]));
      show();
    });
  });
  show();
}

function find(input: HTMLInputElement): void {
  const subject = search(scene, input.value);
  input.ariaInvalid = `${!subject && input.value.trim() !== ""}`;
  if (subject && !inFrame(pointOf(scene, stage.projection, subject), stage.projection)) {
    jump({ ...stage.camera, centre: positionOf(scene, subject) });
  }
  stage.point(subject);
}

function save(): void {
  const picture = drawFigure(scene, stage.projection, { ...stage.shown, draft: false });
  const href = URL.createObjectURL(new Blob([picture], { type: "image/svg+xml" }));
  Object.assign(document.createElement("a"), { href, download: "map.svg" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

followPointer(stage.element);
followKeys(stage.element);
if (scene.dimensions > 2) offerAxes([...document.querySelectorAll("select")]);
for (const box of document.querySelectorAll<HTMLInputElement>("[type=checkbox]")) {
  box.addEventListener("change", () => {
    Object.assign(stage.shown, { [box.name]: box.checked });
    stage.draw();
  });
}
byId("find").addEventListener("input", () => find(byId("find")));
byId("zoom-in").addEventListener("click", () => zoom(ZOOMS["+"]));
byId("zoom-out").addEventListener("click", () => zoom(ZOOMS["-"]));
byId("reset").addEventListener("click", () => jump(homeCamera(scene, stage.camera.axes)));
byId("save").addEventListener("click", save);
addEventListener("resize", () => stage.move(stage.camera));
stage.draw();
