import { Command } from "commander";
import pg from "pg";
import { wholeNumber } from "../src/app/settings.ts";
import { report } from "./load/report.ts";
import { type Plan, runLoad } from "./load/run.ts";

/** Runs the plan on a database of its own, prints the figures, and resolves to whether every check passed. */
async function bench(server: string, plan: Plan): Promise<boolean> {
  const database = new URL(server);
  const name = `cljbot_load_${Date.now()}`;
  database.pathname = `/${name}`;
  const admin = new pg.Client(server);
  await admin.connect();
  await admin.query(`create database ${name}`);
  try {
    const outcome = await runLoad(database.href, plan);
    const rows = report(outcome);
    console.log(plan.kill ? "One replica killed midway" : "Two replicas");
    console.table(rows);
    for (const trouble of new Set(outcome.troubles.slice(0, 10))) console.log(trouble);
    return rows.every(({ holds }) => holds !== false);
  } finally {
    await admin.query(`drop database ${name} with (force)`).finally(() => admin.end());
  }
}

const program = new Command("npm run bench:load --")
  .option("--events <count>", "how many events to send", "20000")
  .option("--rate <count>", "events a second", "60")
  .option("--edited <count>", "how many different answers are edited; each adds to its community's library", "50")
  .option("--kill", "kill one of the two replicas midway")
  .parse();
const options = program.opts();
const count = (name: string): number => wholeNumber(options, name, 0, [10, 1_000_000]);
const server =
  process.env.CLJBOT_TEST_POSTGRES ??
  program.error("Set CLJBOT_TEST_POSTGRES to the URL of a PostgreSQL user who may create databases.", { exitCode: 2 });
const plan = { events: count("events"), rate: count("rate"), edited: count("edited"), kill: options.kill === true };
process.exitCode = (await bench(server, plan)) ? 0 : 1;
