// Whole journeys through the page, for a committee.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import {
  createElection,
  formatElection,
  generateElection,
  readElection,
  verify,
} from "../../mod.ts";
import { BOOK_CLUB, file, thiele } from "../cli/support.ts";
import { workbook } from "../formats/workbooks.ts";
import { pageTest } from "./page.ts";

const BOOKS = readFileSync(BOOK_CLUB, "utf8");
const TWO_QUESTIONS =
  "Name,Food,Day\nAl,Soup;Stew,Mon;Tue\nBo,Soup,Mon\nCy,Pie;Soup,Tue\nDi,Pie,Tue\n";
const TIED = 'Ballot,"Tea, iced",Coffee,Cocoa,Milk\n1,x,x,,\n2,,,x,x\n3,x,x,,\n4,,,x,x\n';
const SHORT_ROW = "Ballot,Tea,Coffee,Cocoa\n1,1,0,0\n2,1,1,0\n3,0,1\n4,0,0,1\n5,1,0,0\n";

pageTest("the page, opened from a disk", {
  "file, seats, Count; and the certificate is then checked": async (user) => {
    await user.browse("Choose a file", BOOK_CLUB);
    await user.count(3);
    await user.sees("headline", "Elected: Dune, Middlemarch and The Hobbit");
    const certificate = await user.download("Certificate");
    assert.ok((await verify(await readElection(BOOK_CLUB), certificate.text)).valid);
    const report = await user.download("Download the report");
    assert.ok(report.text.includes(certificate.name));
    assert.equal(await user.report.locator("h1").textContent(), "Book club");
    const { stdout } = await thiele(
      "solve",
      BOOK_CLUB,
      "-k",
      3,
      "--json",
      "--report",
      file("r.html"),
    );
    const json = await user.result();
    assert.deepEqual(json, { ...JSON.parse(stdout), file: "book_club.csv" });

    await user.field("Seats").fill("2");
    await user.sees("stale", "You have changed the settings");
    await user.drop({ "proof.json": certificate.text });
    await user.sees("headline", "The certificate is valid");
    await user.sees("findings", "Middlemarch");
    await user.drop({ "other.csv": `${BOOKS}16,,x,,,,x\n`, "proof.json": certificate.text });
    await user.sees("headline", "The certificate is not valid");
    await user.drop({ "book_club.csv": BOOKS });
    await user.sees("headline", "The certificate is valid");
    await user.drop({ "cut.json": certificate.text.slice(0, -20) });
    await user.sees("message", "cut.json is not a usable certificate");
  },

  "the example, by keyboard alone; and rules side by side": async (user) => {
    const { keyboard } = user.page;
    for (const key of ["Tab", "Tab", "Tab", "Enter"]) await keyboard.press(key);
    await user.sees("reading", "15 voters and 6 candidates");
    for (const key of ["Tab", "1", "Enter"]) await keyboard.press(key);
    await user.page.locator("#headline:focus", { hasText: "Elected: Dune" }).waitFor();

    await user.unfold("Try several rules");
    await user.field("Chamberlin–Courant").uncheck();
    await user.press("Compare");
    await user.sees("headline", "5 rules side by side");
    const results = await user.result();
    assert.deepEqual(results.map(({ rule }) => rule).slice(0, 3), ["pav", "av", "seqpav"]);
    assert.match(await user.report.locator("main").textContent(), /Equal Shares/);
  },

  "a question is answered, undone, and recorded in the certificate": async (user) => {
    await user.choose({ "party.csv": TWO_QUESTIONS });
    await user.count(1);
    await user.sees("count-error", "cannot be counted yet");
    await user.page.getByRole("button", { name: /^Votes: Day/ }).click();
    await user.sees("reading", "4 voters and 2 candidates");
    await user.page.getByRole("button", { name: /^Undo/ }).click();
    await user.page.getByRole("button", { name: /^Votes: Food/ }).click();
    await user.press("Count");
    await user.sees("headline", "Elected: Soup");
    const { text } = await user.download("Certificate");

    await user.page.reload();
    await user.unfold("Check someone else");
    await user.browse("Choose a certificate", file("proof.json", text));
    await user.sees("message", "Now add the ballots");
    await user.choose({ "renamed.csv": TWO_QUESTIONS });
    await user.sees("headline", "The certificate is valid");
  },

  "marks, columns, the encoding and weights are settled with controls": async (user) => {
    const text = "Name,\xa3\xf3d\x9f,Opole,Radom\nAl,Keen,Meh,Meh\nBo,Keen,Keen,Meh\n" +
      "Cy,Meh,Keen,Meh\nDi,Keen,Meh,Keen\n";
    await user.choose({ "towns.csv": Uint8Array.from(text, (letter) => letter.charCodeAt(0)) });
    await user.sees("reading", "towns.csv");
    await user.page.$eval("#corrections", (folder) => folder.open = true);
    await user.field("Encoding").selectOption({
      label: "Central European (Windows-1250)",
    });
    await user.sees("answers", "Central European");
    await user.page.locator("#reading").getByLabel("Keen", { exact: true }).check();
    await user.press("Use these");
    await user.sees("reading", "4 voters and 3 candidates");
    await user.field("Column 4 is read as").selectOption("ignored");
    await user.sees("reading", "4 voters and 2 candidates");
    await user.count(1);
    await user.sees("headline", "Elected: Łódź");

    const stakes = createElection({
      candidates: ["Rich", "Poor"],
      ballots: [{ approves: ["Rich"], weight: 9 }, ["Poor"], ["Poor"]],
    });
    const { text: ballots, weights } = await formatElection(stakes, { format: "cat" });
    await user.choose({ "stakes.cat": ballots });
    await user.press("Count");
    await user.sees("headline", "Elected: Poor");
    await user.choose({ "stakes.dat": weights });
    await user.press("Count");
    await user.sees("headline", "Elected: Rich");
  },

  "a bad file is mended in place, and no setting is lost": async (user) => {
    await user.field("Seats").fill("2");
    await user.unfold("Options");
    await user.field("Rule").selectOption("seqphragmen");
    await user.field("Title of the report").fill("Drinks");
    await user.choose({ "photo.gz": Uint8Array.of(0x1f, 0x8b, 0) });
    await user.sees("reading", "unpack it first");
    await user.choose({ "drinks.csv": SHORT_ROW });
    await user.press("Edit line 4 here");
    await user.page.keyboard.insertText("3,0,1,0");
    await user.press("Count");
    await user.sees("headline", "Elected: Tea and Coffee");
    assert.equal(await user.report.locator("h1").textContent(), "Drinks");
    assert.equal((await user.result()).rule, "seqphragmen");
    assert.deepEqual(await user.download("Ballots"), {
      name: "drinks-edited.csv",
      text: SHORT_ROW.replace("3,0,1", "3,0,1,0"),
    });
  },

  "ties and groups, and the report's command repeats the count": async (user) => {
    const repeats = async () => {
      const { committee } = await user.result();
      const command = await user.report.locator("#reproduce pre").textContent();
      const words = execFileSync("bash", ["-c", `printf '%s\\n' ${command}`], { encoding: "utf8" });
      const [, solve, , ...flags] = words.trimEnd().split("\n");
      const { stdout } = await thiele(solve, file("tied.csv", TIED), ...flags, "--json");
      assert.deepEqual(JSON.parse(stdout).committee, committee);
    };
    await user.choose({ "tied.csv": TIED });
    await user.count(2);
    await user.sees("headline", "There is a tie");
    await user.press("Choose how to break the tie");
    await user.field("If there is a tie").selectOption("order");
    for (const name of ["Milk", "Tea, iced"]) {
      await user.field("Next to be favoured").selectOption(name);
      await user.press("Add");
    }
    await user.press("Count");
    await user.sees("headline", "after a tie was broken: Tea, iced and Milk");
    await repeats();

    await user.field("If there is a tie").selectOption("lot");
    await user.press("Count");
    await user.sees("ties-error", "Give the text");
    await user.field("Text to draw from").fill("4 8 15");
    await user.press("Add a group");
    for (const name of ["Cocoa", "Milk"]) await user.field(name).check();
    await user.field("Elect at least").fill("3");
    await user.press("Count");
    await user.sees("groups-error", "cannot be met");
    await user.field("Elect at least").fill("2");
    await user.press("Count");
    await user.sees("headline", "Elected: Cocoa and Milk");
    await repeats();
    await user.report.locator('a[href="#groups"]').first().click();
    assert.equal(await user.report.locator("#groups").count(), 1);

    await user.choose({ "book_club.csv": BOOKS });
    await user.sees("groups", "Milk (not in these ballots)");
  },

  "Stop gives the best committee so far, and the page goes on": async (user) => {
    const hard = generateElection("impartial", { voters: 2000, candidates: 200, probability: .05 });
    await user.choose({ "hard.json": (await formatElection(hard, { format: "json" })).text });
    await user.unfold("Options");
    await user.field("Rule").selectOption("cc");
    await user.count(20);
    await user.sees("detail", "The best so far has");
    await user.press("Stop");
    await user.sees("headline", "Stopped early");
    await user.sees("proof", "There is no certificate");
    const { status, committee } = await user.result();
    assert.deepEqual([status, committee.length], ["stopped", 20]);

    await user.press("Count");
    await user.sees("detail", "The best so far has");
    await user.choose({
      "teas.xlsx": workbook({ Poll: [["Tea", "Mate"], ["1", "0"], ["1", "1"], ["1", "0"]] }),
    });
    await user.count(1);
    await user.sees("headline", "Elected: Tea");
  },

  "pasted names stay text, and all fits a phone, light and dark": async (user) => {
    const names = ["<img src=x onerror=alert(1)>", "</script><b>x", "__proto__", "W".repeat(150)];
    await user.page.setViewportSize({ width: 320, height: 640 });
    await user.assertLegible();
    await user.paste(`${names.join("\t")}\n1\t1\t0\t1\n1\t0\t1\t1\n0\t1\t0\t1\n`);
    await user.count(3);
    await user.sees("headline", `${names[0]}, ${names[1]} and WWW`);
    await user.page.$$eval("details", (all) => all.forEach((each) => each.open = true));
    await user.press("Add a group");
    await user.field("If there is a tie").selectOption("order");
    await user.field("Next to be favoured").selectOption({ index: 4 });
    await user.press("Add");
    await user.assertLegible();
    assert.equal(
      await user.page.locator("img").count() + await user.report.locator("img").count(),
      0,
    );
  },

  "its policy refuses the network, to the page and to its Worker": async (user) => {
    const attempt = () =>
      new Promise((resolve) => {
        addEventListener("securitypolicyviolation", (event) => resolve(event.effectiveDirective));
        fetch("data:,").then(() => resolve("allowed"), () => {});
      });
    // Firefox's driver cannot run a script in a Worker.
    const workers = user.isFirefox
      ? []
      : [user.page.workers()[0] ?? await user.page.waitForEvent("worker")];
    for (const side of [user.page, ...workers]) {
      assert.equal(await side.evaluate(attempt), "connect-src");
    }
    user.faults.length = 0;
  },
});
