/** Defined by the glue that wasm-bindgen writes for a worker. */
declare function wasm_bindgen(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;

/** The file name of every wasm module. The build writes them in. */
declare const ALL_MODULES: string[];
