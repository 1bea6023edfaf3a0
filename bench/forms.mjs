// The same trades in each form that brokers send.
import { strToU8, zipSync } from "fflate";
import { TITLES } from "./trades.mjs";

/** @typedef {{ bytes: Uint8Array, unpacked: number }} File */

const QUIK_TITLES = [
  "Дата торгов",
  "Время",
  "Торговый счет",
  "Код клиента",
  "Код инструмента",
  "Операция",
  "Кол-во",
  "Цена",
];

/** @param {Uint8Array} bytes */
const asFile = (bytes) => ({ bytes, unpacked: bytes.length });
/** @param {string[][]} rows @param {string} separator */
const joined = (rows, separator) => `${rows.map((row) => row.join(separator)).join("\r\n")}\r\n`;

/** Russian letters stand in windows-1251 in the order that they do in Unicode. @param {string} text */
function windows1251(text) {
  return Buffer.from(
    text.replace(/[А-я]/g, (letter) => String.fromCharCode(letter.charCodeAt(0) - 0x350)),
    "latin1",
  );
}

/** @param {string[][]} rows */
function asQuik(rows) {
  const row = (/** @type {string[]} */ [date, time, account, client, code, side, quantity, price]) => [
    date.split("-").reverse().join("."),
    time,
    account,
    client,
    code,
    side === "buy" ? "Купля" : "Продажа",
    quantity,
    price.replace(".", ","),
  ];
  return [QUIK_TITLES, ...rows.map(row)];
}

/** @param {string[][]} rows */
function html(rows) {
  const lines = [TITLES, ...rows].map((row) => `<tr>${row.map((cell) => `<td>${cell}</td>`).join("")}</tr>`);
  return asFile(strToU8(`<html><body><table>\n${lines.join("\n")}\n</table></body></html>`));
}

/** As Excel writes one: text in a shared table, and numbers as numbers. @param {string[][]} rows */
function xlsx(rows) {
  /** @type {Map<string, number>} */
  const strings = new Map();
  const cell = (/** @type {string} */ text, /** @type {string} */ place) => {
    if (/^[\d.]+$/.test(text)) return `<c r="${place}"><v>${text}</v></c>`;
    if (!strings.has(text)) strings.set(text, strings.size);
    return `<c r="${place}" t="s"><v>${strings.get(text)}</v></c>`;
  };
  const lines = [TITLES, ...rows].map(
    (row, at) =>
      `<row r="${at + 1}">${row.map((text, column) => cell(text, `${"ABCDEFGH"[column]}${at + 1}`)).join("")}</row>`,
  );
  const schemas = "http://schemas.openxmlformats.org";
  const [main, office] = [
    `xmlns="${schemas}/spreadsheetml/2006/main"`,
    `${schemas}/officeDocument/2006/relationships`,
  ];
  const links = (/** @type {string[][]} */ all) =>
    `<Relationships xmlns="${schemas}/package/2006/relationships">${all.map(([type, target], at) => `<Relationship Id="r${at}" Type="${office}/${type}" Target="${target}"/>`).join("")}</Relationships>`;
  const typed = (/** @type {string} */ part, /** @type {string} */ type) =>
    `<Override PartName="/xl/${part}.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`;
  const parts = Object.entries({
    "[Content_Types].xml": `<Types xmlns="${schemas}/package/2006/content-types">${typed("workbook", "sheet.main")}${typed("worksheets/sheet1", "worksheet")}${typed("sharedStrings", "sharedStrings")}</Types>`,
    "_rels/.rels": links([["officeDocument", "xl/workbook.xml"]]),
    "xl/_rels/workbook.xml.rels": links([
      ["worksheet", "worksheets/sheet1.xml"],
      ["sharedStrings", "sharedStrings.xml"],
    ]),
    "xl/workbook.xml": `<workbook ${main} xmlns:r="${office}"><sheets><sheet name="Trades" sheetId="1" r:id="r0"/></sheets></workbook>`,
    "xl/worksheets/sheet1.xml": `<worksheet ${main}><dimension ref="A1:H${lines.length}"/><sheetData>${lines.join("")}</sheetData></worksheet>`,
    "xl/sharedStrings.xml": `<sst ${main}>${[...strings.keys()].map((text) => `<si><t>${text}</t></si>`).join("")}</sst>`,
  }).map(([name, text]) => /** @type {const} */ ([name, strToU8(text)]));
  return {
    bytes: zipSync(Object.fromEntries(parts)),
    unpacked: parts.reduce((sum, [, part]) => sum + part.length, 0),
  };
}

/** @satisfies {Record<string, (rows: string[][]) => File>} */
export const FORMS = {
  "plain CSV": (rows) => asFile(strToU8(joined([TITLES, ...rows], ","))),
  "QUIK in windows-1251 with semicolons": (rows) => asFile(windows1251(joined(asQuik(rows), ";"))),
  "QUIK with bare decimal commas": (rows) => asFile(windows1251(joined(asQuik(rows), ","))),
  HTML: html,
  xlsx,
};
