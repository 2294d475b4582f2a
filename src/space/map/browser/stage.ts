/// <reference lib="dom" />
// The plot on the page: the people on a canvas, between two layers of SVG.
import { type Camera, homeCamera, inFrame, type Projection, personPoint, project } from "../camera.ts";
import { describeView, drawLegend } from "../legend.ts";
import { dotStyle, drawPlot, MARGIN } from "../plot.ts";
import type { Scene } from "../scene.ts";
import { pointOf, type Subject, showDetails } from "./details.ts";

/** A moving view is drawn in full once it has been still for this many milliseconds. */
const SETTLE = 150;
const DOTS_IN_MOTION = 10_000;

export const byId = <Kind extends Element = HTMLElement>(id: string): Kind => document.querySelector(`#${id}`) as Kind;

/** The item that a mark, label, leader or ellipse belongs to. */
export function itemOf(target: EventTarget | null): Subject | undefined {
  const index = (target as Element | null)?.closest("[data-of]")?.getAttribute("data-of");
  return index ? { kind: "item", index: Number(index) } : undefined;
}

export class Stage {
  readonly element = byId("stage");
  readonly scene: Scene;
  readonly shown = { people: true, ellipses: true, labels: true };
  camera: Camera;
  private subject?: Subject;
  private nextFrame = 0;
  private settling = 0;

  constructor(scene: Scene) {
    this.scene = scene;
    this.camera = homeCamera(scene);
  }

  get projection(): Projection {
    const { clientWidth, clientHeight } = this.element;
    return project(this.scene, this.camera, {
      width: Math.max(100, clientWidth - MARGIN.left - MARGIN.right),
      height: Math.max(100, clientHeight - MARGIN.top - MARGIN.bottom),
    });
  }

  /** Where a pointer is, from the frame's corner. */
  locate({ clientX, clientY }: MouseEvent): number[] {
    const { left, top } = this.element.getBoundingClientRect();
    return [clientX - left - MARGIN.left, clientY - top - MARGIN.top];
  }

  /** For a step in a run of movements. */
  move(camera: Camera): void {
    this.camera = camera;
    this.cancel();
    this.element.ariaBusy = "true";
    this.nextFrame = requestAnimationFrame(() => {
      this.draw(true);
      this.settling = window.setTimeout(() => this.draw(), SETTLE);
    });
  }

  draw(draft = false): void {
    this.cancel();
    const { scene, projection, shown } = this;
    const focused = itemOf(document.activeElement);
    const { subject } = this;
    const { under, over, unlabelled } = drawPlot(scene, projection, { ...shown, draft });
    byId("under").innerHTML = under;
    byId("over").innerHTML = over;
    for (const mark of byId("over").querySelectorAll<SVGElement>(".items path")) {
      // The card takes the place of the browser's own tip.
      mark.ariaLabel = mark.textContent;
      mark.replaceChildren();
      mark.role = "img";
      mark.tabIndex = 0;
      if (itemOf(mark)?.index === focused?.index) mark.focus({ preventScroll: true });
    }
    if (focused && !itemOf(document.activeElement)) this.element.focus({ preventScroll: true });
    const people = shown.people ? scene.people.labels.length : 0;
    this.paint(projection, draft ? Math.min(people, DOTS_IN_MOTION) : people);
    this.point(subject);
    if (draft) return;
    const legend = drawLegend(scene, shown.ellipses);
    byId("legend").innerHTML = legend.markup;
    byId("legend").setAttribute("height", `${legend.height}`);
    byId("reading").textContent = describeView(scene, projection.axes, people, 0).join(" ");
    byId("crowded").textContent = unlabelled > 0 ? `No room for ${unlabelled} of the labels. Zoom in.` : "";
    this.element.ariaBusy = "false";
  }

  /** Rings an item or a person and shows their details, or with none, hides them. */
  point(subject?: Subject): void {
    this.subject = subject;
    const { scene, projection, element } = this;
    for (const part of element.querySelectorAll(".chosen")) part.classList.remove("chosen");
    const at = subject && pointOf(scene, projection, subject);
    const visible = subject && at && inFrame(at, projection);
    byId("ring").style.display = visible ? "" : "none";
    byId("details").hidden = !visible;
    if (!visible) return;
    byId("ring").setAttribute("transform", `translate(${at.join(" ")})`);
    if (subject.kind === "item") {
      for (const part of element.querySelectorAll(`[data-of="${subject.index}"]`)) part.classList.add("chosen");
    }
    const room = { width: element.clientWidth, height: element.clientHeight };
    showDetails(byId("details"), scene, subject, [at[0] + MARGIN.left, at[1] + MARGIN.top], room);
  }

  private cancel(): void {
    cancelAnimationFrame(this.nextFrame);
    clearTimeout(this.settling);
  }

  private paint(projection: Projection, people: number): void {
    const { width, height } = projection;
    const canvas = byId<HTMLCanvasElement>("dots");
    canvas.width = Math.round(width * devicePixelRatio);
    canvas.height = Math.round(height * devicePixelRatio);
    Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
    const pen = canvas.getContext("2d") as CanvasRenderingContext2D;
    pen.scale(canvas.width / width, canvas.height / height);
    const dots: number[][] = [];
    for (let person = 0; person < people; person++) {
      const point = personPoint(this.scene, projection, person);
      if (inFrame(point, projection)) dots.push([point[0], point[1], this.scene.people.shades[person]]);
    }
    const { radius, opacity } = dotStyle(dots.length);
    pen.globalAlpha = opacity;
    for (const [x, y, shade] of dots) {
      pen.fillStyle = this.scene.colouring.palette[shade];
      pen.beginPath();
      pen.arc(x, y, radius, 0, 2 * Math.PI);
      pen.fill();
    }
  }
}
