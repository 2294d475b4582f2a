import { escapeMarkup } from "../../report/markup.ts";
import { mapSvg } from "./svg.ts";
import type { MapView } from "./view.ts";

/** The map as one HTML file that needs no network. */
export const mapPage = (view: MapView): string =>
  `<!doctype html>\n<meta charset="utf-8">\n<title>${escapeMarkup(view.title ?? "Latent space")}</title>\n${mapSvg(view)}`;
