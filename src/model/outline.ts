// What a model's names refer to: which are latent variables, items and covariates. No cell of the data is read here.
import { ModelError, quote, suggest } from "../errors.ts";
import { LIMITS } from "../limits.ts";
import type { Declaration, Modifier, Operator, Reference, Statement } from "./syntax.ts";
import { modelError, printName, type Span } from "./tokens.ts";

/** One name on the left with one on the right, or with the constant 1. */
export interface Mention {
  operator: Operator;
  left: Reference;
  right?: Reference;
  modifiers: Modifier[];
  span: Span;
}

export interface ItemOutline {
  name: string;
  span: Span;
  family?: string;
  levels?: string[];
  /** A number, or the name of a column. */
  trials?: number | string;
  offset?: string;
}

export interface Outline {
  latents: string[];
  items: Map<string, ItemOutline>;
  covariates: string[];
  orthogonal: Set<string>;
  mentions: Mention[];
}

export const KEYWORDS = ["orthogonal", "levels", "trials", "offset"];

/** Without data, a range counts through the number at the end of its names. */
function numberedRange(first: string, last: string): string[] | undefined {
  const [from, to] = [first, last].map((name) => /(?<!\d)\d+$/.exec(name));
  if (!from || !to || first.slice(0, from.index) !== last.slice(0, to.index)) return undefined;
  const length = Number(to[0]) - Number(from[0]) + 1;
  if (length < 1 || length > LIMITS.columns) return undefined;
  return Array.from(
    { length },
    (_, i) => first.slice(0, from.index) + String(Number(from[0]) + i).padStart(from[0].length, "0"),
  );
}

/** `columns` are the data's, in order. Without them, any name that is not latent is taken for a column. */
export function outlineModel(statements: Statement[], families: string[], columns?: string[]): Outline {
  const relations = statements.filter((statement) => statement.kind === "relation");
  const defined = relations.flatMap(({ operator, left }) => (operator === "=~" ? left : []));
  if (defined.length === 0)
    throw new ModelError("the model has no latent variable. Define one with a line such as F =~ a + b + c.");
  const latentNames = new Set(defined.map(({ name }) => name));
  const known = new Set(columns);
  for (const [i, name] of [...latentNames].entries()) {
    const { span } = defined.find((reference) => reference.name === name) as Reference;
    if (i >= LIMITS.latents)
      throw modelError(span, `the model has ${latentNames.size} latent variables, and the limit is ${LIMITS.latents}.`);
    if (known.has(name))
      throw modelError(
        span,
        `${quote(name)} is a column of the data, so it cannot name a latent variable too. Choose another name.`,
      );
  }
  const latents = new Set<string>();
  let size = 0;

  function check({ name, span }: { name: string; span: Span }, valid: string[]): void {
    if (!valid.includes(name))
      throw modelError(
        span,
        `${quote(name)} is not a column of the data or a latent variable. ${suggest(name, valid)}`,
      );
  }

  function spread(reference: Reference): Reference[] {
    const { name, last, span, index } = reference;
    let names = [name];
    if (last) {
      const order = latentNames.has(name) ? [...latentNames] : (columns ?? numberedRange(name, last.name));
      if (!order)
        throw modelError(
          span,
          "without data, a range needs names that differ by a rising number, such as x1..x9. List the names, or give the data.",
        );
      for (const end of [reference, last]) check(end, order);
      names = order.slice(order.indexOf(name), order.indexOf(last.name) + 1);
      if (names.length === 0)
        throw modelError(
          span,
          `${quote(last.name)} comes before ${quote(name)}. Write ${printName(last.name)}..${printName(name)}.`,
        );
    } else if (columns && !known.has(name) && !latentNames.has(name)) check(reference, [...columns, ...latentNames]);
    for (const each of names) if (latentNames.has(each)) latents.add(each);
    size += names.length;
    if (size > LIMITS.entries) throw tooLarge(span);
    return names.map((each) => ({ name: each, span, index }));
  }

  const mentions: Mention[] = [];
  for (const { left, operator, right } of relations) {
    const subjects = left.flatMap(spread);
    for (const { modifiers, target, span } of right) {
      if (!target && operator !== "~") throw modelError(span, `the constant 1 goes with ~, not with ${operator}.`);
      const objects = !target ? [undefined] : operator === "|" ? ownNames(target) : target && spread(target);
      if (mentions.length + subjects.length * objects.length > LIMITS.entries) throw tooLarge(span);
      for (const subject of subjects)
        for (const object of objects) mentions.push({ operator, left: subject, right: object, modifiers, span });
    }
  }

  const items = new Map<string, ItemOutline>();
  for (const { operator, left, right } of mentions) {
    if (operator !== "=~" || !right) continue;
    if (!latentNames.has(left.name))
      throw modelError(left.span, "a range cannot define latent variables. Give each its own line.");
    if (!latentNames.has(right.name) && !items.has(right.name))
      items.set(right.name, { name: right.name, span: right.span });
  }
  const covariates = new Set<string>();
  const notAnItem = ({ name, span }: Reference): ModelError =>
    modelError(
      span,
      `${quote(name)} is not ${latentNames.has(name) ? "an item, but a latent variable." : `an item of this model, since no =~ line has it. ${suggest(name, [...items.keys()])}`}`,
    );
  for (const { operator, left, right, span } of mentions) {
    const latent = latentNames.has(left.name);
    if (operator === "~" && !latent && !items.has(left.name) && right && latentNames.has(right.name))
      throw modelError(
        left.span,
        `${quote(left.name)} is not a latent variable. To regress a column on ${printName(right.name)}, give it a loading: "${printName(right.name)} =~ ${printName(left.name)}". ${suggest(left.name, [...latentNames])}`.trim(),
      );
    if (operator === "|" ? !items.has(left.name) : !latent && !items.has(left.name)) throw notAnItem(left);
    if (!right || operator === "=~" || operator === "|") continue;
    if (operator === "~~") {
      if (left.name === right.name || (latent && latentNames.has(right.name))) continue;
      const [a, b] = [left, right].map(({ name }) => printName(name));
      if (latent || !items.has(right.name))
        throw modelError(
          span,
          "only two latent variables can covary. To relate a latent variable to a column, regress it with ~, or give it a loading with =~.",
        );
      throw modelError(
        span,
        `two items cannot covary directly. Give them a residual factor, with the lines "R =~ r*${a} + r*${b}" and "orthogonal: R". For a negative covariance, write "R =~ 1*${a} + -1*${b}".`,
      );
    }
    if (items.has(right.name))
      throw modelError(
        right.span,
        `${quote(right.name)} is an item, so it cannot be a covariate too. Copy the column under another name if it must be both.`,
      );
    if (!latentNames.has(right.name)) covariates.add(right.name);
    else if (!latent)
      throw modelError(
        span,
        `an item depends on a latent variable through a loading. Write ${printName(right.name)} =~ ${printName(left.name)}.`,
      );
  }

  const orthogonal = new Set<string>();
  for (const declaration of statements.filter((statement) => statement.kind === "declaration")) {
    const { keyword, span, names } = declaration;
    if (!KEYWORDS.includes(keyword) && !families.includes(keyword))
      throw modelError(
        span,
        `${quote(keyword)} is not a family or a keyword. ${suggest(keyword, [...families, ...KEYWORDS])}`,
      );
    const [field, value] = declared(declaration);
    if (typeof value === "string" && field !== "family" && columns)
      check({ name: value, span: declaration.values[0].span }, columns);
    for (const reference of names)
      for (const each of spread(reference)) {
        if (keyword === "orthogonal") {
          if (!latentNames.has(each.name))
            throw modelError(
              each.span,
              `${quote(each.name)} is not a latent variable. ${suggest(each.name, [...latentNames])}`,
            );
          orthogonal.add(each.name);
          continue;
        }
        const item = items.get(each.name);
        // A range may run over columns that the model does not use.
        if (!item && reference.last) continue;
        if (!item) throw notAnItem(each);
        if (item[field] !== undefined && String(item[field]) !== String(value))
          throw modelError(
            each.span,
            `${quote(each.name)} already has the ${field} ${quote(String(item[field]))}. Keep one of the two lines.`,
          );
        Object.assign(item, { [field]: value });
      }
  }
  if (items.size === 0)
    throw modelError(defined[0].span, "no latent variable has an item. Name columns of the data on the right of =~.");
  return { latents: [...latents], items, covariates: [...covariates], orthogonal, mentions };
}

const tooLarge = (span: Span): ModelError =>
  modelError(span, `the model has more than ${LIMITS.entries} terms, which is the limit.`);

function ownNames(reference: Reference): Reference[] {
  const names = reference.last ? numberedRange(reference.name, reference.last.name) : [reference.name];
  if (!names) throw modelError(reference.span, "a range of an item's parameters is written b1..b4.");
  return names.map((name) => ({ name, span: reference.span, index: reference.index }));
}

function declared({
  keyword,
  span,
  values,
}: Declaration): [field: "family" | "levels" | "trials" | "offset", value: string | number | string[]] {
  if (keyword === "levels") {
    const levels = values.map(({ text }) => text);
    if (levels.length < 2)
      throw modelError(span, 'levels needs at least two categories, as in levels: a b = "low" < "high".');
    const seen = new Set<string>();
    for (const { text, span: place } of values)
      if (seen.size === seen.add(text.toLowerCase()).size) throw modelError(place, `${quote(text)} is listed twice.`);
    return [keyword, levels];
  }
  if (keyword !== "trials" && keyword !== "offset") {
    if (values.length > 0) throw modelError(values[0].span, `${keyword} takes a list of names, and no value.`);
    return ["family", keyword];
  }
  const count = values[0]?.kind === "number" ? Number(values[0].text) : undefined;
  if (values.length !== 1 || (count !== undefined && (keyword === "offset" || !Number.isInteger(count) || count < 1)))
    throw modelError(
      span,
      keyword === "offset"
        ? "offset needs a column, as in offset: a b = logEffort."
        : "trials needs a whole number or a column, as in trials: a b = 10.",
    );
  return [keyword, count ?? values[0].text];
}
