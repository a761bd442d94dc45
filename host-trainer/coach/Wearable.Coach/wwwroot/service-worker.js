// Keeps one version of the page for use offline. A new one takes over once every tab of the old one is closed.

/** @type {ServiceWorkerGlobalScope & { assetsManifest: { version: string, assets: { url: string, hash: string }[] } }} */
const worker = /** @type {any} */ (self);
importScripts("service-worker-assets.js");

const prefix = `wearable-coach ${worker.registration.scope} `;
const cacheName = prefix + worker.assetsManifest.version;

worker.addEventListener("install", event => event.waitUntil(keep()));
worker.addEventListener("activate", event => event.waitUntil(dropOthers()));
worker.addEventListener("fetch", event => {
  if (event.request.method === "GET") event.respondWith(answer(event.request));
});

async function keep() {
  // The page is kept under the folder's address, since some hosts redirect index.html there.
  const requests = worker.assetsManifest.assets.map(asset =>
    new Request(asset.url === "index.html" ? "./" : asset.url, { integrity: asset.hash, cache: "no-cache" }));
  await (await caches.open(cacheName)).addAll(requests);
}

async function dropOthers() {
  const others = (await caches.keys()).filter(name => name.startsWith(prefix) && name !== cacheName);
  await Promise.all(others.map(name => caches.delete(name)));
}

/** @param {Request} request */
async function answer(request) {
  const address = request.url.split(/[?#]/)[0].replace(/index\.html$/, "");
  return await caches.match(address, { cacheName, ignoreVary: true }) ?? fetch(request);
}
