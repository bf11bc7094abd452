import { expect, test } from "vitest";
import { fileRefusal } from "../../src/formats/file-refusal.js";

const problems = (count) => Array.from({ length: count }, (_, i) => ({ row: i + 2, cause: "Wrong." }));

test("each problem is given with its place", () => {
  const refusal = fileRefusal([
    { file: "a.csv", row: 3, column: "age", cause: "One." },
    { column: "sex", cause: "Two." },
    { cause: "Three." },
  ]);
  expect(refusal.message).toBe('a.csv, row 3, column "age": One.\nColumn "sex": Two.\nThree.');
});

test("the message has five problems and the details a hundred", () => {
  expect(fileRefusal(problems(7)).message.split("\n").slice(4)).toEqual(["Row 6: Wrong.", "… and 2 more."]);
  expect(fileRefusal(problems(150)).message).toMatch(/over 100 problems in all\.$/);
  expect(fileRefusal(problems(150)).details.problems).toHaveLength(100);
});
