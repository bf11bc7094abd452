// The package is pinned: its 1.6.0 crashes Node 20 on loading.
declare module "fs-native-extensions" {
  /** Takes an exclusive lock on the whole file, unless someone holds one. */
  export function tryLock(descriptor: number): boolean;
}
