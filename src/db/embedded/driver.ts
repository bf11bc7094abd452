import { resolve } from "node:path";
import type { Driver, Execute } from "../driver.js";
import { Turns } from "../turns.js";
import { lockFolder } from "./folder-lock.js";
import { PgliteThread } from "./thread.js";

/**
 * PGlite has one connection. So that readers need not wait for a whole import, their statements run between the
 * transaction's own, inside it. That is sound because every read is bounded by a committed revision, and the row
 * that announces a new one is written in the same turn as the commit. A cached index value that is stored
 * meanwhile may be rolled back, and is then computed again.
 */
export class EmbeddedDriver implements Driver {
  private readonly unlock: () => void;
  private readonly thread: PgliteThread;
  private readonly statements = new Turns();
  private readonly writers = new Turns();
  private inTransaction = false;

  constructor(folder: string) {
    this.unlock = lockFolder(folder);
    this.thread = new PgliteThread(resolve(folder, "postgres"));
  }

  execute: Execute = (statement) =>
    this.statements.take(async () => {
      if (!this.inTransaction) return this.thread.send(statement);
      await this.send("savepoint reader");
      try {
        return await this.thread.send(statement);
      } catch (error) {
        await this.send("rollback to savepoint reader");
        throw error;
      } finally {
        await this.send("release savepoint reader");
      }
    });

  transaction<T>(
    work: (execute: Execute) => Promise<T>,
    publish: (execute: Execute, result: T) => Promise<void>,
  ): Promise<T> {
    return this.writers.take(async () => {
      await this.statements.take(async () => {
        await this.send("begin");
        this.inTransaction = true;
      });
      try {
        const result = await work((statement) => this.writersTurn(() => this.thread.send(statement)));
        await this.writersTurn(async () => {
          await publish((statement) => this.thread.send(statement), result);
          await this.send("commit");
          this.inTransaction = false;
        });
        return result;
      } catch (error) {
        await this.statements.take(() => this.rollBack());
        throw error;
      }
    });
  }

  close(): Promise<void> {
    return this.writers.take(() => this.statements.take(() => this.thread.stop())).finally(this.unlock);
  }

  /** A failed transaction refuses all statements, so it is rolled back before a reader gets the next turn. */
  private writersTurn<T>(job: () => Promise<T>): Promise<T> {
    return this.statements.take(async () => {
      if (!this.inTransaction) throw new Error("The transaction has ended.");
      try {
        return await job();
      } catch (error) {
        await this.rollBack();
        throw error;
      }
    });
  }

  private async rollBack(): Promise<void> {
    if (!this.inTransaction) return;
    this.inTransaction = false;
    await this.send("rollback");
  }

  private send(text: string): Promise<unknown[]> {
    return this.thread.send({ text });
  }
}
