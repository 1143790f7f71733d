import { ENDPOINTS } from "../endpoints.ts";
import { type OpenApiDocument, openApiDocument } from "./document.ts";

export type { JsonSchema, Operation } from "./document.ts";

export function describeApi(): OpenApiDocument {
  return openApiDocument(ENDPOINTS);
}
