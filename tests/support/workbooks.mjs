// Small workbooks that claim, or unpack to, far more than they are.
import { constants, deflateRawSync } from "node:zlib";
import { Zip, ZipPassThrough, zipSync } from "fflate";

const MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const relationships = (type, target) =>
  `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"><Relationship Id="r1" Type="${OFFICE}/${type}" Target="${target}"/></Relationships>`;
const PARTS = {
  "_rels/.rels": Buffer.from(relationships("officeDocument", "xl/workbook.xml")),
  "xl/_rels/workbook.xml.rels": Buffer.from(relationships("worksheet", "worksheets/sheet1.xml")),
  "xl/workbook.xml": Buffer.from(
    `<workbook xmlns="${MAIN}" xmlns:r="${OFFICE}"><sheets><sheet name="S" sheetId="1" r:id="r1"/></sheets></workbook>`,
  ),
};
const SHEET = "xl/worksheets/sheet1.xml";

/** A workbook of `csv`, whose sheet claims every cell that there can be. `extra` is more rows. */
export function claimingHugeSheet(csv, extra = "") {
  const cell = (text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`;
  const rows = csv
    .trim()
    .split("\n")
    .map((line) => `<row>${line.split(",").map(cell).join("")}</row>`);
  const sheet = `<worksheet xmlns="${MAIN}"><dimension ref="A1:XFD1048576"/><sheetData>${rows.join("")}${extra}</sheetData></worksheet>`;
  return zipSync({ ...PARTS, [SHEET]: Buffer.from(sheet) });
}

/** About 3 MB whose sheet is 3 GB of spaces. `declared` is the size that the archive owns up to. */
export function bomb(declared = 3 * 2 ** 30) {
  // Flushed blocks stand alone, so one of them can be repeated without packing it again.
  const block = deflateRawSync(Buffer.alloc(2 ** 24, " "), { finishFlush: constants.Z_FULL_FLUSH });
  const chunks = [];
  const archive = new Zip((_, chunk) => chunks.push(chunk));
  const sheet = { filename: SHEET, size: declared, crc: 0, compression: 8 };
  archive.add(sheet);
  sheet.ondata(null, Buffer.concat([...Array(192).fill(block), deflateRawSync("")]), true);
  for (const [filename, bytes] of Object.entries(PARTS)) {
    const part = new ZipPassThrough(filename);
    archive.add(part);
    part.push(bytes, true);
  }
  archive.end();
  return Buffer.concat(chunks);
}
