import pythonClient from "../../python/binswarm.py";
import script from "./client/main.ts?script";
import playground from "./client/playground.ts?script";
import base from "./styles/base.css";
import charts from "./styles/charts.css";
import forms from "./styles/forms.css";
import parts from "./styles/parts.css";

const ICON = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24">
<path fill="#3f8199" d="M1 11h6v12H1zM9 16h6v7H9zM9 7h6v8H9zM17 14h6v9h-6z"/>
<path fill="#d9730d" d="M1 1h6v9H1zM9 1h6v5H9zM17 6h6v7h-6z"/></svg>`;

/** Content and type by file name. They are part of the Worker, so nothing comes from elsewhere. */
export const ASSETS: ReadonlyMap<string, readonly [string, string]> = new Map([
  ["site.css", [[base, parts, forms, charts].join("\n"), "text/css; charset=utf-8"]],
  ["site.js", [script, "text/javascript; charset=utf-8"]],
  ["playground.js", [playground, "text/javascript; charset=utf-8"]],
  ["binswarm.py", [pythonClient, "text/x-python; charset=utf-8"]],
  ["icon.svg", [ICON, "image/svg+xml"]],
]);
