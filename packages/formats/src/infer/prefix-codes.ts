import { columnsOf, titleOf, valuesIn, wordsOf } from "../parts/columns";
import { show } from "../parts/problems";
import type { Table } from "../parts/table";
import type { Doubt } from "./inference";

/** Codes such as `11`, `111` and `1112`. The rows are no flat list, but a prefix is no sure parent. */
export function prefixCodes(table: Table): Doubt | undefined {
  const column = columnsOf(table).find((at) => {
    if (!/(code|path)$/.test(wordsOf(titleOf(table, at)))) return false;
    const codes = new Set(valuesIn(table, at, 1000));
    // The numbers of rows start with each other too.
    const isCount =
      [...codes].filter((code) => codes.has(`${+code + 1}`)).length > codes.size * 0.8;
    const extendsOne = (code: string) =>
      /^[A-Z\d]{2,40}$/.test(code) && [...code].some((_, end) => codes.has(code.slice(0, end)));
    return codes.size > 2 && !isCount && [...codes].filter(extendsOne).length * 2 >= codes.size;
  });
  if (column === undefined) return undefined;
  const saw = `the codes in ${show(titleOf(table, column))} start with each other, but nothing divides their steps or names their parents`;
  return { line: table.lineOf(0), saw, options: ["parentColumn", "depthColumn"] };
}
