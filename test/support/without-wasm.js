globalThis.WebAssembly = undefined;
