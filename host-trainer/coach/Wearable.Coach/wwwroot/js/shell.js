// The rest of what .NET cannot reach: the timer, the address, the screen, preferences and downloads.

const TICK_MS = 50;

/** @type {WakeLockSentinel | null} */
let wakeLock = null;
let wantsAwake = false;
let holdsUnsaved = false;

/**
 * @param {(nowS: number) => void} tick
 * @param {() => void} hide Called when the page may be about to end.
 */
export function start(tick, hide) {
  const run = () => tick(nowS());
  setInterval(run, TICK_MS);
  // A hidden tab's timers all but stop, while its packets keep coming.
  addEventListener("podevents", run);
  addEventListener("hashchange", run);
  addEventListener("beforeunload", event => { if (holdsUnsaved) event.preventDefault(); });
  document.addEventListener("visibilitychange", () => document.hidden ? hide() : void updateWakeLock());
}

export const nowS = () => Date.now() / 1000;

export const isDemo = () => new URLSearchParams(location.search).has("demo");

export const route = () => location.hash;

/** @param {string} hash */
export function go(hash) {
  location.hash = hash;
}

/** Tells a keyboard or a screen reader that the view has changed. */
export function enterView() {
  scrollTo(0, 0);
  document.querySelector("h1")?.focus({ preventScroll: true });
}

/**
 * @param {string} id
 * @param {boolean} shown
 */
export function showDialog(id, shown) {
  const dialog = /** @type {HTMLDialogElement} */ (document.getElementById(id));
  if (shown) dialog.showModal();
  else dialog.close();
}

/**
 * @param {boolean} awake Whether to keep the screen on.
 * @param {boolean} unsaved Whether leaving the page would lose something.
 */
export function guard(awake, unsaved) {
  holdsUnsaved = unsaved;
  if (awake !== wantsAwake) {
    wantsAwake = awake;
    void updateWakeLock();
  }
}

export const isAwake = () => wakeLock !== null && !wakeLock.released;

/** @param {string} name */
export function preference(name) {
  try {
    return localStorage.getItem(`wearable-${name}`) ?? "";
  } catch {
    return "";
  }
}

/**
 * @param {string} name
 * @param {string} value
 */
export function prefer(name, value) {
  if (name === "theme") document.documentElement.dataset.theme = value;
  try {
    localStorage.setItem(`wearable-${name}`, value);
  } catch {
    // It then holds until the page is closed. The banner for refused storage is showing already.
  }
}

/** @param {number} timeS */
export const localTime = timeS => new Date(1000 * timeS).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });

/** @returns {Blob[]} */
export const newFile = () => [];

/**
 * @param {Blob[]} file
 * @param {string} text
 */
export function append(file, text) {
  file.push(new Blob([text]));
}

/**
 * @param {Blob[]} file
 * @param {string} name
 */
export function download(file, name) {
  const link = Object.assign(document.createElement("a"), { download: name });
  link.href = URL.createObjectURL(new Blob(file, { type: "text/csv" }));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

// The browser drops the lock whenever the page is hidden, and may refuse it to save the battery.
async function updateWakeLock() {
  if (wantsAwake && !isAwake()) wakeLock = await navigator.wakeLock?.request("screen").catch(() => null) ?? null;
  if (!wantsAwake) await wakeLock?.release();
}
