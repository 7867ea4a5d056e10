import { getHeapStatistics } from "node:v8";

const MEGABYTE = 1 << 20;
/** Below this, the heap is not worth the pause. */
const SMALL_HEAP = 150 * MEGABYTE;
const MAX_WAIT_MS = 5000;

let limit = SMALL_HEAP;

/**
 * Call between pages. Making a page leaves much garbage in the old generation, and where memory is plentiful V8
 * lets that grow to four times the live data before it collects. The inspector is the one way to ask for a
 * collection that needs no V8 flag. A session within the process opens no port.
 */
export async function limitGarbage(): Promise<void> {
  if (getHeapStatistics().used_heap_size < limit || !process.features.inspector) return;
  const { Session } = await import("node:inspector");
  const session = new Session();
  session.connect();
  await new Promise<void>((resolve) => {
    // The request alone would not keep the process alive.
    const timer = setTimeout(resolve, MAX_WAIT_MS);
    session.post("HeapProfiler.collectGarbage", () => {
      clearTimeout(timer);
      // The session must not be closed from within its own callback.
      setImmediate(resolve);
    });
  });
  session.disconnect();
  limit = Math.max(SMALL_HEAP, getHeapStatistics().used_heap_size * 1.6);
}
