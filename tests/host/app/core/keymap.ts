import type { KeymapContext, Modifier, PaneType } from "obsidian";
import { Platform } from "./platform";

type KeyListener = (event: KeyboardEvent, context: KeymapContext) => unknown;
type ModifiedEvent = MouseEvent | TouchEvent | KeyboardEvent;

interface KeyHandler {
  scope: Scope;
  modifiers: string | null;
  key: string | null;
  func: KeyListener;
}

const FLAGS = { Alt: "altKey", Ctrl: "ctrlKey", Meta: "metaKey", Shift: "shiftKey" } as const;

function physical(modifier: Modifier): keyof typeof FLAGS {
  if (modifier !== "Mod") return modifier;
  return Platform.isMacOS ? "Meta" : "Ctrl";
}

export function compileModifiers(modifiers: Modifier[]): string {
  return modifiers.map(physical).sort().join(",");
}

/** Null stands for any key, or any modifiers. */
export function matchesKey(modifiers: string | null, key: string | null, pressed: KeymapContext): boolean {
  const names = [pressed.key?.toLowerCase(), pressed.vkey.toLowerCase()];
  return (modifiers === null || modifiers === pressed.modifiers) && (key === null || names.includes(key.toLowerCase()));
}

export class Scope {
  #handlers: KeyHandler[] = [];
  #parent?: Scope;

  constructor(parent?: Scope) {
    this.#parent = parent;
  }

  register(modifiers: Modifier[] | null, key: string | null, func: KeyListener): KeyHandler {
    const handler = { scope: this, modifiers: modifiers && compileModifiers(modifiers), key, func };
    this.#handlers.push(handler);
    return handler;
  }

  unregister(handler: KeyHandler): void {
    this.#handlers.remove(handler);
  }

  /** The first handler for a key has the last word, whatever it returns. Only a catch-all can pass a key on. */
  handleKey(event: KeyboardEvent, pressed: KeymapContext): unknown {
    for (const { modifiers, key, func } of this.#handlers) {
      if (!matchesKey(modifiers, key, pressed)) continue;
      const result = func(event, pressed);
      if (result !== undefined || modifiers !== null || key !== null) return result;
    }
    return this.#parent?.handleKey(event, pressed);
  }
}

export class Keymap {
  #pushed: Scope[] = [];
  #baseScope: () => Scope;

  constructor(baseScope: () => Scope) {
    this.#baseScope = baseScope;
  }

  static isModifier(event: ModifiedEvent, modifier: Modifier): boolean {
    return event[FLAGS[physical(modifier)]];
  }

  static isModEvent(event?: ModifiedEvent | null): PaneType | boolean {
    if (!event) return false;
    if ("button" in event && event.button === 1) return "tab";
    if (!Keymap.isModifier(event, "Mod")) return false;
    if (!event.altKey) return "tab";
    return event.shiftKey ? "window" : "split";
  }

  pushScope(scope: Scope): void {
    this.#pushed.push(scope);
  }

  popScope(scope: Scope): void {
    this.#pushed.remove(scope);
  }

  /** Listens in the capture phase, so a key that a scope takes never reaches an editor. */
  listenTo(win: Window): void {
    win.addEventListener("keydown", (event) => this.#dispatch(event), true);
  }

  #dispatch(event: KeyboardEvent): void {
    const held = (Object.keys(FLAGS) as Modifier[]).filter((modifier) => Keymap.isModifier(event, modifier));
    const pressed = { modifiers: compileModifiers(held), key: event.key, vkey: event.code.replace(/^(Key|Digit)/, "") };
    if ((this.#pushed.at(-1) ?? this.#baseScope()).handleKey(event, pressed) !== false) return;
    event.preventDefault();
    event.stopPropagation();
  }
}
