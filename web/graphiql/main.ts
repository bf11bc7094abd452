import { GraphiQL } from "graphiql";
import "graphiql/style.css";
import { createElement } from "react";
import { createRoot } from "react-dom/client";

const FIRST_QUERY = `# Run this with Ctrl-Enter. Ctrl-Space completes a name, and the book on the left has the schema.
{
  studies {
    key
    name
    variables { name type levels }
  }
  indexCatalogue { name unit }
}
`;

async function fetcher(request: unknown): Promise<Record<string, unknown>> {
  const headers = { "content-type": "application/json" };
  const response = await fetch("../graphql", { method: "POST", headers, body: JSON.stringify(request) });
  return response.json();
}

const container = document.getElementById("graphiql");
if (container) createRoot(container).render(createElement(GraphiQL, { fetcher, defaultQuery: FIRST_QUERY }));
