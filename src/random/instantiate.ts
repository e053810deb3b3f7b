import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

const modules = new Map<string, WebAssembly.Module>();

/** A new instance of a module that the build compiled from a `wasm` folder. */
export function instantiate<Exports>(name: "random" | "engine", imports?: WebAssembly.Imports): Exports {
  const module =
    modules.get(name) ??
    new WebAssembly.Module(readFileSync(createRequire(import.meta.url).resolve(`#dist/${name}.wasm`)));
  modules.set(name, module);
  return new WebAssembly.Instance(module, imports).exports as Exports;
}
