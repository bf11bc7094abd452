import type { Engine, Scope } from "../cohort/engine/engine.js";
import { createLoaders, type Loaders } from "./loaders.js";

/** Made anew for each request. */
export interface Context extends Scope {
  /** Recorded in the revisions that the request makes. */
  author: string;
  loaders: Loaders;
}

export function createContext(engine: Engine, signal: AbortSignal, author: string): Context {
  const scope = engine.scope(signal);
  return { ...scope, author, loaders: createLoaders(scope) };
}
