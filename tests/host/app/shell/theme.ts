import type { App } from "../app";

const STORAGE_KEY = "host-color-scheme";

/** Light or dark: the user's choice if there is one, else the system's. */
export class Theme {
  #systemIsDark = matchMedia("(prefers-color-scheme: dark)");

  constructor(private app: App) {
    this.#systemIsDark.addEventListener("change", () => this.apply());
    this.apply();
  }

  get choice(): string {
    return String(this.app.loadLocalStorage(STORAGE_KEY) ?? "system");
  }

  choose(choice: string): void {
    this.app.saveLocalStorage(STORAGE_KEY, choice);
    this.apply();
  }

  toggle(): void {
    this.choose(this.app.isDarkMode() ? "light" : "dark");
  }

  apply(): void {
    const dark = this.choice === "system" ? this.#systemIsDark.matches : this.choice === "dark";
    document.body.toggleClass("theme-dark", dark);
    document.body.toggleClass("theme-light", !dark);
    this.app.workspace.trigger("css-change");
  }
}
