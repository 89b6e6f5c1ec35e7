import { afterAll, describe, expect, test } from "vitest";
import { disagreement } from "../../src/sandbox/agreement.ts";
import { Sandbox } from "../../src/sandbox/sandbox.ts";
import { tryItCode } from "../../src/sandbox/try-it.ts";
import { fenced } from "../support/answers.ts";
import { answerToTry } from "../support/try-it.ts";

const sandbox = new Sandbox();
afterAll(() => sandbox.close());

describe("where ClojureScript differs, the sandbox does as the JVM does", () => {
  test.each([
    ["(/ 1 3)", "1/3"],
    ["(/ 4 2.0)", "2.0"],
    ["(= 1 1.0)", "false"],
    ["(inc 9007199254740992)", "9007199254740993"],
    ["(bit-shift-left 1 40)", "1099511627776"],
    ['(first "a")', "\\a"],
    ['(= "a" (first "a"))', "false"],
    ['(format "%05.1f" 2.5)', '"002.5"'],
    ['(Integer/parseInt "12")', "12"],
    ["(type [])", "clojure.lang.PersistentVector"],
    ["#?(:clj 1 :cljs 2)", "1"],
    ["(try (/ 1 0) (catch ArithmeticException e (ex-message e)))", '"Divide by zero"'],
    ["(try (/ 1 0) (catch Exception e (str e)))", '"java.lang.ArithmeticException: Divide by zero"'],
    ['(str (ex-info "a" {:b 1}))', '"clojure.lang.ExceptionInfo: a {:b 1}"'],
    ['(let [[a & more] "abc"] [a more])', "[\\a (\\b \\c)]"],
    ["(unchecked-inc Long/MAX_VALUE)", "-9223372036854775808"],
    ["[(unsigned-bit-shift-right -1 60) (Integer/toHexString -1)]", '[15 "ffffffff"]'],
    ["[(math/floor-div -17 5) (unchecked-byte 200)]", "[-4 -56]"],
    ["(set! *print-length* 2) (range)", "(0 1 ...)"],
    ["(map vec [(int-array 2) (double-array [1]) (long-array 2 7) (int-array 2 [5])])", "([0 0] [1.0] [7 7] [5 0])"],
    ["(instance? Integer 1)", "false"],
    ["(defmacro unless [test & body] `(if ~test nil (do ~@body))) (unless false 1)", "1"],
    ["(defmacro twice [x] `(do ~x ~x)) (macroexpand-1 '(twice (f)))", "(do (f) (f))"],
    ["(defmacro adder [n] `(fn [x#] (+ x# ~n))) ((adder 2) 1)", "3"],
    ["(let [f ^:marked (fn [x] x)] [(f 1) (meta f)])", "[1 {:marked true}]"],
    ["(first (nth (second (macroexpand '(let [[a] b] a))) 3))", "clojure.core/nth"],
    ["(loop [n 3] (if (zero? n) :done (-> n dec (recur))))", ":done"],
    ["(loop [n 3] (or (zero? n) (recur (dec n))))", "true"],
    ["(letfn [(count [n] (if (zero? n) :done (recur (dec n))))] (count 3))", ":done"],
    ["(loop [n 1] (let [m (dec n)] (inc (loop [k m] (if (pos? k) (recur 0) k)))))", "1"],
    ["'(inc (recur))", "(inc (recur))"],
  ])("%s gives %s", async (code, value) => {
    expect(await sandbox.evaluate(code)).toEqual({ value, output: null, error: null });
  });

  test.each([
    ["(+ 1 nil)", "NullPointerException"],
    ["(reduce + [1 nil])", "NullPointerException"],
    ["(< 1 nil)", "NullPointerException"],
    ['(+ 1 "2")', "ClassCastException"],
    ['(map inc ["1"])', "ClassCastException"],
    ["(1 2)", "ClassCastException"],
    ["(inc 1 2)", "ArityException"],
    ["((fn [x] x))", "ArityException"],
    ["(* 9999999999 9999999999)", "ArithmeticException"],
    ['(subs "abc" 5)', "StringIndexOutOfBoundsException"],
    ["(defmacro one [x] x) (one)", "ArityException"],
    ["(defmacro named [x] `(let [y ~x] y)) (named 1)", "RuntimeException"],
    ["(defn total [n] (if (zero? n) 0 (+ n (recur (dec n)))))", "UnsupportedOperationException"],
    ["(loop [n 1] (cons n (when (pos? n) (recur 0))))", "UnsupportedOperationException"],
    ["(fn [n] (if (recur n) 1 2))", "UnsupportedOperationException"],
  ])("%s throws %s", async (code, name) => {
    expect((await sandbox.evaluate(code)).error).toMatch(new RegExp(`^${name}\\b`));
  });
});

test.each([
  "(java.util.Date.)",
  "(Thread/sleep 1)",
  "(import java.io.File)",
  "(future 1)",
  "(ref 1)",
  "1.5M",
  "(pp/print-table [])",
  "(require '[clojure.pprint :refer [cl-format]])",
])("%s needs the JVM, and says so", async (code) => {
  expect((await sandbox.evaluate(code)).error).toContain("needs the JVM");
});

test("doc prints its lines as lines", async () => {
  expect((await sandbox.evaluate("(doc inc)")).output).toMatch(/\nclojure\.core\/inc\n\(\[x\]\)\n/);
});

describe("an answer agrees", () => {
  const check = (code) => disagreement(fenced(code), sandbox);

  test("when its values, output and exceptions are the sandbox's, in whatever order a set prints", async () => {
    const code = '(set [1 2]) ;=> #{2 1}\n(println "a")\n;; prints: a\n(/ 1 0) ;=> throws ArithmeticException';
    expect(await check(code)).toBeUndefined();
  });

  test.each([
    ["a value differs", "(inc 1) ;=> 3"],
    ["the output differs", '(println "a")\n;; prints: b'],
    ["another exception is thrown", "(/ 1 0) ;=> throws NullPointerException"],
    ["a form without a stated result fails", "(ref 1)\n(inc 1) ;=> 2"],
    ["it states nothing", "(inc 1)"],
  ])("not when %s", async (_, code) => {
    expect(await check(code)).toEqual(expect.any(String));
  });
});

test("Try it is offered for the very code that was checked, and no other", () => {
  const answer = answerToTry();
  expect(tryItCode(answer)).toContain(";=>");
  expect(tryItCode({ ...answer, body: `Other words.\n\n${answer.body}` })).toBe(tryItCode(answer));
  expect(tryItCode({ ...answer, body: `${answer.body}\n\n${fenced("(ref 1)")}` })).toBeUndefined();
  expect(tryItCode({ ...answer, source: "moderators" })).toBe(tryItCode(answer));
  expect(tryItCode({ ...answer, id: "never-checked" })).toBeUndefined();
});
