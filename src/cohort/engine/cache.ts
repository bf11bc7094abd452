import { LRUCache } from "lru-cache";
import { sharedController, unlessAborted } from "./abort.js";
import { byteSize } from "./byte-size.js";

interface Flight {
  result: Promise<unknown>;
  controller: AbortController;
  waiting: number;
}

/** Values bounded in bytes. A key must say all that its value depends on, since nothing is ever invalidated. */
export class Cache {
  private readonly values: LRUCache<string, { value: unknown }>;
  private readonly flights = new Map<string, Flight>();

  constructor(maxBytes: number) {
    this.values = new LRUCache({ maxSize: maxBytes, sizeCalculation: (entry, key) => byteSize([entry, key]) });
  }

  get bytes(): number {
    return this.values.calculatedSize;
  }

  /** Callers with one key share one run of `load`, which is stopped only when all of them have gone. */
  async get<T>(key: string, signal: AbortSignal, load: (signal: AbortSignal) => Promise<T> | T): Promise<T> {
    signal.throwIfAborted();
    const cached = this.values.get(key);
    if (cached) return cached.value as T;
    const flight = this.flights.get(key) ?? this.start(key, load);
    flight.waiting++;
    try {
      return (await unlessAborted(flight.result, signal)) as T;
    } finally {
      if (--flight.waiting === 0) {
        this.flights.delete(key);
        if (signal.aborted) flight.controller.abort(signal.reason);
      }
    }
  }

  private start(key: string, load: (signal: AbortSignal) => unknown): Flight {
    const controller = sharedController();
    const result = (async () => {
      const value = await load(controller.signal);
      this.values.set(key, { value });
      return value;
    })();
    const flight = { result, controller, waiting: 0 };
    this.flights.set(key, flight);
    return flight;
  }
}
