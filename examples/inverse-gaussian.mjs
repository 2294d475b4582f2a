export default {
  name: "inverseGaussian",
  response: "positive",
  parameters: { shape: "positive" },
  where: { mu: "exp(eta)" },
  logDensity: "log(shape / (2*pi*y^3)) / 2 - shape * (y - mu)^2 / (2*mu^2*y)",
};
