#!/usr/bin/env node
import { COMMANDS } from "../commands/index.ts";
import { main } from "../src/cli/program.ts";
import { codeOf } from "../src/errors.ts";

// A reader that has seen enough, such as `head`, closes the pipe.
process.stdout.on("error", (error) => process.exit(codeOf(error) === "EPIPE" ? 0 : 1));

// A client that failed to connect may have left timers behind. Exit once the output has been written.
void main(COMMANDS).then(() => process.stdout.write("", () => process.stderr.write("", () => process.exit())));
