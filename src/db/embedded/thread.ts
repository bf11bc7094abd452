import { Worker } from "node:worker_threads";
import type { Command, Reply } from "./worker.js";

/** PGlite blocks the thread that it runs on, so it gets its own. Send one command at a time. */
export class PgliteThread {
  private readonly worker: Worker;
  private answer?: (reply: Reply) => void;
  private failure?: string;

  constructor(folder: string) {
    // The path holds from src/ too, where the tests run.
    this.worker = new Worker(new URL("../../../dist/db/embedded/worker.js", import.meta.url), { workerData: folder });
    this.worker.on("message", (reply: Reply) => this.answer?.(reply));
    this.worker.on("error", (error) => this.fail(`The embedded database failed: ${error.message}`));
    this.worker.on("exit", () => this.fail("The embedded database is closed."));
  }

  async send(command: Command): Promise<unknown[]> {
    if (this.failure) throw new Error(this.failure);
    const reply = await new Promise<Reply>((resolve) => {
      this.answer = resolve;
      this.worker.postMessage(command);
    });
    if ("error" in reply) throw new Error(reply.error);
    return reply.rows;
  }

  async stop(): Promise<void> {
    try {
      if (!this.failure) await this.send("close");
    } finally {
      await this.worker.terminate();
    }
  }

  private fail(cause: string): void {
    this.failure ??= cause;
    this.answer?.({ error: this.failure });
  }
}
