// Ten snippets for each language. Each is what a well-known linter of that language looks for, or a call that
// projects commonly forbid. Some have rare words and some have words that are in nearly every file.

import type { CorpusName } from "./language-corpora.ts";
import { type BenchRule, snippetRule } from "./rule-sets.ts";

const SNIPPETS = {
  // After Ruff and Pylint.
  python: [
    "$a == None",
    "$a != None",
    "len($a) == 0",
    "type($a) == $b",
    "os.path.join($a, $b)",
    "$a.keys()",
    "$a.has_key($b)",
    "isinstance($a, str)",
    "range(len($a))",
    "sys.exit($a)",
  ],
  // After Staticcheck, go-critic, forbidigo and wrapcheck.
  go: [
    "fmt.Println($...)",
    "errors.New(fmt.Sprintf($...))",
    "ioutil.ReadFile($a)",
    "time.Now().Sub($a)",
    "strings.Replace($a, $b, $c, -1)",
    "panic($a)",
    "bytes.Compare($a, $b) == 0",
    "$a == true",
    "defer $a.Close()",
    "if err != nil { return err }",
  ],
  // After Clippy.
  rust: [
    "$a.unwrap()",
    "$a.expect($b)",
    "$a.len() == 0",
    "$a.get(0)",
    "$a.filter($b).next()",
    "$a.iter().count()",
    "$a as u32",
    "mem::transmute($a)",
    "println!($...)",
    "todo!()",
  ],
  // After PMD and Error Prone.
  java: [
    "System.out.println($a)",
    "$a.printStackTrace()",
    "$a.size() == 0",
    '$a.equals("")',
    "$a.toLowerCase()",
    "new Integer($a)",
    "new StringBuffer()",
    "Thread.sleep($a)",
    "throw new RuntimeException($a);",
    "return null;",
  ],
} as const;

export function languageRules(language: CorpusName): BenchRule[] {
  return SNIPPETS[language].map((snippet, index) => {
    const rule = snippetRule(`${language}-${index}`, snippet);
    // Alone, ast-grep would read a call in Go as a conversion to a type.
    const needsContext = language === "go" && /^[\w.]+\(.*\)$/.test(snippet);
    return needsContext
      ? { ...rule, astGrep: { context: `func f() { ${rule.astGrep} }`, selector: "call_expression" } }
      : rule;
  });
}
