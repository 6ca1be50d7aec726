/** What a visitor does on the page, for the cases to be written in. */
import { strict as assert } from "node:assert";
import type { Page } from "playwright-core";
import { encodeLink } from "../../../packages/playground/src/model/link.ts";
import type { Workspace } from "../../../packages/playground/src/model/workspace.ts";

export const quickPipeline = "steps:\n  - parse-c\n  - ssa\n  - gvn\n  - include: legalise\n  - include: back-end\n";

type EditorName = "source" | "pipeline";

export class Visit {
  /** Errors in the page, and requests for what is not below its address. */
  readonly mishaps: string[] = [];
  readonly requests: string[] = [];

  constructor(
    readonly page: Page,
    readonly url: string,
  ) {
    page.setDefaultTimeout(60_000);
    page.on("pageerror", ({ message }) => this.mishaps.push(message));
    page.on("console", (message) => message.type() === "error" && this.mishaps.push(message.text()));
    const folder = new URL(".", url).href;
    page.context().on("request", (request) => {
      this.requests.push(request.url());
      if (!request.url().startsWith(folder)) this.mishaps.push(`it asked for ${request.url()}`);
    });
  }

  /** Follows a link, which needs no reload and so keeps the compiler warm. */
  async open(choices: Partial<Workspace> & { source: string }): Promise<void> {
    const plain = { pipeline: quickPipeline, input: "", targets: ["m68k"], followed: "m68k", view: "targets" } as const;
    await this.page.goto(`${this.url}#${await encodeLink({ ...plain, ...choices })}`);
    await this.page.locator("#source").getByText(choices.source.split("\n")[0]).first().waitFor();
  }

  async chooseExample(title: string): Promise<void> {
    await this.press("Examples");
    await this.press(title);
    await this.settle();
  }

  async press(name: string): Promise<void> {
    await this.page.getByRole("button", { name, exact: true }).click();
  }

  async write(editor: EditorName, text: string): Promise<void> {
    await this.page.locator(`#${editor} .cm-content`).focus();
    await this.page.keyboard.press("Control+a");
    await this.page.keyboard.insertText(text);
  }

  async textOf(editor: EditorName): Promise<string> {
    return (await this.texts(`#${editor} .cm-line`)).join("\n");
  }

  async settle(): Promise<void> {
    await this.page.locator("body[data-state=done]").waitFor();
  }

  texts(selector: string): Promise<string[]> {
    return this.page.locator(selector).allTextContents();
  }

  /** Waits for the results, and compares the text of each element that the selector picks. */
  async expect(selector: string, wanted: readonly string[] | RegExp): Promise<void> {
    await this.settle();
    const texts = await this.texts(selector);
    if (wanted instanceof RegExp) assert.match(texts.join("\n"), wanted);
    else assert.deepEqual(texts, wanted);
  }
}

export interface Scenario {
  readonly name: string;
  readonly isInSample?: boolean;
  play(visit: Visit): Promise<void>;
}
