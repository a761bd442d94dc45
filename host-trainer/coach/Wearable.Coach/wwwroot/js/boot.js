// Runs before the first paint, so that the chosen theme never flashes.
try {
  document.documentElement.dataset.theme = localStorage.getItem("wearable-theme") ?? "";
} catch {
  // The system's theme then applies.
}

// Without it the page works all the same, but only online.
navigator.serviceWorker?.register("service-worker.js", { updateViaCache: "none" }).catch(() => {});
