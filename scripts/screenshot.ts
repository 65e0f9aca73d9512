// Draws docs/app.png from the built page: node scripts/run.mjs scripts/screenshot.ts
import { launchChromium, startApp } from "../bench/package/browser.js";

const [browser, app] = await Promise.all([launchChromium(), startApp()]);
try {
  const page = await browser.newPage({ viewport: { width: 1360, height: 830 } });
  await page.goto(app.url);
  // The same font on any machine that runs the tests.
  await page.evaluate(() => document.documentElement.style.setProperty("font-family", "Liberation Sans, sans-serif"));
  await page.getByRole("button", { name: "Try an example" }).click();
  await page.getByLabel("Characteristic").check();
  await page.locator(".verdict").waitFor();
  await page.evaluate(() => scrollTo(0, 0));
  await page.screenshot({ path: "docs/app.png" });
} finally {
  app.stop();
  await browser.close();
}
