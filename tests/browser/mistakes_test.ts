// What organisers do by mistake or out of habit. None of it may change a result in silence.

import assert from "node:assert/strict";
import { certify, formatElection, generateElection, parseElection, solve } from "../../mod.ts";
import { pageTest } from "./page.ts";

const ANSWERS = "Al,Soup;Stew,Mon;Tue\nBo,Soup,Mon\nCy,Pie;Soup,Tue\nDi,Pie,Tue\n";
const PARTY = `Name,Food,Day\n${ANSWERS}`;
const PICNIC = "Name,Food,Day\nEd,Rice;Fish,Sat\nFi,Rice,Sat;Sun\nGus,Rice;Kale,Sun\n";
const asCells = (csv) => csv.replaceAll(",", "\t");
const answer = (user, name) => user.page.getByRole("button", { name }).first().click();

pageTest("the page, used carelessly", {
  "answers belong to the ballots that they were given for": async (user) => {
    await user.paste(asCells(PARTY));
    await answer(user, /^Votes: Day/);
    await user.sees("reading", "4 voters and 2 candidates");
    await user.field("Ballots as text").focus();
    await user.page.keyboard.insertText("Ed\tPie\tMon");
    await user.sees("reading", "5 voters and 2 candidates");
    await user.page.keyboard.press("ControlOrMeta+a");
    await user.paste(asCells(PICNIC));
    await user.sees("reading", "needs an answer");

    await user.choose({ "form.csv": PARTY });
    await answer(user, /^Votes: Day/);
    await user.sees("reading", "4 voters and 2 candidates");
    await user.choose({ "form.csv": PICNIC });
    await user.sees("reading", "needs an answer");
    await user.press("Read it with your earlier settings");
    await user.sees("reading", "3 voters and 2 candidates");
  },

  "one cell counts as no, a question is switched, and blank ballots count": async (user) => {
    await user.choose({ "marks.csv": "Name,Tea,Mate\nAl,x,\nBo,yes,x\nCy,hmm,x\nDi,✓,\n" });
    await answer(user, /^Marks that mean no: hmm/);
    await user.count(1);
    await user.sees("headline", "Elected: Tea");
    assert.equal((await user.result()).score, "3");

    const opening = "Which of the following would you like the committee to choose for the ";
    await user.choose({ "long.csv": `Name,${opening}dinner?,${opening}date?\n${ANSWERS}` });
    await user.sees("reading", /Votes: Which.{0,40}for the date\?/);
    await answer(user, /^Votes: .*for the dinner\?/);
    await user.sees("reading", "4 voters and 3 candidates");
    await user.field("Column 3 is read as").selectOption("votes");
    await user.sees("reading", "4 voters and 2 candidates");

    await user.page.reload();
    await user.paste("Soup\n\nSoup, Pie\nPie\n\nSoup\n");
    await user.sees("reading", "6 voters and 2 candidates");
  },

  "a double tap gives one answer": async (user) => {
    await user.page.setViewportSize({ width: 360, height: 640 });
    await user.choose({
      "twice.csv": "Name,Food,Day\nAl,Soup;Stew,Mon;Tue\nAl,Soup,Mon\nCy,Pie,Tue\n",
    });
    const button = user.page.getByRole("button", { name: /^Votes: Food/ });
    await button.scrollIntoViewIfNeeded();
    const { x, y, width, height } = await button.boundingBox();
    // Looks at what a second tap would hit, as soon as the first has been handled.
    await user.page.evaluate(() =>
      addEventListener("click", ({ clientX, clientY }) => {
        globalThis.tapped = document.elementFromPoint(clientX, clientY).closest("main") !== null;
      }, { once: true })
    );
    await user.page.mouse.click(x + width / 2, y + height / 2);
    assert.equal(await user.page.evaluate("tapped"), false);
    await answer(user, /^Of repeated answers, keep: The last/);
    await user.sees("reading", ": 2 voters");
  },

  "a stray paste or a wrong file loses nothing": async (user) => {
    await user.press("Try an example");
    await user.sees("reading", "15 voters");
    await user.unfold("Options");
    await user.field("Title of the report").fill("Only trying");
    await user.choose({ "party.csv": PARTY });
    await answer(user, /^Votes: Day/);
    await user.sees("reading", "4 voters and 2 candidates");
    for (const label of ["Seats", "Title of the report"]) {
      assert.equal(await user.field(label).inputValue(), "");
    }

    await user.page.locator("h1").click();
    await user.paste("https://example.org/form");
    await user.sees("message", "party.csv is open");
    await user.sees("reading", "4 voters and 2 candidates");
    await user.press("Use what I pasted instead");
    await user.sees("reading", "This is a link");
    await user.press("Go back to party.csv");
    await user.sees("reading", "party.csv: 4 voters and 2 candidates");

    for (
      const [name, content, words] of [
        ["form.url", "[InternetShortcut]\r\nURL=https://example.org/\r\n", "This is a link"],
        ["notes.rtf", "{\\rtf1\\ansi Soup}", "Rich Text"],
        ["members.txt", "a@example.org\nb@example.org\nc@example.org\n", "e-mail addresses"],
        ["scan.png", Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10), "This is a picture"],
      ]
    ) {
      await user.choose({ [name]: content });
      await user.page.locator("#reading .bad", { hasText: words }).waitFor();
    }
    await user.press("Go back to party.csv");
    await user.sees("reading", "party.csv: 4 voters and 2 candidates");
  },

  "the ballot paper is stated, and the page prints as the report": async (user) => {
    await user.choose({ "lunch.txt": "Soup, Pie\nSuop\nPie\nSoup, Pie, Stew\nSoup\n" });
    await user.unfold("Check them against the ballot paper");
    await user.field("Options on the ballot").fill("Soup\nPie\nStew\nSalad");
    await user.field("Most choices on a ballot").fill("2");
    await user.count(1);
    await user.sees("reading", /Line 2.*Suop/);
    await user.press("Edit line 2 here");
    await user.page.keyboard.insertText("Soup");
    await user.press("Count");
    await user.sees("reading", "5 voters and 4 candidates");
    await user.sees("downloads", "Certificate");
    const { committee, score, source } = await user.result();
    assert.deepEqual([committee, score, source.overvotes], [["Soup"], "3", 1]);

    await user.report.locator("details").evaluateAll((all) =>
      all.forEach((each) => each.open = true)
    );
    const report = await user.report.locator("body").innerText();
    assert.match(report, /Check someone else’s result/);
    const shownAfter = (type) =>
      user.page.evaluate((type) => {
        dispatchEvent(new Event(type));
        return document.body.innerText;
      }, type);
    assert.equal(await shownAfter("beforeprint"), report);
    assert.match(await shownAfter("afterprint"), /^thiele Count an approval poll/);
  },

  "a comparison says which rules it could not count, and why": async (user) => {
    const hard = generateElection("impartial", { voters: 2000, candidates: 200, probability: .05 });
    await user.choose({ "hard.json": (await formatElection(hard, { format: "json" })).text });
    await user.sees("reading", "2,000 voters");
    await user.field("Seats").fill("20");
    await user.unfold("Try several rules");
    await user.field("Proportional Approval Voting").uncheck();
    await user.press("Compare");
    await user.sees("stage", "Chamberlin");
    await user.press("Stop");
    await user.sees("headline", "as far as they had come");
    const rows = (await user.result()).map(({ counted, committee }) => [counted, committee.length]);
    assert.deepEqual(rows, [[undefined, 20], [undefined, 20], [false, 0], [false, 0], [false, 0]]);
    assert.match(await user.report.locator("main").textContent(), /Not counted/);

    await user.press("Try an example");
    await user.sees("reading", "15 voters");
    await user.unfold("Options");
    await user.press("Add a group");
    await user.page.locator("#groups").getByLabel("Dune").check();
    await user.field("Elect at least").fill("1");
    assert.equal(await user.field("Monroe's Rule").count(), 0);
    await user.field("Also list the rules for research").check();
    await user.field("Greedy Monroe").check();
    await user.press("Compare");
    await user.sees("findings", "Greedy Monroe cannot limit the seats of groups");
    assert.ok((await user.result()).some(({ rule }) => rule === "av"));
    assert.doesNotMatch(await user.page.locator("#findings").textContent(), /--/);
    await answer(user, "A group’s minimum");
    await user.page.locator("#add-group:focus").waitFor();
  },

  "a verdict is green only if it proves the tie too": async (user) => {
    const ballots = "Tea\nMate\n", election = await parseElection(ballots);
    for (const [options, tone] of [[{}, "caution"], [{ tieLot: "2027" }, "good"]]) {
      const { text } = await certify(election, await solve(election, { k: 1, ...options }));
      await user.choose({ "tied.txt": ballots, "proof.json": text });
      await user.page.locator(`#findings > .${tone}`).waitFor();
    }
  },
});
