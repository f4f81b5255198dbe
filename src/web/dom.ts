// Makes and finds elements. Text only ever becomes a text node, so no name can become markup.

/// <reference lib="dom" />

export type Child = Node | string | false | undefined | readonly Child[];

type Tags = HTMLElementTagNameMap;

export function element<Tag extends keyof Tags>(
  tag: Tag,
  properties: Partial<Omit<Tags[Tag], "innerHTML" | "outerHTML">> = {},
  ...children: Child[]
): Tags[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  fill(made, children);
  return made;
}

/** Replaces what `parent` holds. A control that is made anew with its old id keeps the focus. */
export function fill(parent: Element, ...children: Child[]): void {
  const focused = parent.contains(document.activeElement) && document.activeElement!.id;
  const content = document.createDocumentFragment();
  for (const child of (children as unknown[]).flat(Infinity)) {
    if (child) content.append(child as Node | string);
  }
  parent.replaceChildren(content);
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
}

/** One of the elements of page.html. */
export function byId<Tag extends keyof Tags = "div">(id: string, _tag?: Tag): Tags[Tag] {
  return document.getElementById(id) as Tags[Tag];
}

export function userText(text: string): HTMLElement {
  return element("bdi", {}, text);
}

export function button(
  label: Child,
  onclick: () => void,
  properties: Partial<HTMLButtonElement> = {},
): HTMLButtonElement {
  return element("button", { type: "button", onclick, ...properties }, label);
}

export function tickBox(
  label: Child,
  checked: boolean,
  change: (checked: boolean) => void,
  properties: Partial<HTMLInputElement> = {},
): HTMLLabelElement {
  const box = element("input", { type: "checkbox", checked, ...properties });
  box.onchange = () => change(box.checked);
  return element("label", { className: "tick" }, box, element("span", {}, label));
}

export function notice(tone: "good" | "caution" | "bad", ...children: Child[]): HTMLElement {
  return element("div", { className: `notice ${tone}` }, children);
}

export function paragraph(...children: Child[]): HTMLElement {
  return element("p", {}, children);
}

export function hint(...children: Child[]): HTMLElement {
  return element("p", { className: "hint" }, children);
}

/** Opens whatever hides a control, and gives it the focus. */
export function reveal(control: HTMLElement): void {
  for (let fold = control.closest("details"); fold; fold = fold.parentElement!.closest("details")) {
    fold.open = true;
  }
  control.focus();
}

/** How long after a tap a second one is taken for the rest of a double tap. */
const DOUBLE_TAP_MILLISECONDS = 500;

/**
 * A button that is replaced as soon as it is pressed, such as an answer. Another may take its place
 * under the user's finger, so for a moment that spot is covered.
 */
export function oneTapButton(
  label: Child,
  onclick: () => void,
  properties: Partial<HTMLButtonElement> = {},
): HTMLButtonElement {
  const made = button(label, onclick, properties);
  made.addEventListener("click", ({ detail: clicks, clientX, clientY }) => {
    // A press by the keyboard counts no clicks.
    if (clicks === 0) return;
    const cover = element("div", { className: "tap-cover" });
    Object.assign(cover.style, { left: `${clientX}px`, top: `${clientY}px` });
    document.body.append(cover);
    setTimeout(() => cover.remove(), DOUBLE_TAP_MILLISECONDS);
  });
  return made;
}

export interface Example {
  readonly ballots: { readonly name: string; readonly text: string };
  readonly costs?: Example["ballots"];
  readonly k?: number;
  readonly budget?: string;
}

/** What scripts/build_web.ts puts in the page. */
export interface BuiltIn {
  readonly version: string;
  /** The Worker's script, compressed with gzip, in base64. */
  readonly worker: string;
  readonly examples: Record<"committee" | "budget", Example>;
}

export const BUILT_IN: BuiltIn = JSON.parse(byId("built-in").textContent!);
