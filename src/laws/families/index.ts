// Every family, by the `dist` or `kind` that names it.
export * as constant from "./constant.js";
export * as discrete from "./discrete.js";
export * as discreteUniform from "./discrete-uniform.js";
export * as empirical from "./empirical.js";
export * as erlang from "./erlang.js";
export * as exponential from "./exponential.js";
export * as gamma from "./gamma.js";
export * as geometric from "./geometric.js";
export * as hyperexponential from "./hyperexponential.js";
export * as lognormal from "./lognormal.js";
export * as pareto from "./pareto.js";
export * as phaseType from "./phase-type.js";
export * as triangular from "./triangular.js";
export * as uniform from "./uniform.js";
export * as weibull from "./weibull.js";
