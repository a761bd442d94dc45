// Moves bytes between Web Bluetooth and the page, and connects again when a link breaks. It reads none of them.

/**
 * @typedef {object} Link
 * @property {BluetoothDevice} device
 * @property {AbortController} closing
 * @property {BluetoothRemoteGATTCharacteristic | null} command Null while not connected.
 * @property {Promise<void>} writing The last write. A device takes one operation at a time.
 */

// As in BluetoothRadio.cs.
const PACKET = 0, CONNECTED = 1, DISCONNECTED = 2, WRITTEN = 3, HEADER_BYTES = 14;
const SHORTEST_PAUSE_MS = 250, LONGEST_PAUSE_MS = 4000;

/** @type {Map<string, BluetoothDevice>} */
const devices = new Map();
/** @type {Map<number, Link>} */
const links = new Map();
let events = new Uint8Array(1 << 14);
let eventBytes = 0;

/** Why pods cannot be reached: "insecure", "missing" or "off". Empty if they can. */
export async function obstacle() {
  if (!isSecureContext) return "insecure";
  if (!navigator.bluetooth) return "missing";
  return await (navigator.bluetooth.getAvailability?.().catch(() => true) ?? true) ? "" : "off";
}

/**
 * Shows the browser's chooser. Null if it was dismissed.
 * @param {string} service
 */
export async function choose(service) {
  try {
    const device = await navigator.bluetooth.requestDevice({ filters: [{ services: [service] }] });
    devices.set(device.id, device);
    return { id: device.id, name: device.name ?? "" };
  } catch (error) {
    if (error instanceof DOMException && error.name === "NotFoundError" && /cancel/i.test(error.message)) return null;
    throw error;
  }
}

/**
 * Whether a pod can be connected without the chooser. Few browsers remember one across a reload.
 * @param {string} id
 */
export async function remembers(id) {
  const device = (await navigator.bluetooth?.getDevices?.().catch(() => []))?.find(known => known.id === id);
  if (device) devices.set(id, device);
  return devices.has(id);
}

/**
 * @param {number} handle
 * @param {string} id
 * @param {string[]} uuids Of the service, its data and its commands.
 */
export function open(handle, id, uuids) {
  const device = /** @type {BluetoothDevice} */ (devices.get(id));
  const link = { device, closing: new AbortController(), command: null, writing: Promise.resolve() };
  links.set(handle, link);
  void keepConnected(handle, link, uuids);
}

/** @param {number} handle */
export function close(handle) {
  const link = links.get(handle);
  links.delete(handle);
  link?.closing.abort();
  link?.device.gatt?.disconnect();
}

/**
 * @param {number} handle
 * @param {Uint8Array<ArrayBuffer>} bytes
 */
export function write(handle, bytes) {
  const link = links.get(handle);
  if (!link?.command) return;
  const command = link.command;
  // A write that fails is like one lost in the air: the protocol repeats it.
  link.writing = link.writing.then(() => command.writeValueWithoutResponse(bytes)).catch(() => {})
    .then(() => { if (link.command === command) tell(handle, WRITTEN); });
}

/** All events since the last call, in one piece: a call into .NET for each packet would cost too much. */
export function drain() {
  const drained = events.slice(0, eventBytes);
  eventBytes = 0;
  return drained;
}

/**
 * @param {number} handle
 * @param {Link} link
 * @param {string[]} uuids
 */
async function keepConnected(handle, link, uuids) {
  const gatt = /** @type {BluetoothRemoteGATTServer} */ (link.device.gatt);
  for (let pauseMs = SHORTEST_PAUSE_MS; !link.closing.signal.aborted; pauseMs = Math.min(2 * pauseMs, LONGEST_PAUSE_MS)) {
    const ended = new AbortController();
    const signal = AbortSignal.any([ended.signal, link.closing.signal]);
    try {
      await gatt.connect();
      signal.throwIfAborted();
      link.device.addEventListener("gattserverdisconnected", () => ended.abort(), { signal });
      const broken = new Promise(resolve => signal.addEventListener("abort", resolve));
      await Promise.race([broken, subscribe(handle, link, uuids, signal)]);
      await broken;
      pauseMs = SHORTEST_PAUSE_MS;
    } catch {
      // Out of range, asleep, or busy with another phone. A newer link to the same pod must be left alone.
      if (![...links.values()].some(other => other !== link && other.device === link.device)) gatt.disconnect();
    }

    ended.abort();
    if (link.command) tell(handle, DISCONNECTED);
    link.command = null;
    await new Promise(resolve => setTimeout(resolve, pauseMs));
  }
}

/**
 * The objects of an earlier connection are void, so all are fetched anew.
 * @param {number} handle
 * @param {Link} link
 * @param {string[]} uuids
 * @param {AbortSignal} signal
 */
async function subscribe(handle, link, [serviceUuid, dataUuid, commandUuid], signal) {
  const service = await /** @type {BluetoothRemoteGATTServer} */ (link.device.gatt).getPrimaryService(serviceUuid);
  const data = await service.getCharacteristic(dataUuid);
  const command = await service.getCharacteristic(commandUuid);
  await data.startNotifications();
  signal.throwIfAborted();
  Object.assign(link, { command, writing: Promise.resolve() });
  tell(handle, CONNECTED);
  data.addEventListener("characteristicvaluechanged", () => tell(handle, PACKET, data.value), { signal });
}

/**
 * @param {number} handle
 * @param {number} kind
 * @param {DataView} [value]
 */
function tell(handle, kind, value) {
  const length = Math.min(value?.byteLength ?? 0, 255);
  if (eventBytes + HEADER_BYTES + length > events.length) {
    const larger = new Uint8Array(2 * events.length);
    larger.set(events);
    events = larger;
  }

  const header = new DataView(events.buffer, eventBytes);
  header.setInt32(0, handle, true);
  header.setFloat64(4, Date.now() / 1000, true);
  header.setUint8(12, kind);
  header.setUint8(13, length);
  if (value) events.set(new Uint8Array(value.buffer, value.byteOffset, length), eventBytes + HEADER_BYTES);
  eventBytes += HEADER_BYTES + length;
  if (eventBytes > 1 << 12) dispatchEvent(new Event("podevents"));
}
