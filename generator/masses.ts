// Where a continuous response has a probability and not a density, as at a limit of censoring.
import type { Family } from "../specs/kernel.ts";
import { Graph, numberOf, reach, restoreNodes } from "./graph.ts";

export interface PointMasses {
  /** The numbers that the formula compares the response with, in order. */
  breaks: number[];
  /** Whether the formula's branch for this response does not depend on it. Its whole range is then one point. */
  isPoint(y: number): boolean;
}

const known = new WeakMap<Family, PointMasses>();

export function pointMasses(family: Family): PointMasses {
  let found = known.get(family);
  if (!found) {
    const { nodes: stored, branches } = family.derivatives;
    const nodes = restoreNodes(stored);
    const isResponse = ({ op, label }: (typeof nodes)[number]): boolean => op === "input" && label === "y";
    const comparisons = nodes.filter(({ op, args }) => /^[<>=!]=?$/.test(op) && args.some(isResponse));
    const constant = branches.map(({ orders }) => !reach([nodes[orders[0]]]).some(isResponse));
    const graph = new Graph();
    found = {
      breaks: [...new Set(comparisons.flatMap(({ args }) => args.flatMap((arg) => numberOf(arg) ?? [])))].sort(
        (a, b) => a - b,
      ),
      isPoint(y) {
        if (branches.length === 1) return false;
        const at = graph.copier((node) => (isResponse(node) ? graph.number(y) : undefined));
        return constant[branches.findIndex(({ when }) => at(nodes[when]) === graph.one)] === true;
      },
    };
    known.set(family, found);
  }
  return found;
}
