// nerdamer's own types cover its main entry, which also loads solvers that are not used here.
declare module "nerdamer/Calculus.js";
declare module "nerdamer/nerdamer.core.js" {
  const nerdamer: { diff(expression: string, variable: string): { text(): string } };
  export default nerdamer;
}
