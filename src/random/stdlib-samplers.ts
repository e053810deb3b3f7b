// The build makes a bundle of this file alone, which stdlib.ts loads when it is first needed.
export { default as exponential } from "@stdlib/random/base/exponential";
export { default as gamma } from "@stdlib/random/base/gamma";
export { default as geometric } from "@stdlib/random/base/geometric";
export { default as lognormal } from "@stdlib/random/base/lognormal";
export { default as mt19937 } from "@stdlib/random/base/mt19937";
export { default as pareto } from "@stdlib/random/base/pareto-type1";
export { default as poisson } from "@stdlib/random/base/poisson";
export { default as triangular } from "@stdlib/random/base/triangular";
export { default as weibull } from "@stdlib/random/base/weibull";
