// Stage 2: a spec becomes one skeleton for each branch of its formula.
import { closest, distance } from "fastest-levenshtein";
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
  soleAtom,
  sum,
  type Term,
  varies,
} from "./polynomial.ts";
import { StableAlgebra } from "./stable.ts";

const MAX_BRANCHES = 8;

const COMPARISONS: Record<string, (a: number, b: number) => boolean> = {
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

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
  const nearest = closest(at.name, known);
  const listed = distance(at.name, nearest) > Math.max(1, at.name.length / 2);
  const hint = listed ? `The ${what}s are ${known.join(", ")}.` : `The nearest is "${nearest}".`;
  const advice = at.name === "b" ? "eta already includes the intercept." : hint;
  return new SpecError(
    `"${at.name}" is not a known ${what}. ${advice}${what === "name" ? " Declare a parameter in parameters, or a part in where." : ""}`,
    at,
  );
}

function data(arg: Polynomial, at: Formula, what: string): Polynomial {
  if (!depends(arg)) return arg;
  const subject = depends(arg) & PREDICTOR ? "the predictor" : "a parameter";
  throw new SpecError(`${what} makes a kink or a jump in ${subject}. It may depend on the response alone.`, at);
}

/** A root of a square is abs in disguise, and finite differences meet its kink only by luck. */
function smoothBase(base: Polynomial, at: Formula): Polynomial {
  const square = ([atom, k]: Term["powers"][number]): boolean =>
    varies(atom) && atom.range === "real" && k > 0 && k % 2 === 0;
  if (base.length === 1 && base[0].powers.some(square))
    throw new SpecError("a root of a square makes a kink in the predictor, as abs does.", at);
  return base;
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
  if (args.length !== arity) {
    const advice = name === "dnorm" || name === "pnorm" ? " It is the standard normal: give it (y - mean) / sd." : "";
    throw new SpecError(`${name} takes ${arity} argument${arity > 1 ? "s" : ""}, not ${args.length}.${advice}`, at);
  }
  if (name in DEFINITIONS) return substitute(algebra, DEFINITIONS[name].formula, args);
  if (name in KINKED) for (const arg of args) data(arg, at, name);
  if (name === "sqrt" && !scope.internal) smoothBase(args[0], at);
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
  // An indicator such as (y == 0) is a branch, so that the rewrites see the terms that are left on each side.
  if (isLogical(formula.name)) return constant(Number(scope.decide(conditionOf(algebra, formula, scope))));
  const [a, b] = formula.args.map(inner);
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
      return algebra.power(Number.isInteger(constantValue(b)) ? a : smoothBase(a, formula), b);
    default:
      throw new Error(`the parser gave an unknown operator, ${formula.name}`);
  }
}

const isLogical = (name: string): boolean => name in COMPARISONS || ["&&", "||", "!"].includes(name);

function conditionOf(algebra: StableAlgebra, formula: Formula, scope: Scope): Polynomial {
  if (formula.kind !== "operator" || !isLogical(formula.name)) return read(algebra, formula, scope);
  const args = formula.args.map((arg) => data(conditionOf(algebra, arg, scope), formula, `"${formula.name}"`));
  return algebra.atoms.get(formula.name, args);
}

/** A choice between numbers is data, and costs the kernel no branch. Any other choice splits the formula. */
function choose(algebra: StableAlgebra, formula: Formula & { args: Formula[] }, scope: Scope): Polynomial {
  const [test, ...arms] = formula.args;
  const condition = data(conditionOf(algebra, test, scope), formula, "this condition");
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

interface Choice {
  condition: Polynomial;
  holds: boolean;
}

/** A comparison of the response with a number, as a test of any response. */
function thresholdOf(condition: Polynomial): { at: number; test(y: number): boolean } | undefined {
  const { name = "", args = [] } = soleAtom(condition) ?? {};
  const at = name in COMPARISONS && soleAtom(args[0])?.name === "y" ? constantValue(args[1]) : undefined;
  return at === undefined ? undefined : { at, test: (y) => COMPARISONS[name](y, at) };
}

/** The outcome of a condition, where earlier choices leave it only one. No branch is then spent on the other. */
function implied(condition: Polynomial, choices: Choice[], { response }: FamilySpec): boolean | undefined {
  const value = constantValue(condition);
  if (value !== undefined) return value !== 0;
  const asked = thresholdOf(condition);
  if (!asked) return undefined;
  const known = choices.flatMap(({ condition: earlier, holds }) => {
    const threshold = thresholdOf(earlier);
    return threshold ? [{ ...threshold, holds }] : [];
  });
  const cuts = [asked, ...known].map(({ at }) => at);
  const witnesses = ["real", "positive", "unit"].includes(response)
    ? cuts.flatMap((at) => [at - 1, at + 1, ...cuts.map((other) => (at + other) / 2)])
    : [0, ...cuts.flatMap((at) => [-1, 0, 1].map((step) => Math.floor(at) + step))].filter((y) => y >= 0);
  const outcomes = new Set(
    witnesses.filter((y) => known.every(({ test, holds }) => test(y) === holds)).map(asked.test),
  );
  return outcomes.size === 1 ? outcomes.has(true) : undefined;
}

/** Reads the formula once for each way through its conditions. */
export function readSpec(spec: FamilySpec, atoms: Atoms): Branch[] {
  const algebra = new StableAlgebra(atoms);
  const formula = parseFormula(spec.logDensity);
  const branches: Branch[] = [];
  const pending = [new Map<string, boolean>()];
  for (let decided = pending.pop(); decided; decided = pending.pop()) {
    const choices = decided;
    const made: Choice[] = [];
    const decide = (condition: Polynomial): boolean => {
      const forced = implied(condition, made, spec);
      if (forced !== undefined) return forced;
      const key = keyOf(condition);
      if (!choices.has(key)) {
        pending.push(new Map([...choices, [key, false]]));
        choices.set(key, true);
      }
      const holds = choices.get(key) === true;
      made.push({ condition, holds });
      return holds;
    };
    const logDensity = read(algebra, formula, scopeOf(spec, algebra, decide));
    const held = made.filter(({ holds }) => holds).map(({ condition }) => condition);
    branches.push({ when: held.length ? held.reduce((a, b) => atoms.get("&&", [a, b])) : ONE, logDensity });
    if (branches.length > MAX_BRANCHES) throw new SpecError(`it has more than ${MAX_BRANCHES} branches, the limit.`);
  }
  return branches;
}
