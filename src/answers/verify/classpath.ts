import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { UserError } from "../../errors.ts";
import { PACKAGE_ROOT } from "../../files/package-root.ts";

const POM = join(PACKAGE_ROOT, "jvm", "pom.xml");
const BUILD_CLASSPATH = "org.apache.maven.plugins:maven-dependency-plugin:3.6.1:build-classpath";
const INSTALL =
  "Install Java 17 or later and Maven (Debian, Ubuntu: `apt install default-jdk-headless maven`; " +
  "macOS: `brew install maven`). The bot itself needs neither.";

function savedClasspath(file: string): string | undefined {
  const classpath = existsSync(file) ? readFileSync(file, "utf8").trim() : "";
  return classpath.split(delimiter).every((jar) => existsSync(jar)) ? classpath : undefined;
}

function hasJava(): boolean {
  return spawnSync("java", ["-version"]).status === 0;
}

/** Returns the classpath that examples run with. Maven fetches the jars the first time, and the classpath is cached. */
export function clojureClasspath(cache: string): string {
  if (!hasJava()) throw new UserError(`Running examples needs a JVM, and \`java\` was not found. ${INSTALL}`);
  const file = join(cache, `classpath-${createHash("sha256").update(readFileSync(POM)).digest("hex").slice(0, 16)}`);
  const saved = savedClasspath(file);
  if (saved) return saved;

  mkdirSync(cache, { recursive: true });
  const maven = spawnSync("mvn", ["-B", "-q", "-f", POM, BUILD_CLASSPATH, `-Dmdep.outputFile=${file}`], {
    encoding: "utf8",
    shell: process.platform === "win32",
  });
  if (maven.error) throw new UserError(`Fetching Clojure needs Maven, and \`mvn\` was not found. ${INSTALL}`);
  const fetched = savedClasspath(file);
  if (!fetched) throw new UserError(`Maven could not fetch Clojure:\n${maven.stdout}${maven.stderr}`);
  return fetched;
}
