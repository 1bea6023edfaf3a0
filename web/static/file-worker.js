// The page sends the compiled module first. Rethrowing a failure makes it reach the page as an error event.
importScripts("todtom-file-worker.js");

addEventListener("message", ({ data }) => wasm_bindgen({ module_or_path: data }).catch(reportError), {
  once: true,
});
