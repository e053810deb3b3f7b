// The build makes a bundle of this file alone, which stands in for both libraries and is loaded only to draw a figure.
export * from "vega";
export { compile } from "vega-lite";
