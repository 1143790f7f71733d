import { escapeLatex } from "./escape.ts";

export interface Citable {
  readonly id: string;
  readonly title: string;
  readonly author: string;
  /** As an ISO date. */
  readonly createdAt: string;
  readonly shortUrl: string;
}

export interface Citation {
  readonly shortUrl: string;
  readonly bibtex: string;
}

/** BibTeX counts even an escaped brace, so an unpaired one would swallow the entry. */
const field = (text: string): string =>
  escapeLatex(text).replaceAll("\\{", "\\textbraceleft{}").replaceAll("\\}", "\\textbraceright{}");

export function bibtexOf({ id, title, author, createdAt, shortUrl }: Citable): string {
  return `@misc{binswarm-${id.slice(0, 8)},
  author = {{${field(author)}}},
  title = {{${field(title)}}},
  year = {${createdAt.slice(0, 4)}},
  howpublished = {\\url{${shortUrl}}},
}
`;
}
