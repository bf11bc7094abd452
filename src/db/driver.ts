export interface Statement {
  text: string;
  values?: unknown[];
  /** Rows are objects unless this is set. */
  rowMode?: "array";
}

export type Execute = (statement: Statement) => Promise<unknown[]>;

/** What the embedded store and a PostgreSQL server each provide. */
export interface Driver {
  execute: Execute;
  /** Runs `work`, then `publish`, then commits. No reader sees what `publish` writes until then. */
  transaction<T>(
    work: (execute: Execute) => Promise<T>,
    publish: (execute: Execute, result: T) => Promise<void>,
  ): Promise<T>;
  close(): Promise<void>;
}
