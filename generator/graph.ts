// The expression graph that every later stage shares. Equal subexpressions are one node, simplified as they are built.
import type { StoredNode } from "../specs/derivatives.ts";

export interface Node {
  id: number;
  op: string;
  /** A number's value, or the name of an input, an array or a function. */
  label: number | string;
  args: Node[];
}

/** The operations whose value follows from their arguments' alone. Conditions are 1 or 0. */
export const OPERATIONS: Record<string, (a: number, b: number, c: number) => number> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  negate: (a) => -a,
  whole: (a) => a | 0,
  "==": (a, b) => +(a === b),
  "!=": (a, b) => +(a !== b),
  "<": (a, b) => +(a < b),
  "<=": (a, b) => +(a <= b),
  ">": (a, b) => +(a > b),
  ">=": (a, b) => +(a >= b),
  "&&": (a, b) => +(a !== 0 && b !== 0),
  "||": (a, b) => +(a !== 0 || b !== 0),
  "!": (a) => +(a === 0),
  select: (a, b, c) => (a !== 0 ? b : c),
};

export const numberOf = (node: Node): number | undefined => (node.op === "number" ? Number(node.label) : undefined);

export class Graph {
  readonly #known = new Map<string, Node>();
  readonly zero = this.number(0);
  readonly one = this.number(1);

  #intern(op: string, label: number | string, args: Node[]): Node {
    let key = `${op} ${label}`;
    for (const arg of args) key += ` ${arg.id}`;
    let node = this.#known.get(key);
    if (!node) {
      node = { id: this.#known.size, op, label, args };
      this.#known.set(key, node);
    }
    return node;
  }

  number(value: number): Node {
    return this.#intern("number", value + 0, []);
  }

  input(name: string): Node {
    return this.#intern("input", name, []);
  }

  call(name: string, ...args: Node[]): Node {
    return this.#intern("call", name, args);
  }

  /** `array[base + offset]`, where the base is the name of a whole-number variable. */
  load(array: string, base: string | undefined, offset: number | Node): Node {
    const shift = typeof offset === "number" ? this.number(offset) : offset;
    return this.#intern("load", array, [base ? this.add(this.input(base), shift) : shift]);
  }

  node(op: string, label: number | string, args: Node[]): Node {
    const [a, b] = args;
    if (op === "+") return this.add(a, b);
    if (op === "-") return this.subtract(a, b);
    if (op === "*") return this.multiply(a, b);
    if (op === "negate") return this.negate(a);
    if (op === "/" && (b === this.one || a === this.zero)) return a;
    if (op === "select" && a.op === "number") return args[a === this.zero ? 2 : 1];
    return this.#fold(op, args) ?? this.#intern(op, label, args);
  }

  #fold(op: string, args: Node[]): Node | undefined {
    if (!(op in OPERATIONS) || args.some((arg) => arg.op !== "number")) return undefined;
    const [a, b, c] = args.map((arg) => Number(arg.label));
    return this.number(OPERATIONS[op](a, b, c));
  }

  /** The node whose negation this is. Signs move outwards, where they cancel or turn a sum into a difference. */
  #opposite(node: Node): Node | undefined {
    if (node.op === "negate") return node.args[0];
    return node.op === "number" && Number(node.label) < 0 ? this.number(-node.label) : undefined;
  }

  negate(a: Node): Node {
    return a.op === "number" ? this.number(-a.label) : (this.#opposite(a) ?? this.#intern("negate", "", [a]));
  }

  add(a: Node, b: Node): Node {
    if (a === this.zero) return b;
    if (b === this.zero) return a;
    const [minusA, minusB] = [this.#opposite(a), this.#opposite(b)];
    if (minusA && minusB) return this.negate(this.add(minusA, minusB));
    if (minusA) return this.subtract(b, minusA);
    if (minusB) return this.subtract(a, minusB);
    const swap = a.op === "number" || (b.op !== "number" && b.id < a.id);
    return this.#fold("+", [a, b]) ?? this.#intern("+", "", swap ? [b, a] : [a, b]);
  }

  subtract(a: Node, b: Node): Node {
    if (a === b) return this.zero;
    if (a === this.zero || b === this.zero || this.#opposite(a) || this.#opposite(b))
      return this.add(a, this.negate(b));
    return this.#fold("-", [a, b]) ?? this.#intern("-", "", [a, b]);
  }

  multiply(a: Node, b: Node): Node {
    if (a === this.zero || b === this.one) return a;
    if (b === this.zero || a === this.one) return b;
    const [minusA, minusB] = [this.#opposite(a), this.#opposite(b)];
    if (minusA) return this.negate(this.multiply(minusA, b));
    if (minusB) return this.negate(this.multiply(a, minusB));
    const swap = b.op === "number" || (a.op !== "number" && b.id < a.id);
    return this.#fold("*", [a, b]) ?? this.#intern("*", "", swap ? [b, a] : [a, b]);
  }

  times(factor: number, a: Node): Node {
    return this.multiply(this.number(factor), a);
  }

  divide(a: Node, b: Node): Node {
    return this.node("/", "", [a, b]);
  }

  sum(terms: Node[]): Node {
    return terms.reduce((total, term) => this.add(total, term), this.zero);
  }

  product(factors: Node[]): Node {
    return factors.reduce((total, factor) => this.multiply(total, factor), this.one);
  }

  /** Copies expressions into this graph, with `replace` free to give another node for any of theirs. */
  copier(replace: (node: Node, copy: (node: Node) => Node) => Node | undefined): (node: Node) => Node {
    const copies = new Map<Node, Node>();
    const copy = (node: Node): Node => {
      const result = copies.get(node) ?? replace(node, copy) ?? this.node(node.op, node.label, node.args.map(copy));
      copies.set(node, result);
      return result;
    };
    return copy;
  }
}

/** The nodes that the roots need, each after its arguments. The search goes no further than a node that is `given`. */
export function reach(roots: Node[], given: (node: Node) => boolean = () => false): Node[] {
  const order: Node[] = [];
  const seen = new Set<Node>();
  const visit = (node: Node): void => {
    if (seen.has(node)) return;
    seen.add(node);
    if (!given(node)) for (const arg of node.args) visit(arg);
    order.push(node);
  };
  for (const root of roots) visit(root);
  return order;
}

export function countOperations(roots: Node[]): number {
  const nodes = reach(roots, (node) => node.op === "load");
  return nodes.filter(({ op }) => op !== "number" && op !== "input" && op !== "load").length;
}

/** Reverse-mode differentiation of sums and products: the derivative of `output` in each of the `inputs`. */
export function adjoints(graph: Graph, output: Node, inputs: Node[]): Node[] {
  const leaves = new Set(inputs);
  const found = new Map([[output, graph.one]]);
  const add = (node: Node, share: Node): void => void found.set(node, graph.add(found.get(node) ?? graph.zero, share));
  for (const node of reach([output], (candidate) => leaves.has(candidate)).reverse()) {
    const adjoint = found.get(node);
    if (!adjoint || leaves.has(node) || node.op === "number") continue;
    const [a, b] = node.args;
    if (node.op === "negate") add(a, graph.negate(adjoint));
    else if (node.op === "*" && a === b) add(a, graph.times(2, graph.multiply(adjoint, a)));
    else if (node.op === "*" || node.op === "+" || node.op === "-") {
      add(a, node.op === "*" ? graph.multiply(adjoint, b) : adjoint);
      add(b, node.op === "*" ? graph.multiply(adjoint, a) : node.op === "+" ? adjoint : graph.negate(adjoint));
    } else throw new Error(`no adjoint for ${node.op}`);
  }
  return inputs.map((input) => found.get(input) ?? graph.zero);
}

export function storeNodes(roots: Node[]): { nodes: StoredNode[]; position: (node: Node) => number } {
  const order = reach(roots);
  const positions = new Map(order.map((node, i) => [node, i]));
  const position = (node: Node): number => positions.get(node) as number;
  return { nodes: order.map(({ op, label, args }) => [op, label, ...args.map(position)]), position };
}

export function restoreNodes(stored: StoredNode[]): Node[] {
  const nodes: Node[] = [];
  for (const [op, label, ...args] of stored)
    nodes.push({ id: nodes.length, op, label, args: args.map((i) => nodes[i]) });
  return nodes;
}
