// Bytes by name, on the shelves of an IndexedDB database. docs/developing.md gives the schema.

const VERSION = 1;
const SHELVES = ["squad", "workouts", "steps", "summaries"];

let databaseName = "";
/** @type {Promise<IDBDatabase> | null} */
let opening = null;

/**
 * Waits until no other tab has the database, since two would overwrite each other's chunks.
 * @param {string} name
 * @param {boolean} afresh Whether to delete what it holds.
 */
export async function claim(name, afresh) {
  databaseName = name;
  const notice = setTimeout(() => document.getElementById("other-tab")?.removeAttribute("hidden"), 1500);
  await new Promise(resolve => {
    const hold = () => new Promise(() => resolve(null));
    (navigator.locks?.request(name, hold) ?? Promise.reject(new Error("No locks"))).catch(resolve);
  });
  clearTimeout(notice);
  try {
    if (afresh) await settled(indexedDB.deleteDatabase(name));
  } catch {
    // Opening it will fail too, and say why.
  }
}

/** Asks the browser not to clear the data when space runs short. */
export function persist() {
  navigator.storage?.persist?.().catch(() => {});
}

/**
 * @param {string} shelf
 * @param {string} name
 */
export async function get(shelf, name) {
  return { bytes: await transact("readonly", shelves => settled(shelves.objectStore(shelf).get(name))) ?? null };
}

/**
 * One a line.
 * @param {string} shelf
 */
export async function names(shelf) {
  return (await transact("readonly", shelves => settled(shelves.objectStore(shelf).getAllKeys()))).join("\n");
}

/**
 * @param {string[]} keys Each entry's shelf and then its name.
 * @param {Int32Array} lengths
 * @param {Uint8Array} bytes The entries, end to end.
 */
export function put(keys, lengths, bytes) {
  return transact("readwrite", shelves => {
    let at = 0;
    lengths.forEach((length, entry) => {
      shelves.objectStore(keys[2 * entry]).put(bytes.slice(at, at + length), keys[2 * entry + 1]);
      at += length;
    });
  });
}

/** @param {string} prefix */
export function remove(prefix) {
  const range = IDBKeyRange.bound(prefix, `${prefix}\uffff`);
  return transact("readwrite", shelves => SHELVES.forEach(shelf => shelves.objectStore(shelf).delete(range)));
}

/**
 * Fails with the name of the browser's error as its message.
 * @template T
 * @param {IDBTransactionMode} mode
 * @param {(shelves: IDBTransaction) => T} work
 * @returns {Promise<Awaited<T>>}
 */
async function transact(mode, work) {
  /** @type {IDBTransaction | undefined} */
  let transaction;
  try {
    const begun = transaction = (await (opening ??= open())).transaction(SHELVES, mode);
    const result = work(begun);
    const done = new Promise((resolve, reject) => {
      begun.oncomplete = resolve;
      begun.onabort = () => reject(begun.error);
    });
    return (await Promise.all([result, done]))[0];
  } catch (error) {
    try {
      transaction?.abort();
    } catch {
      // It has ended already.
    }

    throw new Error(error instanceof DOMException ? error.name : "UnknownError", { cause: error });
  }
}

async function open() {
  const request = indexedDB.open(databaseName, VERSION);
  request.onupgradeneeded = () => SHELVES.forEach(shelf => request.result.createObjectStore(shelf));
  const database = await settled(request);
  database.onversionchange = () => database.close();
  return database;
}

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
function settled(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}
