// Uses the page as a person would, and prints its verdict on each corpus case.

const assert = require("node:assert/strict");
const { once } = require("node:events");
const { writeFileSync } = require("node:fs");
const { createServer } = require("node:http");
const { resolve } = require("node:path");
const { pathToFileURL } = require("node:url");

const { chromium } = require("playwright-core");

const [executablePath, file, cases, screenshots] = process.argv.slice(2);
const HOSTILE = "<img src=x>\u202e.png";

async function open(browser, options) {
  const page = await (await browser.newContext({ offline: true, ...options })).newPage();
  page.setDefaultTimeout(120_000);
  page.on("pageerror", (error) => assert.fail(error));
  page.on("console", (message) => assert.fail(message.text()));
  // Playwright starts to intercept the dialog some time after a listener is added, so a key
  // that is pressed at once could open the real one.
  page.on("filechooser", (chooser) => chooser.setFiles(HOSTILE));
  await page.goto(pathToFileURL(file).href);
  // Keys and drops need a page that has been drawn.
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  page.on("request", (request) => assert.match(request.url(), /^(blob|data):/));
  return page;
}

async function drop(page, paths, summary) {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: paths.map((path) => resolve(path)), dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"]) {
    await session.send("Input.dispatchDragEvent", { type, x: 150, y: 150, data });
  }
  await page.locator("#summary").filter({ hasText: summary }).waitFor();
}

async function download(page, kind) {
  const saved = page.waitForEvent("download");
  await page.getByRole("button", { name: `Download ${kind}` }).press("Enter");
  await (await saved).saveAs((await saved).suggestedFilename());
}

async function showsMarkedScript(page, name) {
  await page.locator(".finding summary").filter({ hasText: "embedded.php" }).click();
  await page.locator(".finding mark").first().waitFor();
  assert.match((await page.locator(".finding mark").allTextContents()).join(""), /3c 3f 70/);
  await page.getByText("<img src=x onerror=").first().waitFor();
  assert.equal(await page.locator("h2").textContent(), "<img src=x>\\u202e.png");
  assert.equal(await page.locator("img").count(), 1);
  await page.locator("img").evaluate((img) => img.complete || new Promise((done) => img.addEventListener("load", done)));
  assert.equal(await page.locator("img").evaluate((img) => img.naturalWidth), 8);
  assert.notEqual(await page.title(), "run");
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  await page.evaluate(() => scrollTo(0, 0));
  await page.screenshot({ path: `${screenshots}/${name}.png`, fullPage: true });
}

async function onADesktop(browser) {
  const page = await open(browser, { viewport: { width: 1200, height: 800 } });
  await drop(page, [HOSTILE, "cut.png", "half.png", "located.png", "photo.png"],
    "5 files: 1 passed, 4 failed");
  await showsMarkedScript(page, "desktop");

  await page.locator("#clear").focus();
  await page.keyboard.press("Tab");
  await page.keyboard.press("ArrowDown");
  await page.getByText("added the missing IEND").waitFor();
  await download(page, "a fixed copy");
  await page.locator("#list").press("ArrowDown");
  await download(page, "what survives");
  await page.locator("#list li").filter({ hasText: "located.pngprivate datapasses" }).click();
  await download(page, "a fixed copy");
  await page.locator("#list").press("End");
  await page.getByText("It cannot be fixed: it is a JPEG image").waitFor();
  assert.equal(await page.locator("#details button").count(), 0);

  await page.click("#clear");
  await drop(page, ["faulty.png"], "1 file: 1 passed");
  await page.getByText("Nothing needs to change").waitFor();
  await page.locator(".readers").getByText(/libpng .* will warn/).waitFor();
  await page.getByText("The report as JSON").click();
  await page.getByText('"rule": "trns.too-many-entries"').waitFor();
  await page.locator(".chunk summary").filter({ hasText: "IHDR" }).click();
  await page.locator(".chunk dd").filter({ hasText: "palette" }).waitFor();
  await page.selectOption("#policy", "strict");
  await page.locator("#list li").filter({ hasText: "faulty.pngfails" }).waitFor();
  await page.selectOption("#policy", "upload");
  await page.click("#clear");
  await drop(page, ["pieces.png"], "1 file: 1 passed");
  await page.getByText("IDAT × 3001").waitFor();
  await page.click("#clear");
  await page.click("#sample");
  await page.getByText("dropped eXIf").waitFor();
  await page.screenshot({ path: `${screenshots}/sample.png`, fullPage: true });

  await page.click("#clear");
  await drop(page, ["huge.png"], "1 file: 1 passed");
  await page.getByRole("button", { name: "Show the large picture" }).waitFor();
  await page.click("#clear");
  await drop(page, [cases], /passed/);
  await page.screenshot({ path: `${screenshots}/folder.png` });
  return page.locator("#list li").evaluateAll((rows) =>
    Object.fromEntries(rows.map((row) => [row.firstChild, row.lastChild].map((cell) => cell.textContent))));
}

async function onAPhoneInTheDark(browser) {
  const page = await open(browser,
    { viewport: { width: 360, height: 740 }, isMobile: true, colorScheme: "dark" });
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await showsMarkedScript(page, "phone");
  assert.ok((await page.locator(".finding").first().boundingBox()).y < 200);
  assert.equal(await page.evaluate(() => getComputedStyle(document.body).backgroundColor),
    "rgb(20, 23, 27)");
}

async function requestsAreRefused(browser) {
  let requests = 0;
  const server = createServer((_, answer) => answer.end(String(++requests)));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const page = await browser.newPage();
  const tryAll = () => page.evaluate((url) => Promise.allSettled([
    fetch(url, { mode: "no-cors" }), Object.assign(new Image(), { src: `${url}image` }).decode(),
  ]), `http://127.0.0.1:${server.address().port}/`);
  try {
    await page.goto(pathToFileURL(file).href);
    await tryAll();
    assert.equal(requests, 0);
    // A page without the policy shows that the server could have been reached.
    writeFileSync("plain.html", "<!doctype html>");
    await page.goto(pathToFileURL("plain.html").href);
    await tryAll();
    assert.ok(requests >= 2);
  } finally {
    await page.close();
    server.close();
  }
}

(async () => {
  const browser = await chromium.launch({ executablePath });
  try {
    await requestsAreRefused(browser);
    await onAPhoneInTheDark(browser);
    console.log(JSON.stringify(await onADesktop(browser)));
  } finally {
    await browser.close();
  }
})();
