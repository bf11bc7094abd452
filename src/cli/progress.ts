import type { Progress } from "../ingest/import-recordings.js";

const LINES_IN_A_LOG = 10;

/** Counts files on standard error: on one line at a terminal, and otherwise a line for each tenth. */
export function showProgress(verb: string): Progress {
  const { stderr } = process;
  return (done, total) => {
    const text = `${verb} ${done}/${total} files`;
    if (stderr.isTTY) stderr.write(done === total ? "\r\x1b[K" : `\r${text}`);
    else if (total > 1 && (done === total || done % Math.ceil(total / LINES_IN_A_LOG) === 0)) stderr.write(`${text}\n`);
  };
}
