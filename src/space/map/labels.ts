// Places labels so that none covers another label or a point. A greedy pass finds room, and annealing then shortens
// and untangles the leader lines. No move may make an overlap, so the result has none however early it stops.
import type { Frame } from "./camera.ts";

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** A point, and the size of its label. */
export interface Pin extends Frame {
  x: number;
  y: number;
}

export interface Label extends Box {
  pin: Pin;
  /** Where a line from the pin meets the label, and whether that line is needed. */
  endX: number;
  endY: number;
  leader: boolean;
  /** Holds the label and its pin. */
  bounds: Box;
}

/** Distances from a point's centre: kept free of labels, and within which a label needs no leader. */
const CLEAR = 5;
const BESIDE = 7.5;
/** A shorter leader is hard to see, and would leave its label adrift. */
const SHORTEST = 15;
/** What each fault costs, in pixels of leader. */
const COST = { leader: 8, ambiguous: 30, overPoint: 15, crossing: 35, throughLabel: 90 };

export const overlap = (a: Box, b: Box): boolean =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

const squaredGap = ({ x, y }: Pin, box: Box): number =>
  Math.max(box.left - x, 0, x - box.right) ** 2 + Math.max(box.top - y, 0, y - box.bottom) ** 2;

function labelAt(pin: Pin, left: number, top: number): Label {
  const [right, bottom] = [left + pin.width, top + pin.height];
  const endX = Math.max(left, Math.min(right, pin.x));
  const endY = endX !== pin.x ? (top + bottom) / 2 : pin.y < top ? top : bottom;
  const bounds = {
    left: Math.min(left, pin.x) - BESIDE,
    top: Math.min(top, pin.y) - BESIDE,
    right: Math.max(right, pin.x) + BESIDE,
    bottom: Math.max(bottom, pin.y) + BESIDE,
  };
  const label = { pin, left, top, right, bottom, endX, endY, leader: false, bounds };
  label.leader = squaredGap(pin, label) > BESIDE ** 2;
  return label;
}

/** The label that lies `distance` away in a direction, and runs on away from its point. */
function labelToward(pin: Pin, angle: number, distance: number): Label {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const side = Math.max(-1, Math.min(1, 4 * cos));
  return labelAt(
    pin,
    pin.x + distance * cos + ((side - 1) * pin.width) / 2,
    pin.y + distance * sin + ((sin - 1) * pin.height) / 2,
  );
}

/** A label for `pin` in the place of another's. */
const labelInPlaceOf = (pin: Pin, other: Label): Label =>
  labelAt(pin, other.endX === other.right ? other.right - pin.width : other.left, other.top);

/** Its sign is the side of the leader that a point is on, and its size the distance times the leader's length. */
const sideOf = ({ pin, endX, endY }: Label, x: number, y: number): number =>
  (endX - pin.x) * (y - pin.y) - (endY - pin.y) * (x - pin.x);

function passesThrough(label: Label, left: number, top: number, right: number, bottom: number): boolean {
  const { pin, endX, endY } = label;
  if (Math.max(pin.x, endX) <= left || Math.min(pin.x, endX) >= right) return false;
  if (Math.max(pin.y, endY) <= top || Math.min(pin.y, endY) >= bottom) return false;
  return (
    sideOf(label, left, top) * sideOf(label, right, bottom) < 0 ||
    sideOf(label, left, bottom) * sideOf(label, right, top) < 0
  );
}

const straddles = (a: Label, b: Label): boolean => sideOf(a, b.pin.x, b.pin.y) * sideOf(a, b.endX, b.endY) < 0;

class Layout {
  readonly labels: (Label | undefined)[];
  readonly pins: Pin[];
  private readonly frame: Frame;
  private readonly obstacles: Box[];
  /** The label that was last in the way. It is most often in the way of the next try too. */
  private blocker = 0;

  constructor(pins: Pin[], frame: Frame, obstacles: Box[]) {
    this.pins = pins;
    this.frame = frame;
    this.obstacles = obstacles;
    this.labels = pins.map(() => undefined);
  }

  fits(label: Label): boolean {
    if (label.leader && squaredGap(label.pin, label) < SHORTEST ** 2) return false;
    if (label.left < 2 || label.top < 2 || label.right > this.frame.width - 2 || label.bottom > this.frame.height - 2)
      return false;
    const { labels } = this;
    for (let step = 0, index = this.blocker; step < labels.length; step++, index++) {
      if (index === labels.length) index = 0;
      const other = labels[index];
      if (!other || other.pin === label.pin || !overlap(label, other)) continue;
      this.blocker = index;
      return false;
    }
    for (const pin of this.pins) if (squaredGap(pin, label) < CLEAR ** 2) return false;
    return !this.obstacles.some((box) => overlap(label, box));
  }

  /** Stops counting at `limit`. */
  cost(label: Label, limit = Infinity): number {
    const { pin, leader } = label;
    // Among equals, a label goes on the right.
    let cost =
      Math.hypot(label.endX - pin.x, label.endY - pin.y) + (leader ? COST.leader : 0) + (label.left > pin.x ? 0 : 2);
    for (let index = 0; index < this.pins.length && cost < limit; index++) {
      const point = this.pins[index];
      const other = this.labels[index];
      if (point === pin || (other && !overlap(label.bounds, other.bounds))) continue;
      const { x, y } = point;
      const apart = (x - pin.x) ** 2 + (y - pin.y) ** 2;
      if (!leader && apart > 4 && squaredGap(point, label) < (BESIDE + 4) ** 2) cost += COST.ambiguous;
      if (leader && apart > 25 && passesThrough(label, x - 3, y - 3, x + 3, y + 3)) cost += COST.overPoint;
      if (!other) continue;
      if (leader && passesThrough(label, other.left, other.top, other.right, other.bottom)) cost += COST.throughLabel;
      if (!other.leader) continue;
      if (passesThrough(other, label.left, label.top, label.right, label.bottom)) cost += COST.throughLabel;
      if (leader && straddles(label, other) && straddles(other, label)) cost += COST.crossing;
    }
    return cost;
  }

  /** The cheapest of the first few free places, in rings about the point. */
  findRoom(pin: Pin): Label | undefined {
    let best: Label | undefined;
    let least = Infinity;
    let found = 0;
    const furthest = Math.max(this.frame.width, this.frame.height);
    for (let distance = CLEAR + 1; distance < Math.min(least, furthest) && found < 24; distance += 10 + distance / 25) {
      const directions = 8 * Math.min(8, Math.ceil(distance / 12));
      for (let direction = 0; direction < directions; direction++) {
        const label = labelToward(pin, (2 * Math.PI * direction) / directions, distance);
        if (!this.fits(label)) continue;
        found++;
        const cost = this.cost(label, least);
        if (cost < least) [best, least] = [label, cost];
      }
    }
    return best;
  }
}

/** Somewhere else for a label: beside its point, anywhere about it, or a step from where it is. */
function moved(old: Label, random: () => number): Label | undefined {
  const { pin } = old;
  const kind = random();
  if (kind < 0.2) return labelToward(pin, (Math.floor(8 * random()) * Math.PI) / 4, CLEAR + 1);
  const length = Math.hypot(old.endX - pin.x, old.endY - pin.y);
  const label =
    kind < 0.6
      ? labelToward(pin, 2 * Math.PI * random(), SHORTEST + (1.3 * length + 40) * random())
      : labelAt(pin, old.left + 24 * (random() - 0.5), old.top + 12 * (random() - 0.5));
  return label.leader ? label : undefined;
}

function anneal(layout: Layout, sweeps: number): void {
  const { labels, pins } = layout;
  let state = 1;
  const random = (): number => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  for (let sweep = 1; sweep <= sweeps; sweep++) {
    const tolerance = (): number => -30 * (1 - sweep / sweeps) ** 3 * Math.log(random());
    for (let first = 0; first < pins.length; first++) {
      let own = labels[first];
      if (!own) continue;
      let cost = layout.cost(own);
      for (let attempt = 0; attempt < 10; attempt++) {
        const label = moved(own, random);
        if (!label || !layout.fits(label)) continue;
        const limit = cost + tolerance();
        const next = layout.cost(label, limit);
        if (next >= limit) continue;
        own = labels[first] = label;
        cost = next;
      }
      // Two labels change places, which undoes a crossing that no single move can.
      for (let attempt = 0; attempt < 6; attempt++) {
        const second = Math.floor(random() * pins.length);
        const other = labels[second];
        if (!other || second === first || !overlap(own.bounds, other.bounds)) continue;
        const limit = cost + layout.cost(other) + tolerance();
        const [a, b] = [labelInPlaceOf(own.pin, other), labelInPlaceOf(other.pin, own)];
        [labels[first], labels[second]] = [a, b];
        if (layout.fits(a) && layout.fits(b) && layout.cost(a, limit) + layout.cost(b, limit) < limit) break;
        [labels[first], labels[second]] = [own, other];
      }
    }
  }
}

/** A label for each pin, or none where there is no room. A `draft` is quick enough for a view that is moving. */
export function placeLabels(pins: Pin[], frame: Frame, obstacles: Box[], draft: boolean): (Label | undefined)[] {
  const layout = new Layout(pins, frame, obstacles);
  // Lone points go first, or the labels of a cluster would take the places beside them.
  const crowding = pins.map((pin) => pins.filter(({ x, y }) => Math.hypot(x - pin.x, y - pin.y) < 30).length);
  for (const index of [...pins.keys()].sort((a, b) => crowding[a] - crowding[b])) {
    layout.labels[index] = layout.findRoom(pins[index]);
  }
  if (!draft) anneal(layout, Math.min(80, Math.ceil(6e5 / pins.length ** 2)));
  return layout.labels;
}

/** Puts each label on its point's row, beyond a line that reaches `halves` to either side, if all have room. */
export function labelRows(pins: Pin[], frame: Frame, halves: number[]): Label[] | undefined {
  const layout = new Layout(pins, frame, []);
  const labels: Label[] = [];
  // From the top down, so that the labels of close rows take turns on the two sides.
  for (const [index, pin] of [...pins.entries()].sort(([, a], [, b]) => a.y - b.y)) {
    const label = [Math.max(CLEAR, halves[index]) + 2, CLEAR + 2]
      .flatMap((gap) => [pin.x + gap, pin.x - gap - pin.width])
      .map((left) => ({ ...labelAt(pin, left, pin.y - pin.height / 2), leader: false }))
      .find((candidate) => layout.fits(candidate));
    if (!label) return undefined;
    layout.labels[index] = labels[index] = label;
  }
  return labels;
}
