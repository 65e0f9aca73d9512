// The page in Chromium. The suites are in files of their own, and share one browser.
import { describeWithBrowser } from "../support/needs.js";
import { describeCases } from "./cases.js";
import { describeEditing } from "./editing.js";
import { describeLayout } from "./layout.js";
import { describePrints } from "./prints.js";
import { describeRecord } from "./record.js";
import { describeScores } from "./scores.js";
import { usePage } from "./support.js";

describeWithBrowser("the web page", () => {
  const open = usePage();
  describePrints(open);
  describeEditing(open);
  describeCases(open);
  describeRecord(open);
  describeLayout(open);
  describeScores(open);
});
