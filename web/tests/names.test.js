import assert from "node:assert/strict";
import { test } from "node:test";
import { longestThatFits, shortenerAmong, wrapped } from "../common/fitting_names.js";

const SUBJECTS = ["Algorithms", "Algebra", "Logic", "Statistics"];
const FAMILIES = {
  marking: ["Mark exams", "Run tutorials", "Office hours"].flatMap((task) => SUBJECTS.map((own) => `${task} ${own}`)),
  numbered: Array.from({ length: 120 }, (_, k) => `Housekeeping round ${k + 1}`),
  unspaced: ["kitchen_cleaning_monday", "kitchen_cleaning_tuesday", "kitchen_cleaning_thursday"],
  twoWays: ["essays", "exams"].flatMap((what) => ["Algebra", "Biology"].map((own) => `Grade ${what} for ${own} I`)),
  alikeAtBothEnds: ["homework", "midterms", "projects", "quizzes"].flatMap((what) =>
    ["Introduction to Logic", "Statistics"].map((course) => `Grade the ${what} of ${course}`),
  ),
  threeWays: ["North", "South"].flatMap((wing) =>
    ["first", "second"].flatMap((floor) => ["day", "night"].map((own) => `Ward ${wing} ${floor} floor by ${own}`)),
  ),
  nested: ["Clean the bathroom", "Clean the bathroom upstairs", "Clean the bathroom downstairs"],
};

for (const [family, names] of Object.entries(FAMILIES)) {
  test(`${family} names stay apart, within their length`, () => {
    const shorten = shortenerAmong(names);
    for (let length = 10; length < 30; length++) {
      const short = names.map((name) => shorten(name, length));
      assert.equal(new Set(short).size, names.length, short.join(" | "));
      assert.ok(short.every((name) => [...name].length <= length));
    }
  });
}

test("a name keeps the word that tells it apart, and is otherwise cut at its end", () => {
  const shorten = shortenerAmong(["Mark exams Algorithms", "Mark exams Logic", "Defrost the freezer"]);
  assert.equal(shorten("Mark exams Logic", 10), "Mark…Logic");
  assert.equal(shorten("Defrost the freezer", 10), "Defrost t…");
});

test("names that part twice keep a piece of both words, and need no number", () => {
  const shorten = shortenerAmong(FAMILIES.alikeAtBothEnds);
  assert.equal(shorten("Grade the homework of Introduction to Logic", 14), "Grad…home…Intr");
  assert.ok(FAMILIES.alikeAtBothEnds.every((name) => !shorten(name, 10).includes("#")));
});

test("a name is wrapped at spaces, or shortened, or given up", () => {
  const fits = (line) => line.length <= 10;
  assert.deepEqual(wrapped("Mark exams Logic", fits, 2), ["Mark exams", "Logic"]);
  assert.equal(wrapped("Mark exams Logic", fits, 1), null);
  assert.equal(longestThatFits("Defrost the freezer", shortenerAmong([]), fits), "Defrost t…");
  assert.equal(
    longestThatFits("Defrost", shortenerAmong([]), (text) => text.length < 3),
    null,
  );
});
