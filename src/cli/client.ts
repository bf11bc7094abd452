import { once } from "node:events";
import { request as httpRequest, type IncomingMessage } from "node:http";
import { request as httpsRequest } from "node:https";
import { createInterface } from "node:readline";
import { pipeline } from "node:stream/promises";
import type { Progress } from "../ingest/import-recordings.js";
import type { Body } from "./form.js";

export type Options = Record<string, string | string[] | boolean | undefined>;

export interface Answer {
  data?: unknown;
  errors?: { message: string }[];
}

/** The commands' way to a server. It uses node:http since `fetch` gives up after five minutes. */
export class Client {
  constructor(private readonly url: string) {
    if (!/^https?:\/\//.test(url) || !URL.canParse(url)) throw new Error("--url must be like http://127.0.0.1:4000.");
  }

  query(query: string, variables?: unknown): Promise<Answer> {
    return this.post("graphql", { type: "application/json", chunks: [JSON.stringify({ query, variables })] });
  }

  /** Gives the import's report, or throws its refusal. */
  async import<Report>(
    study: string,
    what: string,
    options: Options,
    body: Body,
    progress?: Progress,
  ): Promise<Report> {
    const query = new URLSearchParams();
    for (const [name, value] of Object.entries(options)) {
      for (const item of [value ?? []].flat()) query.append(name, String(item));
    }
    const answer = await this.post(`studies/${encodeURIComponent(study)}/${what}?${query}`, body, progress);
    if (answer.errors) throw new Error(answer.errors.map(({ message }) => message).join("\n"));
    return answer as Report;
  }

  private async post(path: string, body: Body, progress?: Progress): Promise<Answer> {
    const url = new URL(path, this.url.replace(/\/(graphql\/?)?$|$/, "/"));
    const headers = { "content-type": body.type, accept: progress ? "application/x-ndjson" : "application/json" };
    const request = (url.protocol === "https:" ? httpsRequest : httpRequest)(url, {
      method: "POST",
      headers,
      agent: false,
    });
    // A server may refuse before it has read the whole body, and its answer says more than the broken pipe.
    const unsent = new Promise<never>((_, reject) => pipeline(body.chunks, request).catch(reject));
    const [response] = (await Promise.race([unsent, once(request, "response")]).catch((error) => {
      if (!["ECONNREFUSED", "ENOTFOUND"].includes(error.code)) throw error;
      throw new Error(`No server answers at ${this.url}. Start one with \`cohortql serve\`, or use --data.`);
    })) as [IncomingMessage];
    if (!/json/.test(response.headers["content-type"] ?? "")) {
      request.destroy();
      throw new Error(`${url.origin}${url.pathname} answered ${response.statusCode}, and not as CohortQL does.`);
    }
    for await (const line of createInterface({ input: response })) {
      const message = JSON.parse(line);
      if (!message.progress) return message;
      progress?.(message.progress.done, message.progress.total);
    }
    throw new Error("The server stopped before it had answered.");
  }
}
