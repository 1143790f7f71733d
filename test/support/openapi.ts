import { Ajv2020 } from "ajv/dist/2020.js";

/** Closes every object, so that a field that the document leaves out is a fault too. */
function closed(_key, value) {
  const isOpen = value?.type === "object" && value.properties && !("additionalProperties" in value);
  return isOpen ? { ...value, additionalProperties: false } : value;
}

let described;

async function describe(url) {
  const document = JSON.parse(await (await fetch(`${url}/api/v1/openapi.json`)).text(), closed);
  const ajv = new Ajv2020({ strict: false, validateFormats: false });
  return { document, ajv, checks: new Map() };
}

/** Throws unless an answer in JSON is as the server's OpenAPI document says. */
export async function holdToDocument(url, method, path, status, body) {
  if (status >= 300) return;
  if (described?.document.paths === undefined) described = await describe(url);
  const { document, ajv, checks } = described;
  const template = Object.keys(document.paths).find((one) =>
    new RegExp(`^${one.replaceAll(".", "\\.").replace("{id}", "[^./]+")}/?$`).test(
      path.split("?")[0],
    ),
  );
  const name = `${method} ${template} ${status}`;
  const schema =
    document.paths[template]?.[method.toLowerCase()]?.responses[status]?.content["application/json"]
      ?.schema;
  if (schema === undefined) throw new Error(`The OpenAPI document has no schema for ${name}`);
  if (!checks.has(name))
    checks.set(name, ajv.compile({ ...schema, components: document.components }));
  const check = checks.get(name);
  if (!check(body))
    throw new Error(`${name} is not as documented: ${JSON.stringify(check.errors.slice(0, 3))}`);
}
