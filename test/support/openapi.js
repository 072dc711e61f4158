import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import Ajv from "ajv";
import addFormats from "ajv-formats";

const path = createRequire(import.meta.url).resolve(
  "@octokit/openapi/generated/api.github.com.json",
);

// OpenAPI 3.0's `nullable` is not JSON Schema.
const description = JSON.parse(readFileSync(path, "utf8"), (_, value) => {
  if (value?.nullable !== true) return value;
  const { nullable: __, ...schema } = value;
  return { anyOf: [{ type: "null" }, schema] };
});

const ajv = addFormats(
  new Ajv({ strict: false, allErrors: true, validateSchema: false, logger: false }),
);
ajv.addSchema({ components: description.components }, "github");

const follow = (node) =>
  node?.$ref
    ? node.$ref
        .split("/")
        .slice(1)
        .reduce((at, key) => at[key], description)
    : node;
const validators = new Map();

function mismatches(what, schema, value) {
  if (!validators.has(schema))
    validators.set(
      schema,
      ajv.compile(JSON.parse(JSON.stringify(schema).replaceAll('"#/', '"github#/'))),
    );
  const validate = validators.get(schema);
  return validate(value) ? [] : [`${what}: ${ajv.errorsText(validate.errors)}`];
}

/** Where one request and its reply depart from GitHub's own description of its REST API. */
export function departures({ route, query, json, status, reply }) {
  const [method, template] = route.split(" ");
  const operation = description.paths[template]?.[method.toLowerCase()];
  if (!operation) return [`${route} does not exist`];
  const parameters = (operation.parameters ?? []).map(follow).filter((one) => one.in === "query");
  const request = follow(follow(operation.requestBody)?.content["application/json"].schema);
  const fields = [request, ...(request?.oneOf ?? request?.anyOf ?? [])];
  const faults = [
    ...Object.entries(query).flatMap(([name, value]) => {
      const schema = parameters.find((one) => one.name === name)?.schema;
      return schema
        ? mismatches(name, schema, schema.type === "integer" ? Number(value) : value)
        : `no parameter ${name}`;
    }),
    ...Object.keys(json ?? {}).flatMap((name) =>
      fields.some((one) => one?.properties?.[name]) ? [] : `no field ${name}`,
    ),
    ...(request && (json || follow(operation.requestBody).required)
      ? mismatches("request", request, json)
      : []),
  ];
  // Any operation can meet a bad token, a hidden repository or an outage, though few say so.
  const general =
    [401, 403, 404, 429].includes(status) || status >= 500
      ? description.components.responses.not_found
      : undefined;
  const response = follow(operation.responses[status]) ?? general;
  faults.push(
    ...(!response
      ? [`no status ${status}`]
      : response.content
        ? mismatches("reply", response.content["application/json"].schema, reply)
        : []),
  );
  return faults.map((fault) => `${route}: ${fault}`);
}
