// Starts the worker's wasm module. Rethrowing a failure makes it reach the page as an error event.
importScripts("todtom-worker.js");

wasm_bindgen({ module_or_path: "todtom-worker_bg.wasm" }).catch(reportError);
