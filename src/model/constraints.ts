// Which parameters are fixed, which are free, and which share a value.
import { range } from "../../generator/index.ts";
import { plural, quote } from "../errors.ts";
import { isOfItem, type Model, type Parameter } from "./model.ts";
import type { Mention } from "./outline.ts";
import { modelError, type Span } from "./tokens.ts";

/** Whether the groups share a free parameter, unless the model says otherwise. */
export type Default = "shared" | "separate";

export interface Draft extends Pick<Parameter, "name" | "kind" | "of" | "on" | "predictor" | "range"> {
  freed: Default;
  /** `part` is given where one term stands for several parameters: a nominal item's loadings, or a column's dummies. */
  mentions: (Mention & { part?: number })[];
  /** The value at which it is fixed in a group when the model does not mention it. */
  unstated?: (group: number) => number | undefined;
}

interface Claim {
  value: number | "free";
  name: string;
  span: Span;
}

function agree(earlier: Claim | undefined, later: Claim): Claim {
  if (!earlier || earlier.value === later.value) return later;
  const say = ({ value }: Claim): string => (value === "free" ? "free" : `fixed at ${value}`);
  const other = earlier.name === later.name ? "it" : `${earlier.name}, to which it is tied,`;
  throw modelError(
    later.span,
    `${later.name} is ${say(later)} here, but ${other} is ${say(earlier)} on line ${earlier.span.line}. Keep one of the two.`,
  );
}

export function applyConstraints(
  drafts: Draft[],
  groupCount: number,
  unseen: [number, number][],
): Pick<Model, "parameters" | "freeCount"> {
  const parameters: Parameter[] = [];
  const claims: (Claim | undefined)[] = [];
  const leaders: number[] = [];
  const leader = (i: number): number => {
    let found = i;
    while (leaders[found] !== found) found = leaders[found];
    leaders[i] = found;
    return found;
  };
  const firstWith = new Map<string, number>();
  const tie = (i: number, key: string): void => {
    if (!firstWith.has(key)) firstWith.set(key, i);
    const [a, b] = [leader(i), leader(firstWith.get(key) as number)];
    leaders[Math.max(a, b)] = Math.min(a, b);
  };

  for (const [d, { freed, mentions, unstated, ...place }] of drafts.entries())
    for (const group of range(groupCount)) {
      const i = parameters.length;
      const parameter: Parameter = { ...place, group, free: 0, value: 0, span: mentions[0]?.span };
      parameters.push(parameter);
      leaders.push(i);
      let shared = freed === "shared";
      // A start or a prior says nothing of whether a variance or a mean is free.
      let stated = false;
      for (const { modifiers, span, part } of mentions) {
        stated ||= modifiers.length === 0;
        for (const modifier of modifiers) {
          if (modifier.kind === "byGroup" && modifier.settings.length !== groupCount)
            throw modelError(
              span,
              `c() has ${plural(modifier.settings.length, "entry", "entries")}, but ${groupCount > 1 ? `there are ${groupCount} groups. Give one for each` : "there is one group. Name the groups' column with --group"}.`,
            );
          if (modifier.kind === "byGroup") shared = false;
          const setting = modifier.kind === "byGroup" ? modifier.settings[group] : modifier;
          if (setting.kind === "start") parameter.start = setting.value;
          else if (setting.kind === "prior")
            parameter.prior = { distribution: setting.distribution, args: setting.args };
          else if (setting.kind === "label") {
            parameter.label = part === undefined ? setting.label : `${setting.label}[${part + 1}]`;
            tie(i, `label ${parameter.label}`);
          } else {
            if (setting.kind === "fixed" && setting.value !== 0 && part !== undefined)
              throw modelError(
                span,
                `this term stands for several parameters, such as ${quote(place.name)}. Fix each by its own index in brackets.`,
              );
            claims[i] = agree(claims[i], {
              value: setting.kind === "fixed" ? setting.value : "free",
              name: place.name,
              span,
            });
          }
          stated ||= setting.kind !== "start" && setting.kind !== "prior";
        }
      }
      if (shared) tie(i, `draft ${d}`);
      const fixed = stated ? undefined : unstated?.(group);
      if (fixed !== undefined) Object.assign(parameter, { free: -1, value: fixed });
    }

  for (const [i, claim] of claims.entries())
    if (claim && leader(i) !== i) claims[leader(i)] = agree(claims[leader(i)], claim);
  const lacking = new Set(unseen.map(String));
  const informed = new Set<number>();
  for (const [i, parameter] of parameters.entries())
    if (!isOfItem(parameter) || !lacking.has(`${parameter.of},${parameter.group}`)) informed.add(leader(i));

  let freeCount = 0;
  for (const [i, parameter] of parameters.entries()) {
    const claim = claims[leader(i)];
    if (typeof claim?.value === "number") Object.assign(parameter, { free: -1, value: claim.value });
    else if (!informed.has(leader(i))) Object.assign(parameter, { free: -1, value: Number.NaN, absent: true });
    else if (parameter.free === 0) parameter.free = leader(i) === i ? freeCount++ : parameters[leader(i)].free;
  }
  return { parameters, freeCount };
}
