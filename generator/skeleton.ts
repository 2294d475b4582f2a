// Stage 2: a spec becomes one skeleton for each branch of its formula.
import { closest } from "fastest-levenshtein";
import { ATOMS, DEFINITIONS, KINKED } from "../specs/atoms.ts";
import type { FamilySpec } from "../specs/family.ts";
import { type Formula, parseFormula, SpecError } from "./formula.ts";
import {
  type Atom,
  type Atoms,
  constant,
  constantValue,
  depends,
  keyOf,
  negate,
  ONE,
  PARAMETER,
  type Polynomial,
  PREDICTOR,
  sum,
} from "./polynomial.ts";
import { StableAlgebra } from "./stable.ts";

export const MAX_BRANCHES = 8;

export interface Branch {
  when: Polynomial;
  logDensity: Polynomial;
}

/** How a formula's names are read. */
interface Scope {
  names: Map<string, () => Polynomial>;
  vectors: Map<string, (index: Formula, read: (formula: Formula) => Polynomial) => Polynomial>;
  /** Says whether a condition on the response holds in the branch being read. */
  decide(condition: Polynomial): boolean;
  internal: boolean;
}

function unknown(what: string, at: Formula & { name: string }, known: string[]): SpecError {
  const advice =
    at.name === "b" ? "eta already includes the intercept." : `The nearest is "${closest(at.name, known)}".`;
  return new SpecError(
    `"${at.name}" is not a known ${what}. ${advice}${what === "name" ? " A parameter must be listed in parameters." : ""}`,
    at,
  );
}

function data(arg: Polynomial, at: Formula, what: string): Polynomial {
  if (!depends(arg)) return arg;
  const subject = depends(arg) & PREDICTOR ? "the predictor" : "a parameter";
  throw new SpecError(`${what} makes a kink or a jump in ${subject}. It may depend on the response alone.`, at);
}

function call(algebra: StableAlgebra, at: Formula & { name: string }, args: Polynomial[], scope: Scope): Polynomial {
  const { name } = at;
  const arities = new Map<string, number>([
    ...Object.entries(ATOMS)
      .filter(([, rule]) => scope.internal || !rule.internal)
      .map(([key, rule]): [string, number] => [key, Math.max(1, rule.partials.length)]),
    ...Object.entries({ ...DEFINITIONS, ...KINKED }).map(([key, { arity }]): [string, number] => [key, arity]),
  ]);
  if (scope.vectors.size > 0) arities.set("logsumexp", 1);
  const arity = arities.get(name);
  if (arity === undefined) throw unknown("function", at, [...arities.keys()]);
  if (args.length !== arity) throw new SpecError(`${name} takes ${arity}, not ${args.length}, arguments.`, at);
  if (name in DEFINITIONS) return substitute(algebra, DEFINITIONS[name].formula, args);
  if (name in KINKED) for (const arg of args) data(arg, at, name);
  if (name === "exp" || name === "log" || name === "sqrt") return algebra[name](args[0]);
  return algebra.atoms.get(name, args);
}

function read(algebra: StableAlgebra, formula: Formula, scope: Scope): Polynomial {
  const inner = (part: Formula): Polynomial => read(algebra, part, scope);
  algebra.atoms.spend(1);
  if (formula.kind === "number") return constant(formula.value);
  if (formula.kind === "name") {
    const value = scope.names.get(formula.name);
    if (!value) throw unknown("name", formula, [...scope.names.keys()]);
    return value();
  }
  if (formula.kind === "index") {
    const vector = scope.vectors.get(formula.name);
    if (!vector || formula.args.length !== 1) throw new SpecError(`"${formula.name}" takes no such index.`, formula);
    return vector(formula.args[0], inner);
  }
  if (formula.kind === "call") return call(algebra, formula, formula.args.map(inner), scope);
  if (formula.name === "?") return choose(algebra, formula, scope);
  const args = formula.args.map(inner);
  const [a, b] = args;
  switch (formula.name) {
    case "negate":
      return negate(a);
    case "+":
      return algebra.add(a, b);
    case "-":
      return algebra.add(a, negate(b));
    case "*":
      return algebra.multiply(a, b);
    case "/":
      return algebra.multiply(a, algebra.power(b, constant(-1)));
    case "^":
      return algebra.power(a, b);
    default:
      for (const arg of args) data(arg, formula, `"${formula.name}"`);
      return algebra.atoms.get(formula.name, args);
  }
}

/** A choice between numbers is data, and costs the kernel no branch. Any other choice splits the formula. */
function choose(algebra: StableAlgebra, formula: Formula & { args: Formula[] }, scope: Scope): Polynomial {
  const [test, ...arms] = formula.args;
  const condition = data(read(algebra, test, scope), formula, "this condition");
  const literal = (arm: Formula): boolean =>
    arm.kind === "number" || (arm.kind === "operator" && arm.name === "negate" && literal(arm.args[0]));
  if (!arms.every(literal)) return read(algebra, arms[scope.decide(condition) ? 0 : 1], scope);
  const values = arms.map((arm) => read(algebra, arm, scope));
  const signs = values.every((value) => Math.abs(constantValue(value) ?? 0) === 1);
  return algebra.atoms.get("select", [condition, ...values], { range: signs ? "sign" : "real" });
}

/** Reads one of the library's own formulas in `x` and `x2`. */
export function substitute(algebra: StableAlgebra, text: string, args: Polynomial[]): Polynomial {
  const names = new Map([
    ["x", () => args[0]],
    ["x2", () => args[1]],
    ["pi", () => constant(Math.PI)],
  ]);
  return read(algebra, parseFormula(text), { names, vectors: new Map(), decide: () => true, internal: true });
}

function scopeOf(spec: FamilySpec, algebra: StableAlgebra, decide: Scope["decide"]): Scope {
  const { atoms } = algebra;
  const scope: Scope = { names: new Map(), vectors: new Map(), decide, internal: false };
  const define = (name: string, value: Polynomial): void => void scope.names.set(name, () => value);
  const parameter = (index: Polynomial, range: Atom["range"]): Polynomial =>
    atoms.get("parameter", [index], { depends: PARAMETER, range });
  const { response } = spec;
  const top = atoms.get("top", []);
  const categorical = response === "ordinal" || response === "nominal";

  define("pi", constant(Math.PI));
  define("e", constant(Math.E));
  define("PI", constant(Math.PI));
  define("y", atoms.get("y", [], { range: response === "positive" || response === "unit" ? response : "real" }));
  if (response === "successes") define("trials", atoms.get("trials", []));
  if (response !== "nominal") {
    const eta = atoms.get("eta", [], { depends: PREDICTOR });
    define("eta", categorical ? eta : sum(eta, parameter([], "real")));
  }
  if (categorical) {
    define("top", top);
    define("c", atoms.get("c", []));
    const each = (name: string): Polynomial =>
      atoms.get(`${name}[c]`, [], { depends: name === "eta" ? PREDICTOR : PARAMETER });
    const byCategory = (value: Polynomial) => (index: Formula) => {
      if (index.kind === "name" && index.name === "c") return value;
      if (index.kind === "name" && index.name === "y") return atoms.get("observed", [value]);
      throw new SpecError("the index here must be c or y.", index);
    };
    if (response === "nominal") scope.vectors.set("eta", byCategory(sum(each("eta"), each("b"))));
    else {
      scope.vectors.set("cumulative", byCategory(each("cumulative")));
      scope.vectors.set("b", (index, inner) =>
        index.kind === "name" && index.name === "c"
          ? each("b")
          : parameter(sum(data(inner(index), index, "this index"), constant(-1)), "real"),
      );
    }
  }
  for (const [j, [name, range]] of Object.entries(spec.parameters ?? {}).entries())
    define(name, parameter(sum(categorical ? top : ONE, constant(j)), range));
  for (const [name, text] of Object.entries(spec.where ?? {})) {
    const formula = parseFormula(text);
    const earlier = { ...scope, names: new Map(scope.names) };
    let value: Polynomial | undefined;
    scope.names.set(name, () => {
      value ??= read(algebra, formula, earlier);
      return value;
    });
  }
  return scope;
}

/** Reads the formula once for each way through its conditions. */
export function readSpec(spec: FamilySpec, atoms: Atoms): Branch[] {
  const algebra = new StableAlgebra(atoms);
  const formula = parseFormula(spec.logDensity);
  const branches: Branch[] = [];
  const pending = [new Map<string, boolean>()];
  for (let decided = pending.pop(); decided; decided = pending.pop()) {
    const choices = decided;
    const held: Polynomial[] = [];
    const decide = (condition: Polynomial): boolean => {
      const key = keyOf(condition);
      if (!choices.has(key)) {
        pending.push(new Map([...choices, [key, false]]));
        choices.set(key, true);
      }
      if (choices.get(key)) held.push(condition);
      return choices.get(key) === true;
    };
    const logDensity = read(algebra, formula, scopeOf(spec, algebra, decide));
    branches.push({ when: held.length ? held.reduce((a, b) => atoms.get("&&", [a, b])) : ONE, logDensity });
    if (branches.length > MAX_BRANCHES) throw new SpecError(`it has more than ${MAX_BRANCHES} branches, the limit.`);
  }
  return branches;
}
