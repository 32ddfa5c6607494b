// Figures and tables as files.

import type { Figure, FigureStyle, Table } from "../generated/api";
import { notify } from "../state";
import { download, fileStem } from "../ui";
import { call, problemsOf } from "../worker";

/** Files look the same whatever the page's width and colours. */
const PRINTED: FigureStyle = { width: 680, height: null, dark: false, zoom: 1, standalone: true };
/** 2,720 pixels across: 380 dots an inch at the width of a journal's page. */
const PNG_RATIO = 4;

export function figurePng(figure: Figure): Promise<Blob> {
  const canvas = document.createElement("canvas");
  call("paint_figure", { canvas, ratio: PNG_RATIO }, figure, PRINTED);
  return new Promise((resolve, reject) =>
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error("the browser made no image")))),
  );
}

/** Saves a file, or says why it could not be made. */
export async function save(
  name: string,
  type: string,
  make: () => BlobPart | Promise<BlobPart>,
): Promise<void> {
  try {
    download(name, await make(), type);
  } catch (error) {
    const causes = problemsOf(error).map(({ message, remedy }) => `${message} ${remedy}`);
    notify({ tone: "error", text: `${name} was not saved. ${causes.join(" ")}` });
  }
}

export function fileName(
  { title, synthetic }: { title: string; synthetic: boolean },
  extension: string,
): string {
  return `${fileStem(title, synthetic)}.${extension}`;
}

export function saveSvg(figure: Figure): Promise<void> {
  return save(fileName(figure, "svg"), "image/svg+xml", () => call("figure_svg", figure, PRINTED));
}

export function savePng(figure: Figure): Promise<void> {
  return save(fileName(figure, "png"), "image/png", () => figurePng(figure));
}

export function saveCsv(table: Table): Promise<void> {
  return save(fileName(table, "csv"), "text/csv", () => call("table_csv", table));
}
