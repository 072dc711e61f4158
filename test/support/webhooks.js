import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import Ajv from "ajv";
import addFormats from "ajv-formats";

const path = createRequire(import.meta.url).resolve(
  "@octokit/openapi-webhooks/generated/api.github.com.json",
);
const { components } = JSON.parse(readFileSync(path, "utf8"));
const ajv = addFormats(new Ajv({ strict: false, validateSchema: false, logger: false }));
ajv.addSchema({ components }, "webhooks");

const STRINGS = {
  uri: "https://example.org/",
  "date-time": "2025-01-01T00:00:00Z",
  email: "a@example.org",
};

/** `given`, with a value for each field that the schema requires and it lacks. */
function filled(node, given) {
  const schema = node.$ref ? components.schemas[node.$ref.split("/").at(-1)] : node;
  if (given === null || (given !== undefined && typeof given !== "object")) return given;
  if (schema.allOf) return schema.allOf.reduce((value, part) => filled(part, value), given);
  const choices = schema.oneOf ?? schema.anyOf;
  if (choices)
    return filled(
      choices.find(({ type }) => (type === "null") === (given === undefined)) ?? choices[0],
      given,
    );
  const types = [schema.type ?? (Array.isArray(given) ? "array" : "object")].flat();
  if (given === undefined && schema.enum) return schema.enum[0];
  if (given === undefined && types.includes("null") && types[0] !== "array") return null;
  if (types[0] === "array") return (given ?? []).map((item) => filled(schema.items ?? {}, item));
  if (types[0] !== "object")
    return { string: STRINGS[schema.format] ?? "x", boolean: false, null: null }[types[0]] ?? 1;
  const names = new Set([...(schema.required ?? []), ...Object.keys(given ?? {})]);
  return Object.fromEntries(
    [...names].map((name) => [name, filled(schema.properties?.[name] ?? {}, given?.[name])]),
  );
}

/** An event and its payload, which is held against GitHub's schema for it. */
export function event(name, fields) {
  const key = ["webhook", name, fields.action].filter(Boolean).join("-").replaceAll("_", "-");
  const payload = filled(components.schemas[key], fields);
  const validate = ajv.getSchema(`webhooks#/components/schemas/${key}`);
  if (!validate(payload)) throw new Error(`${key}: ${ajv.errorsText(validate.errors)}`);
  return [name, payload];
}

/** The fields that say where an event happened. */
export function inRepository({ app, url }, repo) {
  const { fullName: full_name, name, owner, defaultBranch: default_branch } = repo;
  const installation = app?.installationOf(repo);
  return {
    repository: {
      full_name,
      name,
      owner: { login: owner },
      default_branch,
      html_url: `${url}/${full_name}`,
    },
    ...(installation && { installation: { id: installation.id } }),
  };
}

export function pushed(github, repo, branch = repo.defaultBranch) {
  return event("push", { ref: `refs/heads/${branch}`, ...inRepository(github, repo) });
}
