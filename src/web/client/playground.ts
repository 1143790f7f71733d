// The playground's own script, so that other pages do without the editor.
import { find } from "./dom.ts";
import { submitsEntry, tunesHeuristic } from "./playground-forms.ts";
import { Playground } from "./playground-page.ts";

const playground = new Playground(find("#playground"));
submitsEntry(find("#submit"), () => playground.source);
tunesHeuristic(find("#tune"), () => playground.source);
