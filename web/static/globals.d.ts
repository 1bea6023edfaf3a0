/** Defined by the glue that wasm-bindgen writes for a worker. */
declare function wasm_bindgen(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;

/** The name of every file in the app folder. The build writes them into the service worker. */
declare const APP_FILES: string[];
