import { describe, expect, test } from "vitest";
import { read, refused } from "./plain-table.js";

const clean = { id: ["category", "a", "b"], kg: ["number", 70.5, 1200], sex: ["category", "F", "M"] };

describe("reads as the clean file", () => {
  test.each([
    ["CRLF", "id,kg,sex\r\na,70.5,F\r\nb,1200,M\r\n"],
    ["CR", "id,kg,sex\ra,70.5,F\rb,1200,M"],
    ["mixed line ends and a DOS end mark", "id,kg,sex\r\na,70.5,F\nb,1200,M\r\n\x1a"],
    ["sep=", "\ufeffsep=;\nid;kg;sex\na;70,5;F\nb;1200;M\n"],
    ["semicolons", "id;kg;sex\na;70,5;F\nb;1.200;M\n"],
    ["tabs", "id\tkg\tsex\na\t70.5\tF\nb\t1,200\tM\n"],
    ["pipes", "id|kg|sex\na|70.5|F\nb|1 200|M\n"],
    ["quoted decimal commas", 'id,kg,sex\na,"70,5",F\nb,"1200",M\n'],
    ["spaces", ' id , "kg" ,sex\u00a0\na , "70.5", F\n "b" ,1200 ,M\n'],
    ["a title", "Ablation study\nid,kg,sex\na,70.5,F\nb,1200,M\n"],
    ["a title with a comma", "Ablation study, March\nid,kg,sex\na,70.5,F\nb,1200,M\n"],
    ["a title as wide as the table", "Ablation, Leeds, March\n\nid,kg,sex\na,70.5,F\nb,1200,M\n"],
    ["padded titles", "Study;;\nExported;2024-03-04;\n;;\nid;kg;sex\na;70,5;F\nb;1200;M\n;;\n"],
    ["comments", "# made by hand\n# twice\nid,kg,sex\na,70.5,F\nb,1200,M\n"],
    ["blank rows", "\n\nid,kg,sex\n\na,70.5,F\n,,\n  \nb,1200,M\n\n"],
    ["empty columns", ",id,kg,sex,,\n,a,70.5,F,,\n,b,1200,M\n"],
    ["a separator after each row", "id,kg,sex\na,70.5,F,\nb,1200,M,\n"],
    ["write.csv", '"","id","kg","sex"\n"1","a",70.5,"F"\n"5","b",1200,"M"\n'],
    ["write.table", '"id"\t"kg"\t"sex"\n"1"\t"a"\t70.5\t"F"\n"2"\t"b"\t1200\t"M"\n'],
    [
      "everything at once",
      Buffer.from("\ufeffÉtude, 2024;;;\r\n\r\n; id;kg ;sex;\r\n1;a; 70,5;F ;\r\n;;;;\r\n2;b;1.200,0;M;", "utf16le"),
    ],
  ])("%s", (_, content) => {
    expect(read(content).columns).toEqual(clean);
  });
});

test("decisions are reported", () => {
  expect(read("Study\nid;kg;day\na;70,5;13.03.2024\n").table.notices).toEqual([
    "Encoding: UTF-8 (--encoding).",
    "Separator: semicolon (--separator).",
    'The header is row 2. What is above it, from "Study", was skipped as a title.',
    "Decimal mark: comma (--decimal-mark).",
    "Date order: day, month, year (--date-order).",
  ]);
});

test("rows are numbered as a spreadsheet shows them", () => {
  const { table, columns } = read('sep=,\r\nTitle\r\n\r\nid,note\r\n1,"two\r\nlines"\r\n\r\n,\r\n2,5\'10"\r\n');
  expect([...table.rowNumbers]).toEqual([5, 8]);
  expect(columns.note).toEqual(["category", "two\r\nlines", "5'10\""]);
});

test("separators within the text do not mislead", () => {
  expect(read("id,drugs\n1,a;b\n2,c;d\n").columns.drugs).toEqual(["category", "a;b", "c;d"]);
  expect(read("id;mass, kg\n1;70,5\n2;80,5\n").columns["mass, kg"]).toEqual(["number", 70.5, 80.5]);
  expect(read("kg\n70,5\n80,25\n").columns).toEqual({ kg: ["number", 70.5, 80.25] });
  expect(read('a\tb\tc\n\t\t "x"\n').columns).toEqual({
    a: ["number", null],
    b: ["number", null],
    c: ["category", "x"],
  });
});

test("spaces separate only when asked to", () => {
  const content = '"id" "kg"\n"1" "a" 70.5\n"2" "b" 80\n';
  expect(refused(content).message).toMatch(/--separator space/);
  expect(read(content, { separator: "space" }).columns.kg).toEqual(["number", 70.5, 80]);
});

test("row names that are not numbers are kept", () => {
  expect(read('"","kg"\n"Ann",70\n').columns).toEqual({ row_name: ["category", "Ann"], kg: ["number", 70] });
});

test("awkward names and levels are plain text", () => {
  const { table } = read('__proto__,constructor\n<script>,"=1+""a"""\n__proto__,toString\n');
  expect(table.columns.map(({ name, column }) => [name, column.levels])).toEqual([
    ["__proto__", ["<script>", "__proto__"]],
    ["constructor", ['=1+"a"', "toString"]],
  ]);
});

test("a pair of stray quotes that swallows rows is pointed out", () => {
  expect(read('id,age,note\n1,60,"ok\n2,70,fine\n3,80,tall"\n').notices).toMatch(/Row 2 .*stray quote/);
});

describe("refuses", () => {
  test.each([
    ["ragged rows", "a,b,c\n1,2,3\n1,2\n4,5,6\n1,2,3,4\n7,8,9\n", [3, 5], /has 2 cells and the header has 3/],
    ["an unquoted separator before an empty cell", "a,b,c\n1,2,\n2,70,5,\n3,4,\n", [3], /has 4 cells/],
    ["unquoted decimal commas", "id,kg\n1,70,5\n2,80,2\n", [2, 3], /has 3 cells/],
    ["a repeated name", "a,b, a\n1,2,3\n", [1], /column "a": The name is repeated, in columns 1 and 3/],
    ["values under no name", "a,,c\n1,,3\n1,2,3\n", [3], /Column 2 holds "2" but has no name/],
    ["a note beyond the last name", "a,b,,\n1,2,,\n3,4,,x\n", [3], /Column 4 holds "x" but has no name/],
    ["an open quote", 'a,b\n1,2\n\n3,"x\n4,y\n', [4], /never closed/],
    ["a second header", "a,b\nx,y\na,b\nz,w\n", [3], /repeats the header/],
    ["no header", "1,63.5\n2,70\n", [1], /Add a header/],
    ["no header over words", "P1,63,Male\nP2,70,Male\n", [1], /Add a header/],
    ["a row of totals", "id,kg\n1,2\n2,3\n3,4\nTotal,9\n", [5], /summary/],
    ["no rows", "a,b\n", [1], /no rows/],
    ["only separators", ",,\n,,\n", [undefined], /only empty cells/],
    ["nothing", " \n", [undefined], /empty/],
  ])("%s", (_, content, rows, cause) => {
    expect(refused(content)).toMatchObject({ rows, message: expect.stringMatching(cause) });
  });
});
