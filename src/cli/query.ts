import { readFile } from "node:fs/promises";
import { Command, InvalidArgumentError } from "commander";
import { type Target, withClient, withTargetOptions } from "./connect.js";

export function queryCommand(): Command {
  return withTargetOptions(new Command("query"))
    .description("Run a GraphQL query or mutation, and print the response as JSON.")
    .argument("<query-or-file>", "the query itself, or a file that holds it")
    .option("--variables <json>", "the query's variables", parseVariables)
    .addHelpText("after", "\nExample:\n  cohortql query '{ studies { key revision } }'")
    .action(query);
}

async function query(queryOrFile: string, { variables, ...target }: Target & { variables?: unknown }): Promise<void> {
  const text = queryOrFile.includes("{") ? queryOrFile : await readFile(queryOrFile, "utf8");
  await withClient(
    target,
    async (client) => {
      const answer = await client.query(text, variables);
      console.log(JSON.stringify(answer, null, 2));
      if (answer.errors) throw new Error(answer.errors.map(({ message }) => message).join("\n"));
    },
    { mayCreate: false },
  );
}

function parseVariables(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new InvalidArgumentError(`It must be JSON, such as '{"age": 65}'.`);
  }
}
