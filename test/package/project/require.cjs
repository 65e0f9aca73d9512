const { readFileSync } = require("node:fs");
const { job } = require("./job.js");

const library = {
  root: require("ridgestat"),
  ridges: require("ridgestat/ridges"),
  match: require("ridgestat/match"),
  points: require("ridgestat/points"),
  population: require("ridgestat/population"),
  scores: require("ridgestat/scores"),
  io: require("ridgestat/io"),
  report: require("ridgestat/report"),
};

let workers = 0;
process.on("worker", () => workers++);
job(library, readFileSync("mark.png"), readFileSync("print.png")).then((result) =>
  console.log(JSON.stringify({ result, workers })),
);
