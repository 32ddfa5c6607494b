// Files and pasted text on their way to the reader.

import type { DataFile, ReadOptions, SeriesKind } from "../generated/api";
import { download, fileStem } from "../ui";
import { call, Failure } from "../worker";
import { type AnySeries, listed } from "./kinds";

export const ACCEPTED = ".csv,.tsv,.txt,.tab,.dat,.prn,.xlsx,.xlsm,.ods,text/*";
export const PASTED = "Pasted table";

const ZIP_MARK = [0x50, 0x4b, 3, 4];

export async function loadFile(file: File): Promise<DataFile> {
  // One byte too many is enough for the reader to refuse the file.
  const largest = call("largest_data_file");
  const bytes = new Uint8Array(await file.slice(0, largest + 1).arrayBuffer());
  const isWorkbook = bytes.length <= largest && ZIP_MARK.every((byte, at) => bytes[at] === byte);
  return isWorkbook
    ? { name: file.name, bytes, sheets: await sheetsOf(file.name, bytes) }
    : { name: file.name, bytes };
}

async function sheetsOf(name: string, bytes: Uint8Array): Promise<unknown[]> {
  const refusal = (message: string, remedy: string): Failure =>
    new Failure([{ field: "", message: `${name}: ${message}`, remedy }]);
  const unpacked = await import("./workbook")
    .then(({ unpackWorkbook }) => unpackWorkbook(bytes))
    .catch(() => {
      const remedy = "Check the connection and try again, or save the sheet as CSV, or paste its cells.";
      throw refusal("The workbook could not be opened.", remedy);
    });
  if ("Err" in unpacked) throw refusal(...unpacked.Err);
  return unpacked.Ok;
}

export function pastedFile(text: string): DataFile {
  return { name: PASTED, bytes: new TextEncoder().encode(text) };
}

/** The browser has every code page, so the page need not download any. */
export function decoded(file: DataFile, { encoding }: ReadOptions): DataFile {
  if (!encoding || file.sheets) return file;
  return { ...file, bytes: new TextEncoder().encode(new TextDecoder(encoding).decode(file.bytes)) };
}

/** The byte-order mark makes spreadsheets read the file as UTF-8. */
function saveCsv(stem: string, text: string): void {
  download(`${stem}.csv`, `\uFEFF${text}`, "text/csv");
}

export function saveTemplate(kind: SeriesKind): void {
  saveCsv(`${fileStem(kind)}-template`, call("data_template", kind));
}

export function saveSeries(kind: SeriesKind, { name, rows, synthetic = false }: AnySeries): void {
  const stem = fileStem(`${kind} ${name}`, synthetic);
  saveCsv(stem, call("series_csv", name, listed(kind, rows), synthetic));
}
