export * as root from "ridgestat";
export * as io from "ridgestat/io";
export * as match from "ridgestat/match";
export * as points from "ridgestat/points";
export * as population from "ridgestat/population";
export * as report from "ridgestat/report";
export * as ridges from "ridgestat/ridges";
export * as scores from "ridgestat/scores";
