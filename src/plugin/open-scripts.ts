import { Component, type App, type TAbstractFile, type TFile } from "obsidian";
import { ScriptFile } from "./script-file";

interface Entry {
  readonly opening: Promise<ScriptFile>;
  readonly users: Set<object>;
  script?: ScriptFile;
}

/** The one `ScriptFile` of each open script. One with unsaved text outlives its last pane, until that is saved. */
export class OpenScripts extends Component {
  private readonly entries = new Map<TAbstractFile, Entry>();

  constructor(private readonly app: App) {
    super();
  }

  override onload(): void {
    const { vault, workspace } = this.app;
    this.registerEvent(
      vault.on("modify", (file) => void this.entries.get(file)?.opening.then((script) => script.reload(), ignore)),
    );
    this.registerEvent(workspace.on("quit", (tasks) => tasks.addPromise(this.saveAll())));
    // Quitting is not always announced, and a phone may end the app at any time after hiding it.
    this.registerDomEvent(window.document, "visibilitychange", () => void this.saveAll());
    this.registerDomEvent(window, "pagehide", () => void this.saveAll());
  }

  override onunload(): void {
    for (const { opening, script } of this.entries.values()) {
      if (script) script.retire();
      else opening.then((opened) => opened.retire(), ignore);
    }
  }

  /** Opens a script for a user, who must later `release` it. */
  open(file: TFile, user: object): Promise<ScriptFile> {
    const entry = this.entries.get(file) ?? this.add(file);
    entry.users.add(user);
    return entry.opening;
  }

  async release(file: TFile, user: object): Promise<void> {
    const entry = this.entries.get(file);
    if (entry?.users.delete(user)) await entry.opening.then((script) => script.saveUrgently(), ignore);
  }

  private add(file: TFile): Entry {
    const entry: Entry = { opening: ScriptFile.open(this.app, file), users: new Set() };
    const forget = (): void => void (this.entries.get(file) === entry && this.entries.delete(file));
    this.entries.set(file, entry);
    entry.opening.then((script) => {
      entry.script = script;
      script.on("saved", () => entry.users.size === 0 && script.isSaved && forget());
    }, forget);
    return entry;
  }

  private async saveAll(): Promise<void> {
    await Promise.all([...this.entries.values()].flatMap(({ script }) => script?.saveUrgently() ?? []));
  }
}

/** A script that fails to open is reported by the view that asked for it. */
function ignore(): void {}
